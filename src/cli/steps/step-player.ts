import type { Page } from 'playwright';
import type { ScreenReader } from '../../playwright/screen-reader.ts';
import type { Screen } from '../../protocol/screen.ts';
import type { Step, Steps } from './steps.ts';

/** Runs the steps, and keeps the screen before each of them and at the end. */
export class StepPlayer {
  readonly screens: Screen[] = [];
  private last: Step = { number: 0, action: 'load' };

  constructor(
    private readonly page: Page,
    private readonly reader: ScreenReader,
  ) {}

  async play(steps: Steps): Promise<void> {
    try {
      await steps.run(this.page, async (step) => {
        await this.keepScreen();
        this.last = step;
      });
    } catch (failure) {
      await this.keepScreen('failed');
      throw failure;
    }
    await this.keepScreen('done');
  }

  async keepScreen(end?: Screen['end']): Promise<void> {
    const { number: step, action, target } = this.last;
    const lines = await this.reader.readAtRest();
    if (lines) this.screens.push({ step, action, target, time: Date.now(), end, lines });
  }
}
