import { now } from '../natives.ts';
import type { Stream } from '../stream/stream.ts';
import type { Discovery, DiscoveryListener } from './discovery/discovery.ts';
import { reportProductionBuild } from './discovery/gaps.ts';
import type { ProfilerSlot } from './internals/profiler.ts';
import type { EnvironmentInjector, ViewRegistry } from './internals/types.ts';
import { ClassClues } from './naming/class-clues.ts';
import { Origins } from './naming/origins.ts';
import { endBatch } from './records/declared.ts';
import { valueOf } from './records/entities.ts';
import { Causes } from './renders/causes.ts';
import { CheckDetails } from './renders/check-details.ts';
import { CheckJudge, type CountCheck } from './renders/check-judge.ts';
import { Components } from './renders/components.ts';
import { DeferredWork } from './renders/deferred-work.ts';
import { EffectLeaks } from './renders/effect-leaks.ts';
import { AngularEffectLoops } from './renders/effect-loops.ts';
import { Effects } from './renders/effects.ts';
import { HookWrites } from './renders/hook-writes.ts';
import { reportHooksTo, wrapHooksOf } from './renders/hooks.ts';
import { IdleChecks } from './renders/idle-checks.ts';
import { PassStarts } from './renders/pass-starts.ts';
import { Passes } from './renders/passes.ts';
import { PlainStates } from './renders/plain-state.ts';
import { RemadeRows } from './renders/remade-rows.ts';
import { SideEffects } from './renders/side-effects.ts';
import { SlowCalls } from './renders/slow-calls.ts';
import { TemplateListeners } from './renders/template-listeners.ts';
import { TemplateReach } from './renders/template-reach.ts';
import { Templates } from './renders/templates.ts';
import { UnstableBindings } from './renders/unstable-bindings.ts';
import { Verdicts } from './renders/verdicts.ts';
import { Views } from './renders/views.ts';
import { WritesAfterCheck } from './renders/writes-after-check.ts';
import { ZoneUpdates } from './renders/zone-updates.ts';
import { FieldReads } from './state/field-reads.ts';
import { Observables } from './state/observables.ts';
import { OwnSignals } from './state/own-signals.ts';
import { PlainFields } from './state/plain-fields.ts';
import { Selections } from './state/selections.ts';
import { ServiceState } from './state/service-state.ts';
import { SignalGraph } from './state/signal-graph.ts';
import { Signals } from './state/signals.ts';
import { ReactiveFinder } from './state/reactive-finder.ts';
import { type OnDelivery, SubscribeCalls } from './state/subscribe-calls.ts';
import { SubscribeMatcher } from './state/subscribe-matcher.ts';
import { Emitters } from './stores/emitters.ts';
import { StoreLinker } from './stores/links.ts';
import { isInnerToken, Stores } from './stores/stores.ts';
import { Apps } from './tree/apps.ts';
import { Consumers } from './tree/consumers.ts';
import { Definitions } from './tree/definitions.ts';
import { ElementInjectors } from './tree/element-injectors.ts';
import { ElementPlans } from './tree/element-plans.ts';
import { EnvironmentInjectors } from './tree/environment-injectors.ts';
import { Factories } from './tree/factories.ts';
import { HeldProviders } from './tree/held-providers.ts';
import { HiddenLists } from './tree/hidden-lists.ts';
import { Injections } from './tree/injections.ts';
import { Instances } from './tree/instances.ts';
import { watchLookupsOf } from './tree/lookups.ts';
import { Pipes } from './tree/pipes.ts';
import { Providers } from './tree/providers.ts';
import { Subscriptions } from './tree/subscriptions.ts';

/** What the adapter itself uses of the parts. */
export interface Parts extends DiscoveryListener {
  apps: Apps;
  consumers: Consumers;
  environments: EnvironmentInjectors;
  elements: ElementInjectors;
  flush(): void;
}

/** Makes the parts for one stream, from the lowest layer up. A part tells a later one of something by a callback. */
export function createParts(stream: Stream, discovery: Discovery): Parts {
  // naming/
  const origins = new Origins(discovery);
  const clues = new ClassClues(discovery);

  // tree/
  const apps = new Apps(stream, discovery);
  const definitions = new Definitions(stream, discovery, origins);
  const consumers = new Consumers(stream, clues, apps, definitions, (consumer): void => {
    calls.ownerRemoved(consumer);
    effectLeaks.ownerRemoved(consumer);
    graph.removed(consumer);
  });
  const subscriptions = new Subscriptions(stream, consumers);
  const providers: Providers = new Providers(stream, discovery, origins, clues, consumers, {
    presumptionDropped: (provider) => services.watch(provider, valueOf(provider)),
    injectedByApp: (provider) => services.watchFields(provider, valueOf(provider)),
    removed(provider) {
      stores.end(provider);
      graph.removed(provider);
    },
  });
  const environments: EnvironmentInjectors = new EnvironmentInjectors(stream, apps, consumers, providers, {
    scopeAt: (parent) => elements.nearestScopeFrom(parent),
    found: addInjector,
    adopt: (provider, injector) => instances.adoptRecord(provider, injector),
    declared: (scope) => instances.inferInjectionsIn(scope),
  });
  const plans = new ElementPlans(discovery, definitions, providers, wrapHooksOf);
  const elements: ElementInjectors = new ElementInjectors(
    stream,
    origins,
    apps,
    consumers,
    providers,
    environments,
    plans,
    {
      adopt: (element, slot) => instances.adoptSlot(element, slot),
      destroying: (component) => passes.removeComponent(component),
    },
  );
  const injections: Injections = new Injections(
    stream,
    discovery,
    origins,
    consumers,
    providers,
    subscriptions,
    environments,
    elements,
    { nodeInjectorGiven: watchLookupsOf, whyReadsUnseen: (provider) => fieldReads.whyUnseen(provider) },
  );
  const held = new HeldProviders(stream, clues, providers, injections);
  const hiddenLists = new HiddenLists(stream, definitions, consumers, environments);
  const instances: Instances = new Instances(discovery, consumers, providers, injections, held, hiddenLists, {
    providerCreated: (provider, value) => services.created(provider, value),
    instanceCreated: (owner, value) => graph.created(owner, value),
    componentCreated: (component, element) => templates.addComponent(component, element),
  });
  const pipes = new Pipes(discovery, definitions, elements, injections, instances);
  const factories = new Factories(environments, elements, injections, instances, (view, owner): void =>
    effects.findNewIn(view, owner),
  );

  function addInjector(injector: EnvironmentInjector): void {
    watchLookupsOf(injector);
    factories.watchClassOf(injector);
  }

  // state/
  const selections = new Selections(stream, subscriptions);
  const signals = new Signals(stream, subscriptions, selections);
  const ownSignals = new OwnSignals(signals);
  const graph = new SignalGraph(stream, clues, consumers, signals);
  const observables = new Observables(stream);
  const matcher = new SubscribeMatcher(stream, clues, subscriptions, selections, observables);
  const deliver: OnDelivery = (owner, cause, selection) => components.of(owner)?.addCause(cause, selection);
  const calls = new SubscribeCalls(stream, subscriptions, selections, observables, matcher, deliver);
  const finder = new ReactiveFinder(providers, signals, observables, (provider, object, path): boolean =>
    emitters.offer(provider, object, path),
  );
  const fields = new PlainFields(stream, finder);
  // We know the proxies that were made while we watched, and all those of a development build.
  const isLateInProduction = discovery.registries.length > 0 && !discovery.development;
  const fieldReads = new FieldReads(stream, providers, subscriptions, isLateInProduction);
  const services = new ServiceState(stream, discovery, providers, finder, fields, {
    isInnerToken,
    offerStore: (provider, service): boolean => stores.offer(provider, service),
    angularServiceCreated(service): void {
      views.watchIfRendererFactory(service);
      effects.watchIfScheduler(service);
      starts.watchIfScheduling(service);
      zoneUpdates.watchIfRouter(service);
    },
  });

  // renders/
  const components = new Components((check): void => idle.take(check));
  const sideEffects = new SideEffects(providers, components, new HookWrites(stream.dom));
  const writesAfterCheck = new WritesAfterCheck(stream, consumers, providers);
  reportHooksTo({ stream, consumers, sideEffects, ownSignals, writesAfterCheck });
  const loops = new AngularEffectLoops(stream, consumers, signals);
  const effectLeaks = new EffectLeaks(stream, clues, signals);
  const effects = new Effects(stream, elements, signals, ownSignals, sideEffects, graph, loops, effectLeaks);
  const causes = new Causes(stream, selections, signals, ownSignals, fields);
  const unstableBindings = new UnstableBindings(stream, clues);
  const reach = new TemplateReach(stream, definitions, consumers, clues);
  const plainStates = new PlainStates(stream, definitions, providers, reach);
  const rows = new RemadeRows(stream, consumers);
  const zoneUpdates = new ZoneUpdates(stream, definitions);
  const verdicts = new Verdicts(
    consumers,
    components,
    causes,
    sideEffects,
    unstableBindings,
    plainStates,
    rows,
    zoneUpdates,
  );
  const deferred = new DeferredWork(consumers, pipes, signals, calls, effects);
  const count: CountCheck = (check, id, verdict, why) => passes.count(check, id, verdict, why);
  const idle = new IdleChecks(stream, fields, causes, { count, open: (check): void => judge.open(check) });
  const details = new CheckDetails(stream, discovery.registries, consumers, elements, graph);
  const judge = new CheckJudge(components, fields, fieldReads, idle, deferred, verdicts, details, count);
  const starts = new PassStarts(stream);
  const slowCalls = new SlowCalls(stream, providers);
  const passes = new Passes(
    stream,
    apps,
    subscriptions,
    components,
    starts,
    judge,
    slowCalls,
    writesAfterCheck,
    zoneUpdates,
    () => selections.flush(),
  );
  const templates = new Templates(stream, definitions, components, plainStates, passes);
  const listeners = new TemplateListeners(discovery.registries, consumers, components, passes);
  const views = new Views(elements, instances, effects, deferred, verdicts, passes, templates);

  // stores/
  const linker = new StoreLinker(providers, selections, signals, observables);
  const stores = new Stores(stream, clues, subscriptions, linker);
  const emitters = new Emitters(stream, calls, components, stores);

  function flush(): void {
    fields.pollSome(now());
    deferred.settle();
    signals.resolveNewlyComputed();
    graph.flush();
    calls.reportLeaks();
    effectLeaks.flush();
    zoneUpdates.flush();
    writesAfterCheck.forget();
    selections.flush();
    clues.flush(stream);
    endBatch();
  }

  function addRegistry(registry: ViewRegistry): void {
    if (!discovery.development) reportProductionBuild(stream);
    views.watchRegistry(registry);
  }

  const addProfiler = (slot: ProfilerSlot): void => listeners.watch(slot);
  return { apps, consumers, environments, elements, flush, addRegistry, addProfiler, addInjector };
}
