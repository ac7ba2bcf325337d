import browser, { type Runtime } from 'webextension-polyfill';
import { sendHook, serveNewDocuments, wakeFrames } from './inject.ts';
import {
  type Call,
  FRAME_PORT,
  type FromBridge,
  type FromPanel,
  PANEL_PORT,
  type ToPanel,
} from './relay-messages.ts';
import { showFound } from './toolbar-icon.ts';

interface WatchedTab {
  panel: Runtime.Port;
  frames: Map<string, Runtime.Port>;
}

/** An open panel is back well within this, after the background was stopped. */
const RECONNECT_MS = 5000;

const tabs = new Map<number, WatchedTab>();

function post(port: Runtime.Port, message: ToPanel | FromPanel): void {
  try {
    port.postMessage(message);
  } catch {
    // It has just closed, and its disconnect event is on the way.
  }
}

function connectPanel(panel: Runtime.Port, tabId: number): void {
  const tab: WatchedTab = { panel, frames: tabs.get(tabId)?.frames ?? new Map() };
  tabs.set(tabId, tab);
  serveNewDocuments(true);
  panel.onMessage.addListener((data) => {
    const message = data as FromPanel;
    if (message.type === 'wake') {
      void wakeFrames(tabId);
    } else if (message.type !== 'ping') {
      for (const [frame, port] of tab.frames)
        if (!('frame' in message) || message.frame === frame) post(port, message);
    }
  });
  panel.onDisconnect.addListener(() => {
    if (tabs.get(tabId) !== tab) return;
    tabs.delete(tabId);
    serveNewDocuments(tabs.size > 0);
    for (const port of tab.frames.values()) post(port, { type: 'detach' });
  });
}

function connectFrame(port: Runtime.Port, tabId: number, frame: string): void {
  const frames = tabs.get(tabId)?.frames;
  if (!frames) return port.disconnect();
  const tellPanel = (message: ToPanel): void => {
    const panel = tabs.get(tabId)?.panel;
    if (panel) post(panel, message);
  };
  frames.set(frame, port);
  port.onMessage.addListener((message) => tellPanel({ ...(message as FromBridge), frame }));
  port.onDisconnect.addListener(() => {
    // Reading it tells Chrome that a page entering the back/forward cache is no surprise.
    void browser.runtime.lastError;
    if (frames.get(frame) !== port) return;
    frames.delete(frame);
    tellPanel({ type: 'closed', frame });
  });
}

browser.runtime.onConnect.addListener((port) => {
  const { name, sender } = port;
  if (name.startsWith(PANEL_PORT) && sender?.url?.startsWith(browser.runtime.getURL(''))) {
    connectPanel(port, Number(name.slice(PANEL_PORT.length)));
  } else if (name.startsWith(FRAME_PORT) && sender?.tab?.id !== undefined) {
    connectFrame(port, sender.tab.id, name.slice(FRAME_PORT.length));
  }
});

browser.runtime.onMessage.addListener(async (message: unknown, { tab, frameId }: Runtime.MessageSender) => {
  const call = message as Call;
  if (tab?.id === undefined) return false;
  const isWatched = tabs.has(tab.id);
  if (call.type === 'found') showFound(tab.id, call.label);
  else if (call.type === 'send-hook' && isWatched) await sendHook(tab.id, frameId ?? 0);
  return isWatched;
});

// The last panel may have closed while we were stopped.
setTimeout(() => serveNewDocuments(tabs.size > 0), RECONNECT_MS);
