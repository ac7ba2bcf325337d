import type { CDPSession } from 'playwright';
import { BOOT_NAME } from '../../scripts/page-scripts.ts';
import type { Tab, Tabs } from './tabs.ts';
import type { Variant } from './variants.ts';

/** Runs a step some times, each in a task of its own, and in a frame of its own if the page is painted. */
const DRIVER = `{
  const { port1, port2 } = new MessageChannel();
  const task = () => new Promise((resolve) => { port1.onmessage = resolve; port2.postMessage(0); });
  const frame = () => new Promise(requestAnimationFrame).then(task);
  let pause = frame;
  window.driver = {
    hide() {
      document.documentElement.style.display = 'none';
      pause = task;
    },
    async run(step, times, afterEach) {
      for (let turn = 0; turn < times; turn++) {
        if (step === 'mount' && window.isMounted) await workload.unmount(), await task();
        await workload[step]();
        window.isMounted = true;
        await pause();
        afterEach?.();
      }
    },
  };
}`;

let sitesUsed = 0;

/** One variant's tab, with the means to drive a workload in it and to read its clock. */
export class MeasuredPage {
  private readonly errors: string[] = [];

  private constructor(
    readonly variant: Variant,
    readonly tab: Tab,
    readonly devtools: CDPSession,
  ) {
    tab.page.on('pageerror', (error) => this.errors.push(error.message));
  }

  static async open(tabs: Tabs, variant: Variant): Promise<MeasuredPage> {
    const tab = await tabs.open(variant);
    const { page } = tab;
    page.setDefaultTimeout(120_000);
    if (variant.peer) {
      // A peer may want to ask its maker for news.
      await page.route(
        ({ hostname }) => !hostname.endsWith('.localhost'),
        (route) => route.abort(),
      );
      await page.route('**/main.js', async (route) => {
        const url = route
          .request()
          .url()
          .replace(/\w+\.localhost/, '127.0.0.1');
        const body = `${variant.peer!.script}\n;${await (await route.fetch({ url })).text()}`;
        await route.fulfill({ contentType: 'text/javascript; charset=utf-8', body });
      });
    }
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Performance.enable');
    return new MeasuredPage(variant, tab, devtools);
  }

  /** Each name under `localhost` is a site of its own, and so gets a new process. */
  async load(url: string, paint: boolean): Promise<void> {
    const { page } = this.tab;
    await this.tab.load(url.replace('127.0.0.1', `site${++sitesUsed}.localhost`));
    await page.waitForFunction('Boolean(window.workload ?? window.loaded)');
    await this.call(DRIVER);
    if (!paint) await this.call('driver.hide()');
  }

  /** The time by the page's own clock until it has shown its data, in milliseconds. */
  async reload(): Promise<number> {
    await this.tab.page.reload();
    return (await this.call('loaded')) as number;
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
    const { title, level, peer } = this.variant;
    if (this.errors.length > 0) throw new Error(`${title}: the page threw: ${this.errors[0]}`);
    const proof = level === 'idle' ? `Symbol.for(${BOOT_NAME}) in window` : peer && 'peer.isWorking()';
    const hasWorked = proof ? await this.call(proof) : !level || (await this.tab.hasCounted());
    if (hasWorked !== true) throw new Error(`${title} did not do its work`);
  }
}
