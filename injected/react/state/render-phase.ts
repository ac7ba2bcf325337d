import type { FaultGuard } from '../../boot/fault-guard.ts';
import * as accessors from '../../reads/accessors.ts';
import { EMPTY_LOG, forgetReadLogs, type Read, type ReadKind, rootReadOf } from '../../reads/read-log.ts';
import type { Stream } from '../../stream/stream.ts';
import { isObject } from '../../values/shape.ts';
import { watchReflection } from '../../wrappers/reflection.ts';
import { type Context, isContext } from '../internals/contexts.ts';
import {
  attachToFiber,
  type Dispatcher,
  type DispatcherListener,
  watchDispatcher,
} from '../internals/dispatcher.ts';
import { dispatcherRefOf, type Renderer } from '../internals/renderer.ts';
import { noteFirstUse } from '../naming/context-callers.ts';
import type { HookSites } from '../naming/hook-sites.ts';
import type { StoresInValue } from '../records.ts';
import { ClassReads } from './class-reads.ts';
import type { RunningComponent } from './running-component.ts';

/** What the stores' layer knows of contexts' values. */
export interface KnownStores {
  hasEmitters: boolean;
  storesIn(value: unknown): StoresInValue;
}

/** How the stores' layer takes part in a render. */
export interface SelectorHooks {
  /** The dependencies of the `useMemo` or `useCallback` that the rendering component called last. */
  lastDeps: unknown;
  /** A `getSnapshot` to give React in place of this one, if its runs can be counted. */
  wrapGetSnapshot(subscribe: unknown, getSnapshot: () => unknown): (() => unknown) | undefined;
}

interface ContextValue {
  context: Context;
  value: unknown;
  /** Why reads of it are not watched. */
  obstacle: ReadKind | undefined;
  /** What the reads that follow are reads of, if they can be watched. */
  state: unknown;
  rootRead: Read;
}

/** Watches components while they render: what each reads, and which effects and selectors are its own. */
export class RenderPhase implements DispatcherListener {
  readonly classReads: ClassReads;
  private readonly stops = new Map<object, () => void>();
  private isOn = true;
  /** The value that each context last gave in this run of the work loop. */
  private readonly values = new Map<Context, ContextValue>();
  /** Consumers of one context come in long runs, so the last one is tried first. */
  private last: ContextValue | undefined;

  constructor(
    private readonly stream: Stream,
    private readonly faults: FaultGuard,
    private readonly running: RunningComponent,
    private readonly stores: KnownStores,
    private readonly selectors: SelectorHooks,
    private readonly hookSites: HookSites,
    readonly tracksReads: () => boolean,
  ) {
    this.classReads = new ClassReads(faults, (context, value) => this.gotContext(context, value));
    accessors.reportFaultsTo((error) => faults.fail(error));
  }

  watch(renderer: Renderer, mayTrackReads: boolean): void {
    const ref = dispatcherRefOf(renderer);
    if (!ref || this.stops.has(ref)) return;
    if (this.stops.size === 0 && mayTrackReads) this.stops.set(this, watchReflection(accessors.restore));
    this.stops.set(ref, watchDispatcher(ref, this));
  }

  stop(): void {
    this.isOn = false;
    this.workLoopStartsOrEnds(null);
    this.classReads.stop();
    for (const stop of this.stops.values()) stop();
    accessors.stopReading();
    forgetReadLogs(false);
  }

  componentStarts(): void {
    if (!this.isOn) return;
    this.classReads.next(null);
    this.running.isRendering = true;
    accessors.startReading();
    try {
      this.hookSites.componentStarts();
    } catch (error) {
      this.faults.fail(error);
    }
  }

  componentEnds(contextOnly: Dispatcher): void {
    const readLog = accessors.stopReading();
    const pending = this.running.endRender();
    this.selectors.lastDeps = this.hookSites.current = undefined;
    this.classReads.next(contextOnly);
    const isAttached =
      (readLog === EMPTY_LOG || attachToFiber(contextOnly, readLog)) &&
      (!pending || attachToFiber(contextOnly, pending));
    // The component threw, or a tool called it, so React is not in its work loop and will not end one.
    if (!isAttached) this.workLoopStartsOrEnds(contextOnly);
  }

  workLoopStartsOrEnds(contextOnly: Dispatcher | null): void {
    try {
      this.classReads.next(contextOnly);
      if (this.last) this.values.clear();
      this.last = undefined;
      accessors.restoreAll();
      forgetReadLogs(true);
    } catch (error) {
      this.faults.fail(error);
    }
  }

  wrapHooks(real: Dispatcher): Dispatcher {
    const { useContext, use, useMemo, useCallback, useSyncExternalStore } = real;
    const { selectors, hookSites } = this;
    const noteState = this.faults.guard((result: unknown) => hookSites.noteState((result as unknown[])[1]));
    const noted = (result: unknown): unknown => (hookSites.current && noteState(result), result);
    const hooks: Record<string, (first: never, second: never, third: never) => unknown> = {
      useContext: (context: Context, observedBits) => {
        const value = useContext!(context, observedBits);
        this.gotContext(context, value);
        return value;
      },
      use: (usable: unknown) => {
        const value = use!(usable);
        if (isContext(usable)) this.gotContext(usable, value);
        return value;
      },
      useState: (initial) => noted(real.useState!(initial)),
      useReducer: (reducer, initial, init) => noted(real.useReducer!(reducer, initial, init)),
      useEffect: (create, deps) => real.useEffect!(this.wrapEffect(create, 'passive'), deps),
      useLayoutEffect: (create, deps) => real.useLayoutEffect!(this.wrapEffect(create, 'layout'), deps),
      useMemo: (create, deps) => {
        const value = useMemo!(create, deps);
        selectors.lastDeps = deps;
        return value;
      },
      useCallback: (callback, deps) => useCallback!(callback, (selectors.lastDeps = deps)),
      useSyncExternalStore: (subscribe, getSnapshot, getServerSnapshot) =>
        useSyncExternalStore!(
          subscribe,
          selectors.wrapGetSnapshot(subscribe, getSnapshot) ?? getSnapshot,
          getServerSnapshot,
        ),
    };
    return {
      ...real,
      ...Object.fromEntries(Object.entries(hooks).filter(([name]) => name in real)),
    } as Dispatcher;
  }

  /** A recording times effects, and a listener on an emitter belongs to the effect that added it. */
  private wrapEffect(create: unknown, kind: 'layout' | 'passive'): unknown {
    const isWanted = this.isOn && (this.stream.recording || this.stores.hasEmitters);
    return isWanted ? this.running.wrapEffect(create, kind) : create;
  }

  private gotContext(context: Context, value: unknown): void {
    if (!this.isOn) return;
    try {
      let known = this.last?.context === context ? this.last : this.values.get(context);
      if (!known || known.value !== value) {
        if (this.running.isRendering) noteFirstUse(context);
        const { isStore, library, handle } = this.stores.storesIn(value);
        const state = isStore ? library?.stateInRender?.(handle!) : value;
        const isWatched = isStore || !isObject(value) || !this.stream.isFolded(context);
        const obstacle = isStore && state === undefined ? 'store' : isWatched ? undefined : 'folded';
        this.values.set(
          context,
          (known = { context, value, obstacle, state, rootRead: rootReadOf(context) }),
        );
      }
      this.last = known;
      if (this.hookSites.current) this.hookSites.noteContext(context);
      if (!this.tracksReads()) return;
      if (known.obstacle) accessors.noteUnwatchedRead(known.rootRead, known.obstacle);
      else accessors.noteRead(known.state, known.rootRead);
    } catch (error) {
      this.faults.fail(error);
    }
  }
}
