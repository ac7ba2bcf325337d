import type { ConsoleMessage, Page, Request, WebSocket } from 'playwright';
import type { Screen, ScreenRequest } from '../../protocol/screen.ts';
import { shortened } from '../../wording.ts';
import { type Addresses, fieldsOf } from './addresses.ts';
import { bodyEntries, isGraphQlQuery } from './request-body.ts';

/** A request that is open for longer is a stream or a long poll. */
export const LONGEST_REQUEST_MS = 10_000;
const LONGEST_ERROR = 300;
const AWAITED = ['document', 'script', 'stylesheet', 'font', 'image', 'fetch', 'xhr'];
/** Scripts, styles and images move when the code does, and show on the screen. */
const COMPARED = ['document', 'fetch', 'xhr', 'ping', 'eventsource'];
const OF_DEV_SERVER =
  /\/(?:__nextjs|_next\/(?:static|webpack-hmr|hmr)|__vite|@vite\/|@ng\/|__webpack|sockjs-node|favicon\.ico)|\.hot-update\./;
const HEARTBEAT = /^\d*$|\b(?:ping|pong|heartbeat)\b/i;

/** Notes what a page sends and which errors it has, from one screen to the next. */
export class Traffic {
  private readonly open = new Map<Request, number>();
  private requests: Promise<ScreenRequest>[] = [];
  private errors = new Set<string>();
  private hasLoaded = false;

  constructor(
    page: Page,
    private readonly addresses: Addresses,
    private readonly ignore: string[],
  ) {
    const forget = (request: Request): unknown => this.open.delete(request);
    page.on('requestfinished', forget).on('requestfailed', forget);
    page.on('request', (request) => this.noteRequest(request));
    page.on('websocket', (socket) => this.watchSocket(socket));
    page.on('pageerror', ({ name, message }) => this.noteError(`Uncaught ${name}${name && ': '}${message}`));
    page.on('console', (message) => this.noteLog(message));
  }

  get isLoading(): boolean {
    return [...this.open.values()].some((start) => performance.now() - start < LONGEST_REQUEST_MS);
  }

  async take(): Promise<Pick<Screen, 'requests' | 'errors'>> {
    const [requests, errors] = [this.requests, [...this.errors]];
    [this.requests, this.errors] = [[], new Set()];
    this.hasLoaded = true;
    return { requests: await Promise.all(requests), errors };
  }

  private noteRequest(request: Request): void {
    const [type, url, method] = [request.resourceType(), request.url(), request.method()];
    if (AWAITED.includes(type)) this.open.set(request, performance.now());
    if (!COMPARED.includes(type) || !url.startsWith('http') || OF_DEV_SERVER.test(url)) return;
    // Where the page itself went is compared as its address.
    if (type === 'document' && method === 'GET' && (!this.hasLoaded || !request.frame().parentFrame()))
      return;
    this.add(method, url, request.postDataBuffer(), request.headers()['content-type']);
  }

  private watchSocket(socket: WebSocket): void {
    if (OF_DEV_SERVER.test(socket.url())) return;
    // Its query names the connection, and its origin is never the page's.
    const url = socket.url().replace(/^ws/, 'http').split('?')[0]!;
    socket.on('framesent', ({ payload }) => {
      if (typeof payload !== 'string') return this.add('SEND', url, payload);
      // Socket.IO puts a number before its JSON.
      if (!HEARTBEAT.test(payload)) this.add('SEND', url, Buffer.from(payload.replace(/^\d+(?=[[{])/, '')));
    });
  }

  private add(method: string, href: string, body: Buffer | null, type = ''): void {
    const { addresses } = this;
    const url = new URL(href);
    const describe = async (): Promise<ScreenRequest> => {
      const parts = body?.length ? await bodyEntries(body, type) : [];
      const entries = [...addresses.queryOf(url), ...parts];
      return {
        method,
        path: addresses.pathOf(url),
        fields: fieldsOf(entries.map(([name, value]) => [name, addresses.inText(value)])),
        isRead: ['GET', 'HEAD', 'OPTIONS'].includes(method) || isGraphQlQuery(parts) || undefined,
        ignored: this.isIgnored(href) || undefined,
      };
    };
    this.requests.push(describe());
  }

  private isIgnored(url: string): boolean {
    return this.ignore.some((text) => url.includes(text));
  }

  private noteLog(message: ConsoleMessage): void {
    if (message.type() !== 'error' && message.type() !== 'assert') return;
    const [text, { url }] = [message.text(), message.location()];
    if (!text.startsWith('Failed to load resource')) this.noteError(`console.error: ${text}`);
    else if (!OF_DEV_SERVER.test(url) && !this.isIgnored(url))
      this.noteError(`${text} (${url.split('?')[0]})`);
  }

  /** The lines after the first are a stack, which every edit moves. */
  private noteError(text: string): void {
    this.errors.add(this.addresses.inText(shortened(text.split('\n')[0]!, LONGEST_ERROR)));
  }
}
