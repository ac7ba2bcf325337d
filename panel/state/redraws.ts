import { signal } from '@preact/signals';

const LEAST_MS = 100;
/** The page has come to rest when no batch has come for this long. */
const REST_MS = 250;
/** A redraw may take one part in this many of the time, so that a huge app leaves the panel responsive. */
const SHARE_AT_MOST = 5;
/** The same while the page keeps changing, when nobody can read each figure anyway. */
const STEADY_SHARE = 80;
const LONGEST_STEADY_MS = 2000;

/** Says when to show the live model's changes: at once after a rest, seldom under load, and never while hidden. */
export class Redraws {
  /** Rises when the live page has changed, also while the panel is hidden. */
  readonly changes = signal(0);
  /** Follows `changes` with the next frame. A hidden panel gets no frames. */
  readonly frames = signal(0);

  private timer: ReturnType<typeof setTimeout> | undefined;
  private awaitsFrame = false;
  private lastAt = -Infinity;
  private lastMs = 0;

  ask(): void {
    const now = performance.now();
    const earliest = this.lastAt + Math.max(LEAST_MS, SHARE_AT_MOST * this.lastMs);
    const underLoad = this.lastAt + Math.min(LONGEST_STEADY_MS, STEADY_SHARE * this.lastMs);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.draw(), Math.max(earliest, Math.min(underLoad, now + REST_MS)) - now);
  }

  private draw(): void {
    this.lastAt = performance.now();
    this.changes.value++;
    if (this.awaitsFrame) return;
    this.awaitsFrame = true;
    requestAnimationFrame(() => {
      const start = (this.lastAt = performance.now());
      this.awaitsFrame = false;
      this.frames.value++;
      setTimeout(() => (this.lastMs = performance.now() - start));
    });
  }
}
