import type { Browser, CDPSession, Page } from 'playwright';
import type { Variant } from './variants.ts';

export type Step = 'mount' | 'update';

/** Runs a step some times, each in a task of its own, and in a frame of its own if the page is painted. */
const DRIVER = `{
  const { port1, port2 } = new MessageChannel();
  const task = () => new Promise((resolve) => { port1.onmessage = resolve; port2.postMessage(0); });
  const frame = () => new Promise(requestAnimationFrame).then(task);
  let pause = task;
  window.driver = {
    async paint(isOn) {
      document.documentElement.style.display = isOn ? '' : 'none';
      pause = isOn ? frame : task;
      await frame();
    },
    async run(step, times) {
      for (let turn = 0; turn < times; turn++) {
        if (step === 'mount' && turn > 0) await workload.unmount();
        await workload[step]();
        await pause();
      }
    },
  };
}`;

/** One workload under one variant, in a process of its own. */
export class MeasuredPage {
  readonly variant: Variant;
  readonly page: Page;
  readonly devtools: CDPSession;
  private readonly errors: string[] = [];

  private constructor(variant: Variant, page: Page, devtools: CDPSession) {
    this.variant = variant;
    this.page = page;
    this.devtools = devtools;
    page.on('pageerror', (error) => this.errors.push(error.message));
  }

  static async open(browser: Browser, url: string, variant: Variant): Promise<MeasuredPage> {
    const page = await browser.newPage();
    const measured = new MeasuredPage(variant, page, await page.context().newCDPSession(page));
    const { atStart, beforeApp } = variant;
    // The first request for an app builds it.
    page.setDefaultTimeout(200_000);
    if (atStart) await page.addInitScript({ content: atStart });
    // A peer may want to ask its maker for news.
    await page.route(
      (address) => address.origin !== new URL(url).origin,
      (route) => route.abort(),
    );
    if (beforeApp) {
      await page.route('**/main.js', async (route) => {
        const body = `${beforeApp}\n;${await (await route.fetch()).text()}`;
        await route.fulfill({ contentType: 'text/javascript; charset=utf-8', body });
      });
    }
    await page.goto(url);
    await page.waitForFunction('window.workload', undefined, { timeout: 30_000 });
    await page.evaluate(DRIVER);
    await measured.devtools.send('Performance.enable');
    return measured;
  }

  /** The processor time that the page's main thread has had, in milliseconds. */
  async threadTime(): Promise<number> {
    const { metrics } = await this.devtools.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ThreadTime')!.value * 1000;
  }

  /** Goes straight to the page, as Playwright's own `evaluate` would add script of its own to the time. */
  async call(expression: string): Promise<unknown> {
    const { result, exceptionDetails } = await this.devtools.send('Runtime.evaluate', {
      expression,
      awaitPromise: true,
    });
    if (exceptionDetails)
      throw new Error(`${this.variant.title}: ${exceptionDetails.exception?.description}`);
    return result.value;
  }

  /** A figure for a tool that did nothing, or broke the app, would be worse than none. */
  async verify(): Promise<void> {
    if (this.errors.length > 0) throw new Error(`${this.variant.title}: the page threw: ${this.errors[0]}`);
    if ((await this.call(this.variant.proof)) !== true)
      throw new Error(`${this.variant.title} did not do its work`);
  }
}
