import type { FaultGuard } from '../../boot/fault-guard.ts';
import { noteRead, startNestedReading } from '../../reads/accessors.ts';
import { type ReadLog, rootReadOf } from '../../reads/read-log.ts';
import { storeLibraries } from '../../stores/libraries.ts';
import type { SelectorInput } from '../../stores/store-library.ts';
import type { SelectorHooks } from '../state/render-phase.ts';

/** What has been seen of one selector's runs. */
export interface SelectorRuns {
  /** The runs that are not yet reported. */
  count: number;
  /** What it read when it last ran during a render. The log has `getState` as its supplier. */
  readLog: ReadLog | undefined;
  getState: () => unknown;
  hasUnseenRuns: boolean | undefined;
  /** Set once its component has committed. */
  ran: (() => void) | undefined;
}

const NEVER = Symbol('never');

/** Counts the runs of selectors, and watches their reads, as React itself calls them. We never call one. */
export class SelectorWatcher implements SelectorHooks {
  lastDeps: unknown;
  readonly wrapGetSnapshot: (subscribe: unknown, getSnapshot: () => unknown) => (() => unknown) | undefined;
  /** React does more work for a `getSnapshot` with a new identity, so each has one wrapper. */
  private readonly wrappers = new WeakMap<object, () => unknown>();
  private readonly runs = new WeakMap<object, SelectorRuns>();
  private isOn = true;

  constructor(
    private readonly faults: FaultGuard,
    private readonly mayRead: () => boolean,
  ) {
    this.wrapGetSnapshot = faults.guard((subscribe, getSnapshot) => {
      const deps = this.lastDeps;
      this.lastDeps = undefined;
      if (!this.isOn || !Array.isArray(deps) || typeof getSnapshot !== 'function') return undefined;
      const known = this.wrappers.get(getSnapshot);
      if (known) return known;
      for (const library of storeLibraries) {
        const input = library.selectorInput?.(deps, subscribe);
        if (input) return this.wrap(getSnapshot, input);
      }
      return undefined;
    });
  }

  runsOf(getSnapshot: unknown): SelectorRuns | undefined {
    return this.runs.get(getSnapshot as object);
  }

  stop(): void {
    this.isOn = false;
  }

  private wrap(
    getSnapshot: () => unknown,
    { getState, memoised, hasUnseenRuns }: SelectorInput,
  ): () => unknown {
    const runs: SelectorRuns = { count: 0, readLog: undefined, getState, hasUnseenRuns, ran: undefined };
    let lastState: unknown = NEVER;
    const before = (): (() => ReadLog) | undefined => {
      const state = getState();
      if (memoised && Object.is(state, lastState)) return undefined;
      if (memoised) lastState = state;
      runs.count++;
      runs.ran?.();
      if (!this.mayRead()) return undefined;
      const stop = startNestedReading();
      noteRead(state, rootReadOf(getState));
      return stop;
    };
    const wrapper = (): unknown => {
      let stop: (() => ReadLog) | undefined;
      try {
        if (this.isOn) stop = before();
      } catch (error) {
        this.faults.fail(error);
      }
      try {
        return getSnapshot();
      } finally {
        // A second call in one render may come from a cache, and read nothing.
        const readLog = stop?.();
        if (readLog && (!runs.readLog || readLog.before?.read)) runs.readLog = readLog;
      }
    };
    this.wrappers.set(getSnapshot, wrapper);
    this.runs.set(wrapper, runs);
    return wrapper;
  }
}
