import type { ActionEvent } from '../../src/protocol/events.ts';
import { afterScript, listen, now, setTimer } from '../natives.ts';
import { followTimers } from '../wrappers/timers.ts';

/** No event marks the end of a task. This many microtasks outlast a handler's chain of `await`s. */
const MICROTASKS_AFTERWARDS = 30;
const FRAME_MS = 16;
/** Timers that add up to this are a clock, a poll or a toast's expiry, and no longer the action's answer. */
const LONGEST_DELAY_MS = 1000;
/** A timer of a second is common, and is due just as a screen is read. So a reader waits for somewhat longer ones. */
const LONGEST_WAIT_MS = 1500;

export interface Action {
  /** The id of the `action` event. */
  id: number;
  /** That event, if it is to be sent only with the action's first commit. */
  unsent?: ActionEvent | undefined;
  /** A page can scroll by itself for ever, so nobody is to wait for this action's timers. */
  mayNeverEnd?: boolean;
}

export interface ActionWork {
  action: Action;
  /** What the timers that led here have asked for in all. */
  delay: number;
}

/** For a framework that renders in a later task. None of these may throw. */
export interface WorkListener {
  beginning(): void;
  ended(work: ActionWork): void;
  hasWorkLeft(): boolean | undefined;
}

/** Knows which action of the user's the running code is working for: in its listeners, its microtasks and its timers. */
export class RunningAction {
  listener: WorkListener | undefined;
  /** Grows with each event of the user's. */
  actions = 0;

  private work: ActionWork | undefined;
  private event: Event | undefined;
  private microtasksLeft = 0;
  private isWaiting = false;
  private stops: (() => void)[] = [];
  private isStopped = false;
  /** When the last of the actions' timers is due. */
  private dueAt = 0;

  get current(): ActionWork | undefined {
    return this.microtasksLeft > 0 || this.isDispatching ? this.work : undefined;
  }

  get hasWorkLeft(): boolean {
    return now() < this.dueAt || this.listener?.hasWorkLeft() === true;
  }

  private get isDispatching(): boolean {
    return Boolean(this.event?.eventPhase);
  }

  /** Call this as the event begins its way down from the window. `taskEnded` is called in a later task. */
  beginEvent(action: Action, event: Event, taskEnded: () => void): void {
    this.actions++;
    this.begin({ action, delay: 0 });
    this.event = event;
    const path = event.composedPath();
    const leaving = (passing: Event): void => {
      const isLastNode = event.cancelBubble || !event.bubbles || event.currentTarget === path.at(-1);
      if (passing !== event || !isLastNode) return;
      this.event = undefined;
      this.extend();
    };
    // A listener that is added now runs after the app's own on the same node.
    for (const node of path) this.stops.push(listen(node, event.type, leaving, { passive: true }));
    // After a listener of the user's own event, the microtasks run at once. After a script's event, they wait for it.
    if (!event.isTrusted) this.extend();
    setTimer(() => {
      // For `stopImmediatePropagation`, which silences those listeners.
      if (this.event === event) this.end();
      taskEnded();
    }, 0);
  }

  /** The rest of this task is more of the same work. */
  resume(work: ActionWork): void {
    if (this.current || this.isStopped) return;
    this.end();
    this.start(work);
    this.extend();
  }

  stop(): void {
    this.isStopped = true;
    this.listener = undefined;
    this.end();
  }

  private begin(work: ActionWork): void {
    this.end();
    this.listener?.beginning();
    if (!this.isStopped) this.start(work);
  }

  private start(work: ActionWork): void {
    this.work = work;
    // The wrappers are on only while an action's code runs, so no other timer of the app's passes through them.
    this.stops = [followTimers((callback, delay) => this.follow(callback, delay))];
  }

  private extend(): void {
    this.microtasksLeft = MICROTASKS_AFTERWARDS;
    if (!this.isWaiting) afterScript(this.wait);
    this.isWaiting = true;
  }

  private readonly wait = (): void => {
    if (this.microtasksLeft > 1) {
      this.microtasksLeft--;
      return afterScript(this.wait);
    }
    const hasRunOut = this.microtasksLeft === 1;
    this.isWaiting = false;
    this.microtasksLeft = 0;
    if (hasRunOut && !this.isDispatching) this.end();
  };

  private end(): void {
    const { work } = this;
    this.work = this.event = undefined;
    this.microtasksLeft = 0;
    for (const stop of this.stops.splice(0)) stop();
    if (work) this.listener?.ended(work);
  }

  private follow(callback: unknown, asked: unknown): unknown {
    const { current } = this;
    if (!current || typeof callback !== 'function') return callback;
    const delay = current.delay + (typeof asked === 'number' && asked > FRAME_MS ? asked : FRAME_MS);
    if (delay < LONGEST_WAIT_MS && !current.action.mayNeverEnd)
      this.dueAt = Math.max(this.dueAt, now() + delay - current.delay);
    if (delay >= LONGEST_DELAY_MS) return callback;
    let work: ActionWork | undefined = { action: current.action, delay };
    const begin = (): void => {
      // Of an interval, only the first tick counts: that is how RxJS waits.
      if (work && !this.current) {
        this.begin(work);
        this.extend();
      }
      work = undefined;
    };
    return function (this: unknown, ...args: unknown[]): unknown {
      begin();
      return Reflect.apply(callback, this, args);
    };
  }
}
