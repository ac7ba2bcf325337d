import { afterScript, clearTimer, setTimer } from '../natives.ts';

/** The effects of a hidden tree never run, and an update that suspends may never be committed. */
const LONGEST_WAIT_MS = 500;

/** Keeps a batch back while one of its events may still be revised. */
export class Holds {
  private readonly open = new Set<() => void>();
  private readonly waiting: (() => void)[] = [];
  private timer: number | undefined;

  /** `giveUp` must make the event final at once, and release it. Returns the function that releases it. */
  add(giveUp: () => void): () => void {
    this.open.add(giveUp);
    return () => {
      this.open.delete(giveUp);
      // The framework may still be at work, and may hold another event before it is done.
      if (this.waiting.length > 0) afterScript(() => this.open.size === 0 && this.proceed());
    };
  }

  whenFree(proceed: () => void): void {
    if (this.open.size === 0) return proceed();
    this.waiting.push(proceed);
    this.timer ??= setTimer(() => this.proceed(), LONGEST_WAIT_MS);
  }

  giveUp(): void {
    for (const giveUp of this.open) giveUp();
    this.open.clear();
  }

  private proceed(): void {
    if (this.timer !== undefined) clearTimer(this.timer);
    this.timer = undefined;
    for (const proceed of this.waiting.splice(0)) proceed();
  }
}
