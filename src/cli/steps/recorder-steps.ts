import { type Selector, type Step, StepType, type UserFlow } from '@puppeteer/replay';
import type { Frame, Locator, Page } from 'playwright';
import { waitFor } from '../../playwright/wait-for.ts';
import { firstLineOf } from '../error-text.ts';
import { movedUrl } from './moved-url.ts';
import { change, click, elementsAreThere, emulateNetwork, pressKey } from './recorder-actions.ts';
import { openingLength, readFlow } from './recorder-file.ts';
import { matchesOf } from './recorder-selectors.ts';
import type { BeforeStep, Steps } from './steps.ts';

/** The Recorder's own 5 seconds are too few for a dev server that compiles a route. */
const DEFAULT_TIMEOUT_MS = 30_000;

const SHORTCUT_KEYS = ['Control', 'Meta', 'Alt'].flatMap((key) => [key, `${key}Left`, `${key}Right`]);

const describeSelectors = (selectors: Selector[]): string => [selectors[0]!].flat().join(' > ');

/** Plays one export of Chrome's Recorder. */
class RecorderSteps implements Steps {
  readonly device: Steps['device'];
  private readonly opening: Step[];
  private readonly keysDown = new Set<string>();

  constructor(
    private readonly flow: UserFlow,
    private readonly url: string,
  ) {
    this.opening = flow.steps.slice(0, openingLength(flow.steps));
    const screen = this.opening.findLast((step) => step.type === StepType.SetViewport);
    this.device = screen && {
      viewport: { width: screen.width, height: screen.height },
      deviceScaleFactor: screen.deviceScaleFactor || 1,
      isMobile: screen.isMobile,
      hasTouch: screen.hasTouch,
    };
  }

  async prepare(page: Page): Promise<void> {
    for (const step of this.opening)
      if (step.type === StepType.EmulateNetworkConditions) await emulateNetwork(page, step);
  }

  async run(page: Page, beforeStep: BeforeStep): Promise<void> {
    for (const [index, step] of this.flow.steps.entries()) {
      if (index < this.opening.length) continue;
      const announce = (target?: string): Promise<void> =>
        beforeStep({ number: index + 1, action: step.type, target });
      try {
        await this.runStep(page, step, announce);
      } catch (error) {
        throw new Error(`Step ${index + 1} (${step.type}): ${firstLineOf(error)}`, { cause: error });
      }
    }
  }

  private moved(recorded: string): string {
    const first = this.opening.at(-1);
    return movedUrl(recorded, first?.type === StepType.Navigate ? first.url : undefined, this.url);
  }

  /** A frame of another site is named by its URL, and one of the same site by its index at each level. */
  private frameOf(page: Page, step: Step): Frame | undefined {
    const { target = 'main', frame: indexes = [] } = step as { target?: string; frame?: number[] };
    const top =
      target === 'main'
        ? page.mainFrame()
        : page.frames().find((it) => [target, this.moved(target)].includes(it.url()));
    return indexes.reduce(
      (frame, index) => frame?.childFrames().filter((it) => !it.isDetached())[index],
      top,
    );
  }

  private async runStep(page: Page, step: Step, announce: (target?: string) => Promise<void>): Promise<void> {
    const timeout = step.timeout ?? this.flow.timeout ?? DEFAULT_TIMEOUT_MS;
    page.setDefaultTimeout(timeout);
    const frame = await waitFor(
      'its frame. A recording follows one tab',
      () => this.frameOf(page, step),
      timeout,
    );
    let navigation: Promise<unknown> | undefined;
    const begin = async (target?: string): Promise<void> => {
      await announce(target);
      if (!step.assertedEvents?.length || step.type === StepType.Navigate) return;
      navigation = page.waitForEvent('framenavigated', (it) => it === frame || it === page.mainFrame());
      // If the action fails first, nothing awaits this.
      navigation.catch(() => undefined);
    };
    const find = async (selectors: Selector[]): Promise<Locator> => {
      const target = describeSelectors(selectors);
      const usable = (it: Locator): Locator =>
        it.filter({ visible: true }).and(frame.locator(':not(:disabled)'));
      await waitFor(target, () => matchesOf(frame, selectors, usable), timeout);
      await begin(target);
      // The page has come to rest since, and a better alternative may match now.
      return (await waitFor(target, () => matchesOf(frame, selectors, usable), timeout)).first();
    };

    switch (step.type) {
      case StepType.Click:
      case StepType.DoubleClick:
        await click(await find(step.selectors), step);
        break;
      case StepType.Hover:
        await (await find(step.selectors)).hover({ force: true });
        break;
      case StepType.Change:
        // A paste is recorded while its shortcut is still down, and its text is typed here.
        for (const key of SHORTCUT_KEYS) if (this.keysDown.delete(key)) await pressKey(page, 'up', key);
        await change(await find(step.selectors), step.value);
        break;
      case StepType.KeyDown:
        if (step.key.length > 1) await begin(step.key);
        this.keysDown.add(step.key);
        await pressKey(page, 'down', step.key);
        break;
      case StepType.KeyUp:
        this.keysDown.delete(step.key);
        await pressKey(page, 'up', step.key);
        break;
      case StepType.Scroll: {
        const to = { left: step.x ?? 0, top: step.y ?? 0 };
        if ('selectors' in step) await (await find(step.selectors)).evaluate((it, at) => it.scrollTo(at), to);
        else await begin().then(() => frame.evaluate((at) => window.scrollTo(at), to));
        break;
      }
      case StepType.Navigate:
        await begin();
        await page.goto(this.moved(step.url));
        break;
      case StepType.SetViewport:
        await page.setViewportSize({ width: step.width, height: step.height });
        break;
      case StepType.EmulateNetworkConditions:
        await emulateNetwork(page, step);
        break;
      case StepType.WaitForElement:
        await waitFor(describeSelectors(step.selectors), () => elementsAreThere(frame, step), timeout);
        break;
      case StepType.WaitForExpression:
        await waitFor(step.expression, async () => Boolean(await frame.evaluate(step.expression)), timeout);
        break;
      // The reader refuses these, except for a `close` at the very end.
      case StepType.Close:
      case StepType.CustomStep:
        break;
      default:
        step satisfies never;
    }
    if (navigation) await navigation.then(() => page.waitForLoadState());
  }
}

/** `url` takes the place of the first navigation. */
export function recorderSteps(json: unknown, url: string): Steps {
  return new RecorderSteps(readFlow(json), url);
}
