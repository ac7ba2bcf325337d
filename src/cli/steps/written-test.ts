// Takes the place of Playwright's test runner, so that the test that `playwright codegen` writes can be the steps.
import { createRequire } from 'node:module';
import type { Page } from 'playwright';
import { InputError } from '../../input-error.ts';
import { movedUrl } from './moved-url.ts';
import type { Steps } from './steps.ts';

type Body = (fixtures: { page: Page; context: unknown }) => unknown;

const runner = (): Record<string, unknown> =>
  createRequire(import.meta.url)('playwright/test') as Record<string, unknown>;

export class WrittenTest {
  device: Steps['device'];
  private readonly tests: Body[] = [];
  private readonly before: Body[] = [];

  /** What the file gets for `@playwright/test`. */
  readonly module = {
    test: Object.assign((...args: unknown[]) => void this.tests.push(args.at(-1) as Body), {
      use: ({ viewport, deviceScaleFactor, isMobile, hasTouch }: NonNullable<Steps['device']>) =>
        void (this.device = { viewport, deviceScaleFactor, isMobile, hasTouch }),
      describe: (...args: unknown[]) => (args.at(-1) as () => void)(),
      beforeEach: (...args: unknown[]) => void this.before.push(args.at(-1) as Body),
      step: (_title: string, body: () => unknown) => body(),
    }),
    get expect(): unknown {
      return runner()['expect'];
    },
    get devices(): unknown {
      return runner()['devices'];
    },
  };

  /** Undefined if the file has declared no test. `url` takes the place of its first navigation. */
  stepsFor(file: string, url: string): ((page: Page) => Promise<void>) | undefined {
    const { tests, before } = this;
    if (tests.length > 1) throw new InputError(`${file} has ${tests.length} tests. Steps are one test.`);
    if (tests.length === 0) return undefined;
    return async (page) => {
      const goto = page.goto.bind(page);
      let first: string | undefined;
      page.goto = (address, options) => {
        const isFirst = first === undefined;
        first ??= address;
        return isFirst
          ? Promise.resolve(null)
          : goto(new URL(movedUrl(address, first, url), url).href, options);
      };
      for (const body of [...before, ...tests]) await body({ page, context: page.context() });
    };
  }
}
