import browser, { type Runtime } from 'webextension-polyfill';
import { patternOf, sendHook, serveNewDocuments, wakeFrame, wakeFrames } from './inject.ts';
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
  /** The origins that its frames have had, as match patterns. */
  patterns: Set<string>;
}

/** An open panel is back well within this, after the background was stopped. */
const RECONNECT_MS = 5000;

const tabs = new Map<number, WatchedTab>();

const serveWatchedOrigins = (): Promise<void> =>
  serveNewDocuments([...tabs.values()].flatMap(({ patterns }) => [...patterns]));

function post(port: Runtime.Port, message: ToPanel | FromPanel): void {
  try {
    port.postMessage(message);
  } catch {
    // It has just closed, and its disconnect event is on the way.
  }
}

function connectPanel(panel: Runtime.Port, tabId: number): void {
  const tab: WatchedTab = { frames: new Map(), patterns: new Set(), ...tabs.get(tabId), panel };
  tabs.set(tabId, tab);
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
    void serveWatchedOrigins();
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

async function answer(
  call: Call,
  tabId: number,
  { frameId = 0, url }: Runtime.MessageSender,
): Promise<boolean> {
  if (call.type === 'found') showFound(tabId, call.label);
  const tab = tabs.get(tabId);
  if (!tab) return false;
  if (call.type === 'send-hook') {
    await sendHook(tabId, frameId);
  } else if (call.type === 'is-watched') {
    const pattern = patternOf(url);
    if (pattern) tab.patterns.add(pattern);
    // So that a frame which has answered is sure to be watched from its start when it is reloaded.
    await serveWatchedOrigins();
  } else if (![...tab.frames.values()].some(({ sender }) => sender?.frameId === frameId)) {
    // The first document of a new origin starts with no bridge.
    await wakeFrame(tabId, frameId);
  }
  return true;
}

browser.runtime.onMessage.addListener(
  async (message: unknown, sender: Runtime.MessageSender) =>
    sender.tab?.id !== undefined && answer(message as Call, sender.tab.id, sender),
);

// The last panel may have closed while we were stopped.
setTimeout(() => void serveWatchedOrigins(), RECONNECT_MS);
