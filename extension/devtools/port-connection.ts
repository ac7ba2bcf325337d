import browser, { type Runtime } from 'webextension-polyfill';
import type { Command } from '../../src/protocol/messages.ts';
import type { Connection, ConnectionListener } from '../../src/session/connection.ts';
import { type FrameOrigins, loadText } from './load-text.ts';
import { type FromPanel, PANEL_PORT, type ToPanel } from '../relay-messages.ts';

const RECONNECT_MS = 100;
/** The browser stops a background that has heard nothing for 30 s. */
const PING_MS = 20_000;

/** The panel's line to the inspected tab, through the background. It mends itself when that is stopped. */
export class PortConnection implements Connection {
  private readonly panel = Math.random().toString(36).slice(2);
  private readonly origins = new Map<string, FrameOrigins>();
  private port: Runtime.Port | undefined;

  listen(listener: ConnectionListener): void {
    this.connect(listener);
    setInterval(() => this.post({ type: 'ping' }), PING_MS);
    // A page from the back/forward cache may have no bridge yet.
    browser.devtools.network.onNavigated.addListener(() => {
      for (const delay of [0, 300, 1500]) setTimeout(() => this.post({ type: 'wake' }), delay);
    });
  }

  send(command: Command): void {
    this.post({ type: 'command', panel: this.panel, command });
  }

  loadText = (url: string): Promise<string | null> => loadText(url, [...this.origins.values()]);

  private connect(listener: ConnectionListener): void {
    const port = (this.port = browser.runtime.connect({
      name: PANEL_PORT + browser.devtools.inspectedWindow.tabId,
    }));
    port.onMessage.addListener((message) => this.receive(message as ToPanel, listener));
    port.onDisconnect.addListener(() => {
      this.port = undefined;
      setTimeout(() => this.connect(listener), RECONNECT_MS);
    });
    this.post({ type: 'wake' });
  }

  private receive(message: ToPanel, listener: ConnectionListener): void {
    const { frame } = message;
    if (message.type === 'message') {
      listener.message(frame, message.text);
      this.post({ type: 'acknowledge', frame, number: message.number });
    } else if (message.type === 'opened') {
      this.origins.set(frame, { ofScripts: [], ...this.origins.get(frame), own: message.origin });
      listener.frameOpened(frame);
    } else if (message.type === 'script-origins') {
      const origins = this.origins.get(frame);
      if (origins) origins.ofScripts = message.origins;
    } else {
      this.origins.delete(frame);
      listener.frameClosed(frame);
    }
  }

  private post(message: FromPanel): void {
    try {
      this.port?.postMessage(message);
    } catch {
      // The line is down. Each frame says `opened` when it is back, and is then told again what to do.
    }
  }
}
