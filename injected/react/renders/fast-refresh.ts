import { type Renderer, watchFastRefresh } from '../internals/renderer.ts';

/** Tells the renders that an edit sets off from those that the app would have had anyway. */
export class FastRefresh {
  isRunning = false;
  hasRun = false;
  private readonly stops: (() => void)[] = [];

  /** `started` may not throw. */
  constructor(private readonly started: () => void) {}

  watch(renderer: Renderer): void {
    const stop = watchFastRefresh(renderer, () => {
      this.isRunning = this.hasRun = true;
      this.started();
      return () => (this.isRunning = false);
    });
    this.stops.push(stop);
  }

  stop(): void {
    for (const stop of this.stops.splice(0)) stop();
  }
}
