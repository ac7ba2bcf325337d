import type { LensEvent } from '../../src/protocol/events.ts';
import type { FaultGuard } from '../boot/fault-guard.ts';
import { boot } from '../booted.ts';
import { listen, now } from '../natives.ts';
import type { Stream } from '../stream/stream.ts';
import { watchSet } from '../wrappers/collection-trap.ts';
import type { Discovery, DiscoveryListener, ViewRegistry } from './attach/discovery.ts';
import { reportLateAttach, reportProductionBuild } from './attach/gaps.ts';
import type { ProfilerSlot } from './attach/shared-profiler.ts';
import { surveyPage } from './attach/survey.ts';
import { Listeners } from './checks/listeners.ts';
import { Passes } from './checks/passes.ts';
import { PlainStates } from './checks/plain-state.ts';
import { SideEffects } from './checks/side-effects.ts';
import { UnstableBindings } from './checks/unstable-bindings.ts';
import { Consumers } from './injectors/consumers.ts';
import { Environments } from './injectors/environments.ts';
import { Pipes } from './injectors/pipes.ts';
import { Places } from './injectors/places.ts';
import { adoptView, noticeView } from './injectors/view-taps.ts';
import type { EnvironmentInjector, View } from './internals.ts';
import { ClassClues } from './naming/class-clues.ts';
import { Origins } from './naming/origins.ts';
import { type Declared, isLibrary } from './records.ts';
import { Effects } from './state/effects.ts';
import { FieldReads } from './state/field-reads.ts';
import { Listens } from './state/listens.ts';
import { PlainFields } from './state/plain-fields.ts';
import { ServiceState } from './state/service-state.ts';
import { Signals } from './state/signals.ts';
import { Stores } from './stores/stores.ts';
import { type Frame, NOBODY, whileLive } from './tap.ts';

/** All that the adapter holds while someone watches. Its parts reach each other through it. */
export class Tracker implements DiscoveryListener {
  readonly host: FaultGuard;
  readonly stream: Stream;
  readonly discovery: Discovery;
  frame: Frame = NOBODY;
  /** Counts the batches that have left. */
  batch = 0;
  /** Why plain fields may not be made accessors, if so. */
  private fieldsUnsafe: string | undefined;

  readonly origins: Origins = new Origins(this);
  readonly clues: ClassClues = new ClassClues(this);
  readonly environments: Environments = new Environments(this);
  readonly places: Places = new Places(this);
  readonly consumers: Consumers = new Consumers(this);
  readonly pipes: Pipes = new Pipes(this);
  readonly passes: Passes = new Passes(this);
  readonly sideEffects: SideEffects = new SideEffects(this.consumers.byInstance, (value) => {
    const provider = this.state.providerOf(value);
    return provider !== undefined && isLibrary(provider);
  });
  readonly plainStates: PlainStates = new PlainStates({
    providerOf: (value) => this.state.providerOf(value),
    isOwnPipe: (pipe) => !isLibrary(this.consumers.definitionOf(pipe)),
    report: (definition, plainState) => this.amend(definition, { plainState }),
  });
  readonly unstableBindings: UnstableBindings = new UnstableBindings();
  readonly listeners: Listeners = new Listeners(this);
  readonly state: ServiceState = new ServiceState(this);
  readonly signals: Signals = new Signals(this);
  readonly fields: PlainFields = new PlainFields(this);
  readonly reads: FieldReads = new FieldReads(this);
  readonly listens: Listens = new Listens(this);
  readonly stores: Stores = new Stores(this);
  readonly effects: Effects = new Effects(this);

  private readonly undos: (() => void)[] = [];

  constructor(stream: Stream, discovery: Discovery) {
    this.host = discovery.faults;
    this.stream = stream;
    this.discovery = discovery;
  }

  start(): void {
    const { discovery } = this;
    this.onStop(boot.proxyTrap.watch());
    this.onStop(listen(window, 'load', () => whileLive(surveyPage)));
    discovery.listener = this;
    discovery.adjust();
    // An accessor put on a Proxy would run its traps, and we know only the proxies made while we watched.
    if (discovery.registries.length > 0 && !discovery.development)
      this.fieldsUnsafe = 'Reads of plain fields are seen in a production build only after a reload.';
    for (const slot of discovery.profilers) this.addProfiler(slot);
    for (const injector of discovery.injectors.flatMap((ref) => ref.deref() ?? []))
      this.environments.scopeOf(injector);
    for (const registry of discovery.registries) this.addRegistry(registry);
    if (discovery.registries.length > 0) reportLateAttach(this.stream);
    surveyPage(this);
  }

  /** Why reads of plain fields are not seen, if they are not. */
  get whyNoFieldReads(): string | undefined {
    return this.stream.trackReads
      ? this.fieldsUnsafe
      : 'Read tracking is off, so reads of plain fields are not seen.';
  }

  stop(): void {
    this.discovery.listener = undefined;
    this.discovery.adjust();
    for (const undo of this.undos.splice(0).reverse()) undo();
    this.stores.endAll();
  }

  onStop(undo: () => void): void {
    this.undos.push(undo);
  }

  addProfiler(slot: ProfilerSlot): void {
    this.listeners.watch(slot);
  }

  addInjector(injector: EnvironmentInjector): void {
    this.environments.tapClassOf(injector);
  }

  /** Takes in the views of one copy of Angular: those that exist, and then each as it is made. */
  addRegistry(registry: ViewRegistry): void {
    if (!this.discovery.development) reportProductionBuild(this.stream);
    const registered = (_id: unknown, view: unknown): void => {
      try {
        noticeView(this, view as View);
      } catch (error) {
        this.host.fail(error);
      }
    };
    this.onStop(watchSet(registry, registered));
    for (const view of registry.values()) adoptView(this, view);
    this.pipes.adopt(registry.values());
    this.passes.adoptComponents();
  }

  /** Finishes what had to wait until the app's objects were complete. */
  settle(): void {
    this.effects.settle();
    this.signals.settle();
    this.listens.settle();
  }

  flush(): void {
    this.fields.pollSome(now());
    this.settle();
    this.signals.resolveNewlyComputed();
    this.listens.reportLeaks();
    this.stores.flush();
    this.clues.flush();
    this.batch++;
  }

  declare<Facts extends LensEvent>(facts: Facts): Declared<Facts> {
    this.stream.emit(facts);
    return { facts, batch: this.batch };
  }

  /** Changes facts that name no other entity. */
  amend<Facts extends LensEvent>(declared: Declared<Facts>, changes: Partial<Facts>): void {
    if (declared.batch === this.batch) Object.assign(declared.facts, changes);
    else this.redeclare(declared, changes);
  }

  redeclare<Facts extends LensEvent>(declared: Declared<Facts>, changes: Partial<Facts>): void {
    declared.facts = { ...declared.facts, ...changes };
    declared.batch = this.batch;
    this.stream.emit(declared.facts);
  }
}
