import { setTimeout as pause } from 'node:timers/promises';
import type { Page, Request } from 'playwright';

/** Vite answers the requests that it held back, and asks for the reload straight after. */
const QUIET_MS = 500;
const POLL_MS = 50;

/**
 * When Vite meets a dependency that it has not bundled yet, it bundles them all again and reloads the page.
 * That can come after the page's `load` event, and would break into the steps.
 */
export class ViteReload {
  /** Vite has asked for a reload, or has refused a dependency because it is about to. */
  isDue = false;
  private isVite = false;
  private readonly loading = new Set<Request>();
  private lastAnswer = 0;

  constructor(page: Page) {
    const answered = (request: Request): void => {
      if (this.loading.delete(request)) this.lastAnswer = performance.now();
    };
    page.on('requestfinished', answered).on('requestfailed', answered);
    page.on('request', (request) => {
      if (request.resourceType() !== 'script') return;
      this.isVite ||= request.url().endsWith('/@vite/client');
      if (this.isVite && request.frame() === page.mainFrame()) this.loading.add(request);
    });
    page.on('response', (response) => {
      if (response.status() === 504 && response.statusText() === 'Outdated Optimize Dep') this.isDue = true;
    });
    page.on('websocket', (socket) =>
      socket.on('framereceived', ({ payload }) => {
        if (this.isVite && String(payload).startsWith('{"type":"full-reload"')) this.isDue = true;
      }),
    );
  }

  /** Waits until the page has all the modules that it asked for, or until a reload is due. */
  async settled(ms: number): Promise<void> {
    const deadline = performance.now() + ms;
    const isBusy = (): boolean => this.loading.size > 0 || performance.now() - this.lastAnswer < QUIET_MS;
    while (this.isVite && !this.isDue && isBusy() && performance.now() < deadline) await pause(POLL_MS);
  }
}
