import type { FaultGuard } from '../boot/fault-guard.ts';
import type { Stream } from '../stream/stream.ts';
import { Apps } from './apps.ts';
import { FastRefresh } from './fast-refresh.ts';
import { type Fiber, type FiberRoot, isComponent, isEmpty, PROVIDER, type Renderer } from './internals.ts';
import { Rendering } from './rendering.ts';
import { SourceClues } from './source-clues.ts';
import { Listeners } from './stores/listeners.ts';
import { Selections } from './stores/selections.ts';
import { Sightings } from './stores/sightings.ts';
import { StoreProviders } from './stores/store-providers.ts';
import { CommitWalk } from './tree/commit-walk.ts';
import { ContextReads } from './tree/context-reads.ts';
import { Declarations } from './tree/declarations.ts';
import { Definitions } from './tree/definitions.ts';
import { EffectOutputs } from './tree/effect-output.ts';
import { ValueCopies } from './tree/held-values.ts';
import { Instances } from './tree/instances.ts';
import { Providers } from './tree/providers.ts';

/** All that we know of React's trees during one stream. */
export class Tracker {
  readonly stream: Stream;
  readonly host: FaultGuard;
  readonly copies = new ValueCopies();
  readonly effects = new EffectOutputs(this.copies);
  readonly apps: Apps;
  readonly clues: SourceClues;
  readonly declarations: Declarations;
  readonly definitions: Definitions;
  readonly instances: Instances;
  readonly providers: Providers;
  readonly reads: ContextReads;
  readonly listeners: Listeners;
  readonly sightings: Sightings;
  readonly stores: StoreProviders;
  readonly selections: Selections;
  readonly rendering: Rendering;
  readonly fastRefresh: FastRefresh;
  /** Set while no renderer has reported yet. */
  stopAwaitingReact: (() => void) | undefined;

  constructor(stream: Stream, host: FaultGuard, knowsProxies: boolean) {
    this.stream = stream;
    this.host = host;
    this.apps = new Apps(stream, knowsProxies);
    this.clues = new SourceClues(stream);
    this.fastRefresh = new FastRefresh(host.guard(() => this.clues.hotReload()));
    this.declarations = new Declarations(stream);
    this.definitions = new Definitions(this);
    this.instances = new Instances(stream, this.declarations);
    this.providers = new Providers(this);
    this.reads = new ContextReads(this);
    this.listeners = new Listeners(this);
    this.sightings = new Sightings(this.listeners);
    this.stores = new StoreProviders(this);
    this.selections = new Selections(this);
    this.rendering = new Rendering(stream, host, this.sightings, knowsProxies);
  }

  injected(renderer: Renderer): void {
    this.stopAwaitingReact?.();
    if (!this.apps.admit(renderer)) return;
    this.rendering.watch(renderer);
    this.fastRefresh.watch(renderer);
  }

  foundRoot(renderer: Renderer, root: FiberRoot): void {
    const app = this.apps.has(root) ? undefined : this.apps.declare(renderer, root, true);
    if (app) new CommitWalk(this, app, root, true).run();
  }

  committed(renderer: Renderer, root: FiberRoot): void {
    const app = this.apps.get(root) ?? (isEmpty(root) ? undefined : this.apps.declare(renderer, root, false));
    if (!app) return;
    new CommitWalk(this, app, root, false).run();
    if (isEmpty(root)) {
      this.stores.removeAllOf(app);
      this.apps.remove(root);
    }
  }

  unmounted(fiber: Fiber): void {
    if (fiber.tag === PROVIDER) return this.providers.unmounted(fiber);
    const instance = isComponent(fiber.tag) ? this.instances.of(fiber) : undefined;
    if (!instance) return;
    if (instance.bindings) this.selections.unmounted(instance);
    if (instance.listeners) this.listeners.unmounted(instance);
    this.instances.remove(instance);
  }

  flush(): void {
    this.stores.flush();
    this.selections.flush();
    this.listeners.flush();
    this.clues.flush();
  }

  stop(): void {
    this.stopAwaitingReact?.();
    this.rendering.stop();
    this.fastRefresh.stop();
    this.listeners.stop();
    this.stores.stop();
    // The app's effects may keep a note, and through it one instance, for a long time.
    this.instances.clear();
    this.providers.clear();
  }
}
