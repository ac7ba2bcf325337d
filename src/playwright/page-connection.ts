import type { Frame, Page, Response } from 'playwright';
import { isLoopback } from '../loopback.ts';
import type { ChannelEvents, Command } from '../protocol/messages.ts';
import type { Connection, ConnectionListener } from '../session/connection.ts';

const BINDING = '__providerLensSend';
const LOAD_TIMEOUT_MS = 25_000;

const EVENTS: ChannelEvents = {
  offer: 'provider-lens:offer',
  command: 'provider-lens:command',
  message: 'provider-lens:message',
};

/** Does in each frame what the extension's bridge does. It is text, so that no compiler adds calls to it. */
function bridgeScript(watch: Command): string {
  return `document.addEventListener('${EVENTS.offer}', (offer) => {
    offer.preventDefault();
    const channel = offer.relatedTarget;
    const { CustomEvent, ${BINDING}: send } = window;
    const dispatch = channel.dispatchEvent.bind(channel);
    const frame = Math.random().toString(36);
    const command = (detail) => void dispatch(new CustomEvent('${EVENTS.command}', { detail }));
    const watch = ${JSON.stringify(JSON.stringify(watch))};
    channel.addEventListener('${EVENTS.message}', ({ detail }) => void send(frame, detail).catch(() => {}));
    Object.defineProperty(window, Symbol.for('${EVENTS.command}'), { value: command });
    command(watch);
  }, { once: true });`;
}

/** A line to the hook in a page that Playwright drives. */
export class PageConnection implements Connection {
  private readonly scriptOrigins = new WeakMap<Frame, Set<string>>();
  private listener: ConnectionListener | undefined;
  private script: { dispose(): Promise<void> } | undefined;
  private lastSend: Promise<unknown> = Promise.resolve();

  constructor(private readonly page: Page) {}

  /** From here on, each new document gets the hook before its first script, and starts at this level. */
  async install(hookSource: string, watch: Command): Promise<void> {
    if (this.script) await this.script.dispose();
    else await this.bind();
    this.script = await this.page.addInitScript({ content: `${bridgeScript(watch)}\n${hookSource}` });
  }

  private async bind(): Promise<void> {
    const documentIds = new Map<Frame, string>();
    const close = (frame: Frame): void => {
      const id = documentIds.get(frame);
      if (id !== undefined) this.listener?.frameClosed(id);
      documentIds.delete(frame);
    };
    const closeAll = (): void => [...documentIds.keys()].forEach(close);
    this.page.on('framedetached', close).on('close', closeAll).on('crash', closeAll);
    this.page.on('response', (response) => this.noteScript(response));
    await this.page.exposeBinding(BINDING, ({ frame }, id: unknown, text: unknown) => {
      if (documentIds.get(frame) !== id) close(frame);
      documentIds.set(frame, String(id));
      this.listener?.message(String(id), String(text));
    });
  }

  private noteScript(response: Response): void {
    const request = response.request();
    if (request.isNavigationRequest()) {
      // A download leaves the frame's document where it is.
      if (response.headers()['content-type']?.includes('html')) this.scriptOrigins.delete(request.frame());
    } else if (request.resourceType() === 'script' && (response.ok() || response.status() === 304)) {
      const known = this.scriptOrigins.get(request.frame()) ?? new Set();
      this.scriptOrigins.set(request.frame(), known.add(new URL(response.url()).origin));
    }
  }

  listen(listener: ConnectionListener): void {
    this.listener = listener;
  }

  send(command: Command): void {
    const script = `window[Symbol.for('${EVENTS.command}')]?.(${JSON.stringify(JSON.stringify(command))})`;
    this.lastSend = Promise.allSettled(this.page.frames().map((frame) => frame.evaluate(script)));
  }

  /** Resolves once each frame has taken the last command, or has gone. */
  async delivered(): Promise<void> {
    await this.lastSend;
  }

  /** Only from a frame's own origin or one that gave it a script, so that a page cannot steer us to another server. */
  loadText = async (url: string): Promise<string | null> => {
    const origin = /^https?:/.test(url) && URL.parse(url)?.origin;
    if (!origin) return null;
    const frames = this.page.frames();
    const isOwn = frames.some((frame) => URL.parse(frame.url())?.origin === origin);
    if (!isOwn && !frames.some((frame) => this.scriptOrigins.get(frame)?.has(origin))) return null;
    try {
      const headers = isOwn ? undefined : { cookie: '' };
      const response = await this.page.request.get(url, {
        headers,
        timeout: LOAD_TIMEOUT_MS,
        maxRedirects: 0,
        ...(isLoopback(new URL(url)) && { ignoreHTTPSErrors: true }),
      });
      return response.ok() ? await response.text() : null;
    } catch {
      return null;
    }
  };
}
