export const DEFAULT_TIMEOUT_SECONDS = 300;

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Node fires a timer that is too long at once, and Playwright takes 0 to mean no limit. */
export function timerMs(seconds: number): number {
  return Math.min(Math.max(Math.ceil(seconds * 1000), 1), LONGEST_TIMER_MS);
}
