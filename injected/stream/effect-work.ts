// Follows one run of an effect through its promises, timers and requests, to tell which later writes are its doing.
import { afterScript, currentEvent, listen, now, setTimer } from '../natives.ts';
import { hasMethods, sourceOf } from '../values/fields.ts';
import { type Method, replaceMethod } from '../wrappers/replace.ts';
import { followTimers, type TimerName } from '../wrappers/timers.ts';

const { apply } = Reflect;
/** No event marks the end of a task. This many microtasks outlast a chain of `await`s. */
const MICROTASKS = 30;
/** What waits this long in all is a poll or a clock. */
const LONGEST_DELAY_MS = 1000;
/** A shorter timer only lets the browser work, as a scheduler's does. */
const LEAST_PACE_MS = 10;
/** A timer that was cleared never fires, so it is given up this long after it was due. */
const LATE_MS = { short: 50, long: 1000 };
const BODY_READERS = ['json', 'text', 'blob', 'arrayBuffer', 'formData', 'bytes'];

/** What a run of an effect is still waiting for: the time until which each thing may come. */
export type Outstanding = Set<{ until: number }>;

/** The running code, as a consequence of one run. */
export interface Work<Run> {
  run: Run;
  outstanding: Outstanding[];
  /** What its timers have asked for in all. */
  delay: number;
  hasRequest: boolean;
  /** Set where the code is the very callback of a timer, and no promise or observable lies between. */
  inTimer: TimerName | undefined;
  hasFrame: boolean;
}

/** How the app's own timers set the pace of some work: by a `timeout`, or by a `clock` that ticks anyway. */
export function paceOf({
  delay,
  hasRequest,
  inTimer,
  hasFrame,
}: Work<unknown>): 'timeout' | 'clock' | undefined {
  if (hasFrame || inTimer === 'setInterval') return 'clock';
  return delay >= LEAST_PACE_MS && (hasRequest || inTimer) ? 'timeout' : undefined;
}

/** The wrappers are on only while followed code runs, so no other timer or request passes through them. */
export class EffectWork<Run> {
  private inEffect: Work<Run> | undefined;
  private inTask: Work<Run> | undefined;
  private readonly requests = new WeakMap<EventTarget, Work<Run>>();
  private openRequests = 0;
  private spans = 0;
  private stops: ((() => void) | undefined)[] = [];
  private isStopped = false;

  get current(): Work<Run> | undefined {
    const work = this.inEffect ?? this.inTask;
    return work || this.openRequests === 0 ? work : this.requests.get(currentEvent()?.target as EventTarget);
  }

  /**
   * Call the returned function as the effect returns. Other code shares its task. But microtasks run in order, so
   * those that the effect queues, and those that they queue, lie between a pair of ours.
   */
  begin(run: Run, outstanding: Outstanding[]): () => void {
    const work: Work<Run> = {
      run,
      outstanding,
      delay: 0,
      hasRequest: false,
      inTimer: undefined,
      hasFrame: false,
    };
    const done = awaited(work, Infinity);
    let outer = this.inEffect;
    let left = MICROTASKS;
    const enter = (): void => {
      outer = this.inEffect;
      this.inEffect = work;
      if (left > 0) afterScript(enter);
    };
    const leave = (): void => {
      this.inEffect = outer;
      if (left-- > 0) return afterScript(leave);
      done();
      this.close();
    };
    this.open();
    enter();
    return leave;
  }

  stop(): void {
    this.isStopped = true;
    for (const stop of this.stops.splice(0)) stop?.();
  }

  /** The rest of this task is more of the same work. */
  private resume(work: Work<Run>): void {
    let left = MICROTASKS;
    const wait = (): void => {
      if (left-- > 0) return afterScript(wait);
      if (this.inTask === work) this.inTask = undefined;
      this.close();
    };
    this.inTask = work;
    this.open();
    wait();
  }

  private open(): void {
    if (this.spans++ > 0 || this.isStopped) return;
    const { followAnswer, followSend } = this;
    this.stops = [
      followTimers(this.followTimer),
      replaceMethod(window, 'fetch', followAnswer),
      ...BODY_READERS.map((name) => replaceMethod(Response.prototype, name, followAnswer)),
      replaceMethod(ReadableStreamDefaultReader.prototype, 'read', followAnswer),
      replaceMethod(XMLHttpRequest.prototype, 'send', followSend),
    ];
  }

  private close(): void {
    if (--this.spans > 0) return;
    for (const stop of this.stops.splice(0)) stop?.();
  }

  private readonly followTimer = (
    callback: unknown,
    asked: unknown,
    timer: TimerName,
    given: unknown,
  ): unknown => {
    const { current } = this;
    const isFrame = timer === 'requestAnimationFrame';
    const own = !isFrame && typeof asked === 'number' && asked > 0 ? asked : 0;
    if (!current || typeof callback !== 'function' || current.delay + own >= LONGEST_DELAY_MS)
      return callback;
    let done: (() => void) | undefined = awaited(
      current,
      own + LATE_MS[own < LEAST_PACE_MS ? 'short' : 'long'],
    );
    const later = { ...current, delay: current.delay + own, hasFrame: current.hasFrame || isFrame };
    // RxJS waits with an interval whose callback is a bound function.
    const isAppsOwn = own >= LEAST_PACE_MS && !sourceOf(given).includes('[native code]');
    const enter = (): Work<Run> | undefined => {
      if (!done) return undefined;
      done();
      done = undefined;
      const work = { ...later, inTimer: isAppsOwn ? timer : later.inTimer };
      this.resume(work);
      return work;
    };
    return function (this: unknown, ...args: unknown[]): unknown {
      const work = enter();
      try {
        return apply(callback, this, args);
      } finally {
        if (work) work.inTimer = later.inTimer;
      }
    };
  };

  /** The app gets a promise that settles one microtask after the request's own, and that rejects as that does. */
  private readonly followAnswer = (original: Method): Method => {
    const follow = (answer: unknown): unknown => {
      const { current } = this;
      // zone.js replaces `Promise`, and a request's is still the browser's.
      if (!current || !hasMethods(answer, 'then')) return answer;
      const done = awaited(current, Infinity);
      const arrived = (): void => {
        done();
        this.resume({ ...current, hasRequest: true });
      };
      return (answer as Promise<unknown>).then(
        (value: unknown) => (arrived(), value),
        (reason: unknown) => {
          arrived();
          throw reason;
        },
      );
    };
    return function (...args) {
      return follow(apply(original, this, args));
    };
  };

  private readonly followSend = (original: Method): Method => {
    const follow = (request: XMLHttpRequest): void => {
      const { current } = this;
      if (!current) return;
      const done = awaited(current, Infinity);
      this.requests.set(request, { ...current, hasRequest: true });
      this.openRequests++;
      // The app's `load` listener comes after this event, in the same task.
      const stop = listen(request, 'readystatechange', () => {
        if (request.readyState !== request.DONE) return;
        stop();
        this.open();
        setTimer(() => {
          done();
          this.openRequests--;
          this.close();
        }, 0);
      });
    };
    return function (...args) {
      const result = apply(original, this, args);
      follow(this as XMLHttpRequest);
      return result;
    };
  };
}

/** Returns the function to call once it has come. */
export function awaited({ outstanding }: Pick<Work<unknown>, 'outstanding'>, longestMs: number): () => void {
  const thing = { until: now() + longestMs };
  for (const all of outstanding) all.add(thing);
  return () => outstanding.forEach((all) => all.delete(thing));
}
