import { type Renderer, wrapFastRefresh } from '../internals/renderer.ts';

/** Tells the renders that an edit sets off from those that the app would have had anyway. */
export class FastRefresh {
  isRunning = false;
  hasRun = false;
  private readonly stops: ((() => void) | undefined)[] = [];

  /** `started` may not throw. */
  constructor(private readonly started: () => void) {}

  watch(renderer: Renderer): void {
    const stop = wrapFastRefresh(renderer, (refresh) => {
      this.isRunning = this.hasRun = true;
      this.started();
      try {
        return refresh();
      } finally {
        this.isRunning = false;
      }
    });
    this.stops.push(stop);
  }

  stop(): void {
    for (const stop of this.stops.splice(0)) stop?.();
  }
}
