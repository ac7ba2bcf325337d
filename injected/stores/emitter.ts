import { childPath } from '../../src/protocol/paths.ts';
import { addUnwrapper } from '../values/shape.ts';
import { type Method, replaceMethod } from '../wrappers/replace.ts';
import { watchMethod } from '../wrappers/watch-method.ts';
import type { EmitterLibrary } from './emitter-libraries.ts';
import type { Guard } from './store-library.ts';

const ADDERS = ['on', 'addListener', 'once', 'prependListener', 'prependOnceListener'];
const REMOVERS = ['off', 'removeListener', 'removeAllListeners'];
const MOST_EVENTS_KEPT = 1000;

/** Paths are relative to the emitter. mitt's `*` is the whole of it. */
export interface EmitterReport {
  emitted(path: string, payload: unknown): void;
  /** Called while the app adds a listener. Returns what to call when that listener is taken off. */
  listened(path: string): (() => void) | undefined;
}

interface Listener {
  listener: unknown;
  ended: (() => void) | undefined;
}

const lastPayloads = new WeakMap<object, Record<PropertyKey, unknown>>();

/** A watched emitter shows as its events, each with its last payload. */
function showEvents(holder: object): { value: unknown } | undefined {
  const value = lastPayloads.get(holder);
  return value && { value };
}

function isEventName(event: unknown): event is PropertyKey {
  return ['string', 'symbol', 'number'].includes(typeof event);
}

/** Sees an emitter's emissions and listeners by wrapping its methods. It adds no listener of its own. */
export class WatchedEmitter {
  private readonly payloads = Object.create(null) as Record<PropertyKey, unknown>;
  private readonly listeners = new Map<PropertyKey, Listener[]>();
  private readonly restores: ((() => void) | undefined)[];
  private eventsKept = 0;
  private isStopped = false;

  constructor(
    private readonly emitter: object,
    private readonly library: EmitterLibrary,
    private readonly report: EmitterReport,
    guard: Guard,
  ) {
    addUnwrapper(showEvents);
    lastPayloads.set(emitter, this.payloads);
    const added = guard((event: unknown, listener: unknown) => this.added(event, listener));
    const removed = guard((event: unknown) => (isEventName(event) ? this.check(event) : this.checkAll()));
    const emitted = guard(([event, ...values]: unknown[]) => this.emitted(event, values));
    let isAdding = false;
    const wrapAdder = (add: Method): Method =>
      function (...args) {
        // One method that adds a listener may call another, and the listener must count once.
        if (isAdding) return Reflect.apply(add, this, args);
        isAdding = true;
        try {
          const result = Reflect.apply(add, this, args);
          added(args[0], args[1]);
          return result;
        } finally {
          isAdding = false;
        }
      };
    this.restores = [
      ...ADDERS.map((name) => replaceMethod(emitter, name, wrapAdder)),
      ...REMOVERS.map((name) => watchMethod(emitter, name, (args) => () => removed(args[0]))),
      watchMethod(emitter, 'emit', emitted),
    ];
  }

  /** Ends the listeners that went in a way that we do not see, such as mitt's `all.clear()`. */
  checkAll(): void {
    for (const event of this.listeners.keys()) this.check(event);
  }

  stop(): void {
    this.isStopped = true;
    for (const restore of this.restores) restore?.();
    lastPayloads.delete(this.emitter);
    this.listeners.clear();
  }

  private pathOf(event: PropertyKey): string {
    return event === '*' && this.library.name === 'mitt' ? '' : childPath('', event);
  }

  private keep(event: PropertyKey, payload: unknown): void {
    if (event in this.payloads || this.eventsKept++ < MOST_EVENTS_KEPT) this.payloads[event] = payload;
  }

  private emitted(event: unknown, values: unknown[]): void {
    if (this.isStopped || !isEventName(event)) return;
    const payload = values.length > 1 ? values : values[0];
    this.keep(event, payload);
    this.report.emitted(this.pathOf(event), payload);
  }

  private added(event: unknown, listener: unknown): void {
    if (this.isStopped || !isEventName(event)) return;
    this.keep(event, this.payloads[event]);
    const known = this.listeners.get(event) ?? [];
    known.push({ listener, ended: this.report.listened(this.pathOf(event)) });
    this.listeners.set(event, known);
  }

  /** The libraries differ in which listeners a removal takes, so we ask what is left. */
  private check(event: PropertyKey): void {
    const known = this.listeners.get(event);
    if (!known) return;
    const left = this.library.listenersOf(this.emitter, event);
    let next = 0;
    const kept = known.filter(({ listener, ended }) => {
      // Both lists are in the order of adding, unless one was prepended.
      const index = left[next] === listener ? next : left.indexOf(listener);
      if (index < 0) {
        ended?.();
        return false;
      }
      left[index] = undefined;
      next = index + 1;
      return true;
    });
    if (kept.length > 0) this.listeners.set(event, kept);
    else this.listeners.delete(event);
  }
}
