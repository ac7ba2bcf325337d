import type { FaultGuard } from '../boot/fault-guard.ts';
import type { Stream } from '../stream/stream.ts';
import type { RendererListener } from './discovery/discovery.ts';
import { isComponent, isContextProvider } from './internals/fiber.ts';
import { type FiberRoot, isEmpty, type Renderer, rootFiberOf, versionFlagsOf } from './internals/renderer.ts';
import { ContextNames } from './naming/context-names.ts';
import { HookSites } from './naming/hook-sites.ts';
import { SourceClues } from './naming/source-clues.ts';
import type { App } from './records.ts';
import { ActionLanes } from './renders/action-lanes.ts';
import { RenderCauses } from './renders/causes.ts';
import { CommitWalk } from './renders/commit-walk.ts';
import { reportCrash } from './renders/crash.ts';
import { ReactEffectLoops } from './renders/effect-loops.ts';
import { EffectOutputs } from './renders/effect-output.ts';
import { ElementChanges } from './renders/element-changes.ts';
import { Fallbacks } from './renders/fallbacks.ts';
import { FastRefresh } from './renders/fast-refresh.ts';
import { RemountedComponents } from './renders/remounted-components.ts';
import { RenderCounter } from './renders/render-counter.ts';
import { RenderDetails } from './renders/render-details.ts';
import { RenderJudge } from './renders/render-judge.ts';
import { RootEffects } from './renders/root-effects.ts';
import { ContextSubscriptions } from './state/context-subscriptions.ts';
import { MissedChanges } from './state/missed-changes.ts';
import { ProviderRemounts } from './state/provider-remounts.ts';
import { ProviderValues } from './state/provider-values.ts';
import { RenderPhase } from './state/render-phase.ts';
import { RunningComponent } from './state/running-component.ts';
import { StateWrites } from './state/state-writes.ts';
import { ValueCopies } from './state/value-copies.ts';
import { ValueWriters } from './state/value-writers.ts';
import { EmitterListeners } from './stores/emitter-listeners.ts';
import { SelectorWatcher } from './stores/selector-watcher.ts';
import { StoreFinder } from './stores/store-finder.ts';
import { StoreProviders } from './stores/store-providers.ts';
import { StoreSubscriptions } from './stores/store-subscriptions.ts';
import { Apps } from './tree/apps.ts';
import { Declarations } from './tree/declarations.ts';
import { Definitions } from './tree/definitions.ts';
import { Instances } from './tree/instances.ts';
import { Providers } from './tree/providers.ts';

export interface Parts {
  listener: RendererListener;
  instances: Instances;
  flush(): void;
  stop(): void;
}

/** Makes the parts for one stream, and gives each what it uses. */
export function connectParts(stream: Stream, faults: FaultGuard, knowsProxies: boolean): Parts {
  const clues = new SourceClues(stream);
  const names = new ContextNames();

  const apps = new Apps(stream, knowsProxies);
  const declarations = new Declarations(stream);
  const instances = new Instances(stream, declarations);
  const definitions = new Definitions(stream, declarations, clues, names, instances);
  const providers = new Providers(stream, declarations, clues, names);

  // An accessor on a proxy would run the app's traps, so reads are tracked only where all proxies are known.
  const tracksReads = (): boolean => knowsProxies && stream.trackReads;
  const fastRefresh = new FastRefresh(faults.guard(() => clues.hotReload()));
  const running = new RunningComponent(stream, faults);
  const stateWrites = new StateWrites(stream, faults, running, instances, apps.renderers);
  const listeners = new EmitterListeners(stream, faults, running, apps.renderers, instances);
  const storeFinder = new StoreFinder(listeners);
  const selectors = new SelectorWatcher(faults, () => running.isRendering && tracksReads());
  const hookSites = new HookSites(stream, apps.renderers, clues);
  const renderPhase = new RenderPhase(
    stream,
    faults,
    running,
    storeFinder,
    selectors,
    hookSites,
    tracksReads,
  );
  const contexts = new ContextSubscriptions(
    stream,
    declarations,
    clues,
    names,
    renderPhase,
    () => fastRefresh.hasRun,
  );
  const storeProviders = new StoreProviders(stream, faults, clues, contexts, stateWrites);
  const storeSubscriptions = new StoreSubscriptions(stream, storeProviders, selectors);
  const copies = new ValueCopies();
  const writers = new ValueWriters(stream, stateWrites, providers);
  const missed = new MissedChanges(stream, instances);
  const isHotReloading = (): boolean => fastRefresh.isRunning;
  const remounts = new ProviderRemounts(instances, isHotReloading);
  const values = new ProviderValues(stream, providers, copies, writers, missed, remounts, {
    storesIn: (value) => storeFinder.storesIn(value),
    showAsStore: (provider, nearest) => storeProviders.provide(provider, nearest),
    showEmitters: (provider) => listeners.provide(provider),
    withdraw(provider, stores) {
      storeProviders.withdraw(provider);
      listeners.withdraw(provider, stores);
    },
  });

  const effects = new EffectOutputs(copies);
  const causes = new RenderCauses(contexts, storeSubscriptions, stateWrites, fastRefresh);
  const judge = new RenderJudge(stream.attention, causes, effects, copies);
  const details = new RenderDetails(stream, stateWrites, hookSites, new ElementChanges(instances, providers));
  const remounted = new RemountedComponents(stream, instances, isHotReloading);
  const loops = (stateWrites.listener = new ReactEffectLoops(stream, faults));
  const renders = new RenderCounter(stream, definitions, instances, causes, judge, details, remounted, loops);
  const fallbacks = new Fallbacks(stream, instances, stateWrites, isHotReloading);
  const walk = new CommitWalk(instances, providers, values, renders, effects, fallbacks, remounted);
  const actionLanes = new ActionLanes(stream.runningAction, faults);
  const rootEffects = new Map<App, RootEffects>();

  function commit(app: App, root: FiberRoot, isSnapshot: boolean): void {
    actionLanes.committed(root);
    const started = renders.beginCommit(app, root, rootEffects.get(app)!, isSnapshot);
    declarations.beginCommit(app);
    instances.beginCommit();
    walk.run(started, rootFiberOf(root));
    declarations.endCommit();
    instances.endCommit();
    storeProviders.endCommit();
    listeners.endCommit();
    missed.endCommit();
    remounts.endCommit();
    writers.endCommit();
    stateWrites.endCommit(app);
    hookSites.endCommit();
    // A range of a recording counts a selector's runs with their commit.
    if (stream.recording) storeSubscriptions.flush();
    renders.endCommit(started);
  }

  function addApp(renderer: Renderer, root: FiberRoot, isLate: boolean): App | undefined {
    const app = apps.declare(renderer, root, isLate);
    if (!app) return undefined;
    stateWrites.watch(app, root);
    rootEffects.set(app, new RootEffects(app, root, stream, faults, instances, stateWrites, loops));
    return app;
  }

  return {
    instances,
    listener: {
      injected(renderer) {
        if (!apps.admit(renderer)) return;
        renderPhase.watch(renderer, knowsProxies);
        fastRefresh.watch(renderer);
        stream.dom.start();
      },
      foundRoot(renderer, root) {
        const app = apps.get(root) ? undefined : addApp(renderer, root, true);
        if (app) commit(app, root, true);
      },
      committed(renderer, root) {
        const app = apps.get(root) ?? (isEmpty(root) ? undefined : addApp(renderer, root, false));
        reportCrash(stream, root, app?.flags ?? versionFlagsOf(renderer));
        if (!app) return;
        commit(app, root, false);
        if (!isEmpty(root)) return;
        storeProviders.removeAllOf(app);
        stateWrites.stopWatching(app);
        rootEffects.get(app)!.stop();
        rootEffects.delete(app);
        apps.remove(root);
      },
      unmounted(fiber) {
        if (isContextProvider(fiber)) return values.unmount(fiber);
        const instance = isComponent(fiber) ? instances.of(fiber) : undefined;
        if (!instance) return;
        if (instance.libraryHooks) storeSubscriptions.unmounted(instance);
        if (instance.listeners) listeners.unmounted(instance);
        if (instance.isAboveProvider) stateWrites.unmounted(instance);
        instances.remove(instance);
      },
    },
    flush() {
      for (const part of [storeProviders, storeSubscriptions, listeners, missed, stateWrites, clues])
        part.flush();
    },
    stop() {
      for (const part of [
        ...rootEffects.values(),
        running,
        stateWrites,
        missed,
        selectors,
        renderPhase,
        fastRefresh,
        actionLanes,
        listeners,
        storeFinder,
        storeProviders,
      ])
        part.stop();
      // The app's effects may keep one instance alive for a long time, and it must not keep all the others.
      instances.clear();
      providers.clear();
    },
  };
}
