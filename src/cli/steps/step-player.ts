import type { Page } from 'playwright';
import type { ScreenReader } from '../../playwright/screen/screen-reader.ts';
import type { Screen } from '../../protocol/screen.ts';
import type { Step, Steps } from './steps.ts';

/** Runs the steps, and keeps the screen before each of them and at the end. */
export class StepPlayer {
  readonly screens: Screen[] = [];
  private count = 0;
  private last: Step = { number: 0, action: 'load' };

  constructor(
    private readonly page: Page,
    private readonly reader: ScreenReader,
    /** By the index of a screen, how long to wait there before it is read once more. */
    private readonly waits = new Map<number, number>(),
  ) {}

  /** `atStart` is called once the load has come to rest, and `atEnd` before the last wait. */
  async play(
    steps: Steps,
    { atStart, atEnd }: Record<'atStart' | 'atEnd', () => Promise<void>>,
  ): Promise<void> {
    try {
      await steps.run(this.page, async (step) => {
        await this.keepScreen();
        await this.wait();
        if (this.last.number === 0) await atStart();
        this.last = step;
      });
    } catch (failure) {
      await this.keepScreen('failed');
      throw failure;
    }
    await this.keepScreen('done');
    await atEnd();
    await this.wait();
  }

  private async keepScreen(end?: Screen['end']): Promise<void> {
    const { number: step, action, target } = this.last;
    const reading = await this.reader.next();
    if (!reading) return;
    this.screens.push({ step, action, target, end, ...reading });
    this.count++;
  }

  private async wait(): Promise<void> {
    const { number: step, action, target } = this.last;
    const ms = this.waits.get(this.count - 1);
    const reading = ms === undefined ? undefined : await this.reader.afterWait(ms);
    if (reading) this.screens.push({ step, action, target, ...reading });
  }
}
