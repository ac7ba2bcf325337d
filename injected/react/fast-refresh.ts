import { replaceMethod } from '../wrappers/replace.ts';
import type { Renderer } from './internals.ts';

/** Tells the renders that an edit sets off from those that the app would have had anyway. */
export class FastRefresh {
  /** Fast Refresh renders and commits the edited components before its call returns. */
  isRunning = false;
  /** How many edits there have been. */
  count = 0;
  private readonly started: () => void;
  private readonly stops: (() => void)[] = [];

  /** `started` may not throw. */
  constructor(started: () => void) {
    this.started = started;
  }

  watch(renderer: Renderer): void {
    const during = (refresh: () => unknown): unknown => {
      this.count++;
      this.isRunning = true;
      this.started();
      try {
        return refresh();
      } finally {
        this.isRunning = false;
      }
    };
    const stop = replaceMethod(
      renderer,
      'scheduleRefresh',
      (original) =>
        function (...args) {
          return during(() => Reflect.apply(original, this, args));
        },
    );
    if (stop) this.stops.push(stop);
  }

  stop(): void {
    for (const stop of this.stops.splice(0)) stop();
  }
}
