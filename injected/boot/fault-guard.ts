/** Keeps one adapter's faults from the app and from the other adapters. */
export interface FaultGuard {
  /**
   * Wraps an entry from the app into our code. A throw turns this adapter off and shows as a gap; the call,
   * and every later one, then returns undefined. Call the app's own function outside the guard.
   */
  guard<Args extends unknown[], Result>(
    entry: (...args: Args) => Result,
  ): (...args: Args) => Result | undefined;
  /** The same, for a hot path with its own try and catch. */
  fail(error: unknown): void;
  /** The message of the error that turned the adapter off. */
  fault?: string;
  /** These run at the first fault, to take our wrappers off and to report it. */
  readonly onFault: (() => unknown)[];
}

export function createFaultGuard(): FaultGuard {
  const faults: FaultGuard = {
    onFault: [],
    guard:
      (entry) =>
      (...args) => {
        try {
          return faults.fault ? undefined : entry(...args);
        } catch (error) {
          return void faults.fail(error);
        }
      },
    fail(error) {
      if (faults.fault) return;
      faults.fault = 'an unknown error';
      for (const step of [(): unknown => (faults.fault = String(error) || faults.fault), ...faults.onFault]) {
        try {
          step();
        } catch {
          // Already off. The remaining steps still matter.
        }
      }
    },
  };
  return faults;
}
