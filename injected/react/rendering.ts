import type { FaultGuard } from '../boot/fault-guard.ts';
import type { Stream } from '../stream/stream.ts';
import { fieldOf } from '../values/fields.ts';
import { watchReflection } from '../wrappers/reflection.ts';
import { noteFirstUse } from './context-uses.ts';
import { type RenderListener, watchDispatcher } from './dispatcher.ts';
import { EffectRuns } from './effect-runs.ts';
import { type Context, CONTEXT_TYPE, type Dispatcher, type Renderer } from './internals.ts';
import * as accessors from './reads/accessors.ts';
import { EMPTY_TRAIL, firstStepOf, forgetTrails, type Step } from './reads/trail.ts';
import { ValueGetters } from './reads/value-getters.ts';
import { RenderNote } from './render-note.ts';
import { SelectorProbes } from './stores/probes.ts';
import type { Sightings } from './stores/sightings.ts';

interface Got {
  context: Context;
  value: unknown;
  isStore: boolean;
  step: Step;
}

/** Watches the render phase: what each component reads, and which effects and selectors are its own. */
export class Rendering implements RenderListener {
  readonly effects: EffectRuns;
  readonly probes: SelectorProbes;
  readonly valueGetters: ValueGetters;
  private readonly stream: Stream;
  private readonly host: FaultGuard;
  private readonly sightings: Sightings;
  private readonly knowsProxies: boolean;
  private readonly stops = new Map<object, () => void>();
  private isOn = true;
  private isInComponent = false;
  private note: RenderNote | undefined;
  /** The value that each context last gave in this stretch. Consumers of one value come in long runs. */
  private readonly got = new Map<Context, Got>();
  private last: Got | undefined;

  constructor(stream: Stream, host: FaultGuard, sightings: Sightings, knowsProxies: boolean) {
    this.stream = stream;
    this.host = host;
    this.sightings = sightings;
    this.knowsProxies = knowsProxies;
    this.effects = new EffectRuns(stream, host);
    this.probes = new SelectorProbes(host, () => this.isInComponent && this.tracksReads);
    this.valueGetters = new ValueGetters(host, (context, value) => this.gotContext(context, value));
    accessors.reportFaultsTo((error) => host.fail(error));
  }

  /** An accessor on a proxy would run the app's traps, so reads are tracked only where all proxies are known. */
  get tracksReads(): boolean {
    return this.knowsProxies && this.stream.trackReads;
  }

  watch({ currentDispatcherRef: ref }: Renderer): void {
    if (!ref || this.stops.has(ref)) return;
    if (this.stops.size === 0 && this.knowsProxies) this.stops.set(this, watchReflection(accessors.restore));
    this.stops.set(ref, watchDispatcher(ref, this));
  }

  stop(): void {
    this.isOn = false;
    this.effects.stop();
    this.probes.stop();
    this.stretchTurns(null);
    this.valueGetters.stop();
    for (const stop of this.stops.values()) stop();
    accessors.stopReading();
    forgetTrails(false);
  }

  /** The note of the function component that is rendering now, if one is. */
  ownNote(): RenderNote | undefined {
    return this.isInComponent ? (this.note ??= new RenderNote()) : undefined;
  }

  componentStarts(): void {
    if (!this.isOn) return;
    this.valueGetters.pause();
    this.isInComponent = true;
    accessors.startReading();
  }

  componentEnds(idle: Dispatcher): void {
    const { note } = this;
    const trail = accessors.stopReading();
    this.isInComponent = false;
    this.note = this.probes.lastDeps = undefined;
    this.valueGetters.resume(idle);
    try {
      if (trail !== EMPTY_TRAIL) idle.readContext(trail);
      if (note) idle.readContext(note);
    } catch {
      // React is not rendering a fiber: the component threw, or a tool called it, and no stretch will end.
      this.stretchTurns(idle);
    }
  }

  stretchTurns(idle: Dispatcher | null): void {
    try {
      this.valueGetters.pause();
      this.valueGetters.resume(idle);
      if (this.last) this.got.clear();
      this.last = undefined;
      accessors.restoreAll();
      forgetTrails(true);
    } catch (error) {
      this.host.fail(error);
    }
  }

  wrap(real: Dispatcher): Dispatcher {
    const { useContext, use, useMemo, useCallback, useSyncExternalStore } = real;
    const { probes } = this;
    const hooks: Record<string, (first: never, second: never, third: never) => unknown> = {
      useContext: (context: Context, observedBits) => {
        const value = useContext!(context, observedBits);
        this.gotContext(context, value);
        return value;
      },
      use: (usable: Context) => {
        const value = use!(usable);
        if (fieldOf(usable, '$$typeof') === CONTEXT_TYPE) this.gotContext(usable, value);
        return value;
      },
      useEffect: (create, deps) => real.useEffect!(this.ownEffect(create, 'passive'), deps),
      useLayoutEffect: (create, deps) => real.useLayoutEffect!(this.ownEffect(create, 'layout'), deps),
      useMemo: (create, deps) => {
        const value = useMemo!(create, deps);
        probes.lastDeps = deps;
        return value;
      },
      useCallback: (callback, deps) => useCallback!(callback, (probes.lastDeps = deps)),
      useSyncExternalStore: (subscribe, getSnapshot, getServerSnapshot) =>
        useSyncExternalStore!(
          subscribe,
          probes.around(subscribe, getSnapshot) ?? getSnapshot,
          getServerSnapshot,
        ),
    };
    return {
      ...real,
      ...Object.fromEntries(Object.entries(hooks).filter(([name]) => name in real)),
    } as Dispatcher;
  }

  private ownEffect(create: unknown, kind: 'layout' | 'passive'): unknown {
    const isWanted = this.isOn && (this.stream.recording || this.sightings.hasEmitters);
    const note = isWanted && typeof create === 'function' ? this.ownNote() : undefined;
    return note ? this.effects.around(create as () => unknown, kind, note) : create;
  }

  private gotContext(context: Context, value: unknown): void {
    if (!this.isOn) return;
    try {
      let got = this.last?.context === context ? this.last : this.got.get(context);
      if (!got || got.value !== value) {
        if (this.isInComponent) noteFirstUse(context);
        const { isStore } = this.sightings.of(value);
        this.got.set(context, (got = { context, value, isStore, step: firstStepOf(context) }));
      }
      this.last = got;
      if (!this.tracksReads) return;
      if (got.isStore) accessors.reachStore(got.step);
      else accessors.reach(value, got.step);
    } catch (error) {
      this.host.fail(error);
    }
  }
}
