import { signal } from '@preact/signals';

/** Work that takes less is done for each redraw. */
const QUICK_MS = 16;
const REST_MS = 400;
/** Where the page never rests, the work may take one part in this many of the time. */
const WORK_SHARE = 50;

/** Slow work on a subject that keeps changing. Its last result stands until the changes stop. */
export class Deferred<Subject, Result> {
  private last: { subject: Subject; result: Result; ms: number; at: number } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly rests = signal(0);

  constructor(private readonly work: (subject: Subject) => Result) {}

  /** Call this in a computed, which then runs again once the subject has come to rest. */
  resultFor(subject: Subject, mayWait: boolean): Result {
    void this.rests.value;
    clearTimeout(this.timer);
    const { last } = this;
    const start = performance.now();
    if (
      mayWait &&
      last?.subject === subject &&
      last.ms > QUICK_MS &&
      start - last.at < WORK_SHARE * last.ms
    ) {
      this.timer = setTimeout(() => {
        this.last = undefined;
        this.rests.value++;
      }, REST_MS);
      return last.result;
    }
    const result = this.work(subject);
    const at = performance.now();
    this.last = { subject, result, ms: at - start, at };
    return result;
  }
}
