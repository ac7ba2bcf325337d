import type { Browser, Runtime } from 'webextension-polyfill';
import type { Command } from '../../src/protocol/messages.ts';
import { FRAME_PORT, type FromBridge, type ToBridge, type Watcher } from '../relay-messages.ts';
import { answerChildFrames, leaveNote, prepareToLeave, takeOver } from './hand-over.ts';
import { Outbox } from './outbox.ts';
import { ScriptOrigins } from './script-origins.ts';

// Both browsers have this. The polyfill would cost each frame its loading time.
declare const chrome: Browser;

/** How long the hook goes on with no panel in reach. A stopped background is back well within it. */
const GRACE_MS = 20_000;
const IDLE: Command = { type: 'watch', level: 'idle', trackReads: false, flash: false, pick: false };

/** Carries one frame's messages to the panel and its commands back, through breaks in the line. */
export class FrameRelay {
  private readonly outbox = new Outbox();
  private frame = newFrameId();
  private port: Runtime.Port | undefined;
  private scriptOrigins: ScriptOrigins | undefined;
  private toldOrigins = 0;
  private watcher: Watcher | undefined;
  /** The hook was stopped while a panel still wanted its events. */
  private hasLostEvents = false;
  private graceTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly command: (command: Command) => void) {}

  start(): void {
    addEventListener('pagehide', (event) => event.isTrusted && this.leave(), true);
    addEventListener(
      'pageshow',
      (event) => event.isTrusted && event.persisted && this.returnFromCache(),
      true,
    );
    answerChildFrames(() => this.watcher);
    this.resume();
  }

  forward(text: string): void {
    this.tellScriptOrigins();
    this.post(this.outbox.add(text));
    if (!this.outbox.isOverfull || this.hasLostEvents) return;
    // The page must not pay for a panel that cannot keep up. The hook rests until the panel has caught up.
    this.pause();
  }

  private resume(): void {
    const watcher = takeOver();
    if (!watcher) return;
    this.watch(watcher);
    this.connect();
  }

  connect(): void {
    if (this.port) return this.tellOpened();
    try {
      const port = (this.port = chrome.runtime.connect({ name: FRAME_PORT + this.frame }));
      port.onMessage.addListener((message) => this.receive(message as ToBridge));
      port.onDisconnect.addListener(() => {
        void chrome.runtime.lastError;
        if (this.port === port) this.lostPort();
      });
    } catch {
      return this.lostPort();
    }
    this.tellOpened();
    for (const message of this.outbox.messages) this.post(message);
  }

  private tellOpened(): void {
    this.post({ type: 'opened', origin: location.origin });
    this.toldOrigins = 0;
    this.tellScriptOrigins();
  }

  /** Ahead of the hook's message, which may name a script from a new origin. */
  private tellScriptOrigins(): void {
    const origins = (this.scriptOrigins ??= new ScriptOrigins()).all();
    if (origins.length > this.toldOrigins) this.post({ type: 'script-origins', origins });
    this.toldOrigins = origins.length;
  }

  private lostPort(): void {
    this.port = undefined;
    if (this.watcher) this.graceTimer ??= setTimeout(() => this.pause(), GRACE_MS);
  }

  private post(message: FromBridge): void {
    try {
      this.port?.postMessage(message);
    } catch {
      // The port has just closed. The outbox still has what matters.
    }
  }

  private receive(message: ToBridge): void {
    clearTimeout(this.graceTimer);
    this.graceTimer = undefined;
    if (message.type === 'detach') {
      this.stop();
    } else if (message.type === 'acknowledge') {
      this.outbox.acknowledge(message.number);
      if (this.hasLostEvents && this.watcher) this.watch(this.watcher);
    } else if (message.command.type === 'watch') {
      this.watch({ panel: message.panel, watch: message.command });
    } else {
      this.command(message.command);
    }
  }

  private watch(watcher: Watcher): void {
    // Another panel knows nothing of the stream so far, and needs one from its start.
    if (this.watcher && this.watcher.panel !== watcher.panel) this.endStream();
    if (!this.watcher) prepareToLeave();
    this.watcher = watcher;
    if (this.hasLostEvents && this.outbox.messages.length > 0) return;
    const lost = this.hasLostEvents;
    this.hasLostEvents = false;
    this.command({ ...watcher.watch, type: 'watch', lost });
  }

  private pause(): void {
    this.hasLostEvents = true;
    this.command(IDLE);
  }

  private endStream(): void {
    this.command(IDLE);
    this.outbox.acknowledge();
    this.hasLostEvents = false;
  }

  private stop(): void {
    this.endStream();
    this.watcher = undefined;
    this.port?.disconnect();
    this.port = undefined;
  }

  private leave(): void {
    if (!this.watcher) return;
    if (!this.hasLostEvents) leaveNote(this.watcher);
    this.connect();
    this.stop();
  }

  private returnFromCache(): void {
    this.frame = newFrameId();
    this.resume();
  }
}

function newFrameId(): string {
  return Math.random().toString(36).slice(2);
}
