import type { FaultGuard } from '../../boot/fault-guard.ts';
import { storeLibraries } from '../../stores/libraries.ts';
import type { SelectorInput } from '../../stores/store-library.ts';
import { reach, startReadingAside } from '../reads/accessors.ts';
import { firstStepOf, type Trail } from '../reads/trail.ts';

/** What has been seen of one selector's runs. */
export interface Probe {
  /** Those not yet reported. */
  runs: number;
  /** What it read when it last ran during a render. The trail's source is the probe's `getState`. */
  trail: Trail | undefined;
  getState: () => unknown;
  /** Set once its component has committed. */
  ran: (() => void) | undefined;
}

const NEVER = Symbol('never');

/** Counts the runs of selectors, and watches their reads, as React itself calls them. We never call one. */
export class SelectorProbes {
  /** Those of the `useMemo` or `useCallback` that the rendering component called last. */
  lastDeps: unknown;
  readonly around: (subscribe: unknown, getSnapshot: () => unknown) => (() => unknown) | undefined;
  private readonly host: FaultGuard;
  private readonly mayRead: () => boolean;
  /** React does more work for a `getSnapshot` with a new identity, so each has one wrapper. */
  private readonly wrappers = new WeakMap<object, () => unknown>();
  private readonly probes = new WeakMap<object, Probe>();
  private isOn = true;

  constructor(host: FaultGuard, mayRead: () => boolean) {
    this.host = host;
    this.mayRead = mayRead;
    this.around = host.guard((subscribe, getSnapshot) => {
      const deps = this.lastDeps;
      this.lastDeps = undefined;
      if (!this.isOn || !Array.isArray(deps) || typeof getSnapshot !== 'function') return undefined;
      const known = this.wrappers.get(getSnapshot);
      if (known) return known;
      for (const adapter of storeLibraries) {
        const input = adapter.selectorInput?.(deps, subscribe);
        if (input) return this.wrap(getSnapshot, input);
      }
      return undefined;
    });
  }

  of(getSnapshot: unknown): Probe | undefined {
    return this.probes.get(getSnapshot as object);
  }

  stop(): void {
    this.isOn = false;
  }

  private wrap(getSnapshot: () => unknown, { getState, memoised }: SelectorInput): () => unknown {
    const probe: Probe = { runs: 0, trail: undefined, getState, ran: undefined };
    let lastState: unknown = NEVER;
    const before = (): (() => Trail) | undefined => {
      const state = getState();
      if (memoised && Object.is(state, lastState)) return undefined;
      if (memoised) lastState = state;
      probe.runs++;
      probe.ran?.();
      if (!this.mayRead()) return undefined;
      const stop = startReadingAside();
      reach(state, firstStepOf(getState));
      return stop;
    };
    const wrapper = (): unknown => {
      let stop: (() => Trail) | undefined;
      try {
        if (this.isOn) stop = before();
      } catch (error) {
        this.host.fail(error);
      }
      try {
        return getSnapshot();
      } finally {
        // A second call in one render may come from a cache, and read nothing.
        const trail = stop?.();
        if (trail && (!probe.trail || trail.before?.step)) probe.trail = trail;
      }
    };
    this.wrappers.set(getSnapshot, wrapper);
    this.probes.set(wrapper, probe);
    return wrapper;
  }
}
