import type { ProviderEvent } from '../../../src/protocol/events.ts';
import type { Component, Store, StoreLibrary } from '../../stores/store-library.ts';
import { WatchedStore } from '../../stores/watched-store.ts';
import { keysOf } from '../../values/children.ts';
import { fieldOf } from '../../values/fields.ts';
import { shapeOf, unwrap } from '../../values/shape.ts';
import type { App } from '../apps.ts';
import { hookSlotsOf } from '../hook-slots.ts';
import type { Tracker } from '../tracker.ts';
import { typesOf } from '../tree/definitions.ts';
import type { Instance } from '../tree/instances.ts';
import type { Provided } from '../tree/providers.ts';

const KEYS_IN_A_NAME = 3;

/** A store that shows as a provider: a context's, or one of its own in the app's root scope. */
export interface StoreProvider {
  id: number;
  app: App;
  handle: object;
  store: Store;
  watched: WatchedStore;
  subscribers: number;
}

export function componentOf({ fiber, definition: { name, source } }: Instance): Component {
  return {
    name,
    source,
    hooks: hookSlotsOf(fiber),
    props: fiber.memoizedProps,
    types: typesOf(fiber),
    handles: [],
  };
}

/** Such as `Zustand {user, cart}`. Nothing else names a store that is a module's variable. */
function nameOf({ name: library }: StoreLibrary, store: Store, subscriber?: Instance): string {
  if (store.name) return store.name;
  const state = unwrap(store.state());
  const keys = shapeOf(state) === 'plain' ? keysOf(state as object) : [];
  const data = keys.filter((key) => typeof fieldOf(state, key) !== 'function').map(String);
  if (data.length === 0) {
    const user = store.code ? (subscriber?.definition.name ?? '') : '';
    // A name of three letters or fewer may be a minifier's.
    return user.length > 3 ? `Store of ${user}` : `${library} store`;
  }
  return `${library} {${data.slice(0, KEYS_IN_A_NAME).join(', ')}${data.length > KEYS_IN_A_NAME ? ', …' : ''}}`;
}

export class StoreProviders {
  private readonly tracker: Tracker;
  private readonly all = new Set<StoreProvider>();
  /** Those that no context provides. */
  private readonly loose = new Map<App, Map<object, StoreProvider>>();
  private readonly touched = new Set<StoreProvider>();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  /** Makes a context's provider show the store that is its value. False if the store's version is not known. */
  provide(provided: Provided, nearest: Instance | null): boolean {
    const { adapter, handle } = provided.sighting;
    const store = this.open(adapter!, handle!, nearest ? componentOf(nearest) : undefined);
    provided.sighting.isStore = store !== undefined;
    if (!store) return false;
    const { inferred, token } = provided.facts;
    const isUnnamed = adapter!.hasOwnProvider || (inferred && /(?: context|^StoreContext)$/.test(token));
    this.attach(provided, adapter!, handle!, store, isUnnamed ? nameOf(adapter!, store) : token);
    return true;
  }

  withdraw(provided: Provided): void {
    if (provided.store) this.close(provided.store);
    provided.store = undefined;
  }

  /** The provider for a store that a component subscribes to. */
  find(instance: Instance, adapter: StoreLibrary, handle: object): StoreProvider | undefined {
    for (let provided = instance.scope; provided; provided = provided.parent) {
      if (provided.store?.handle === handle) return provided.store;
    }
    const known = this.loose.get(instance.app)?.get(handle);
    if (known) return known;
    const store = this.open(adapter, handle);
    if (!store) return undefined;
    // A home-made store is known by its `subscribe`.
    const holder = instance.reads.find(
      ({ provided }) => provided && !provided.store && fieldOf(provided.value, 'subscribe') === handle,
    );
    if (!holder?.provided) return this.declare(instance, adapter, handle, store);
    this.tracker.reads.holdOnly(instance, holder);
    return this.attach(holder.provided, adapter, handle, store, holder.provided.facts.token);
  }

  /** The commit that is being walked has a subscriber of this store in it. */
  touch(provider: StoreProvider): void {
    if (this.touched.has(provider)) return;
    this.touched.add(provider);
    provider.watched.poll();
  }

  endCommit(): void {
    if (this.touched.size === 0) return;
    for (const { store } of this.touched) store.settle?.();
    this.touched.clear();
  }

  flush(): void {
    for (const { store, watched } of this.all) {
      watched.poll();
      store.settle?.();
    }
    for (const stores of this.loose.values()) {
      for (const provider of stores.values()) if (provider.subscribers === 0) this.removeLoose(provider);
    }
  }

  removeAllOf(app: App): void {
    for (const provider of this.loose.get(app)?.values() ?? []) this.removeLoose(provider);
    this.loose.delete(app);
  }

  stop(): void {
    for (const provider of this.all) this.close(provider);
    this.loose.clear();
  }

  private open(adapter: StoreLibrary, handle: object, provider?: Component): Store | undefined {
    const store = adapter.open(handle, provider);
    const message = `This version of ${adapter.name} is not known, so its store shows as a plain value.`;
    if (!store) this.tracker.stream.gap('unknown-version', message);
    return store;
  }

  private watch(id: number, app: App, handle: object, store: Store): StoreProvider {
    const watched = new WatchedStore(this.tracker.stream, id, store, this.tracker.host.guard);
    const provider = { id, app, handle, store, watched, subscribers: 0 };
    this.all.add(provider);
    return provider;
  }

  private attach(
    provided: Provided,
    { name: library }: StoreLibrary,
    handle: object,
    store: Store,
    token: string,
  ): StoreProvider {
    this.tracker.providers.amend(provided, {
      kind: 'store',
      token,
      inferred: provided.facts.inferred ?? (token !== provided.facts.token || undefined),
      store: { library, details: store.details },
    });
    return (provided.store = this.watch(provided.id, provided.app, handle, store));
  }

  private declare(subscriber: Instance, adapter: StoreLibrary, handle: object, store: Store): StoreProvider {
    const { app } = subscriber;
    const { stream } = this.tracker;
    if (app.rootScope === undefined) {
      app.rootScope = stream.nextId();
      stream.emit({
        type: 'scope',
        id: app.rootScope,
        app: app.id,
        parent: null,
        kind: 'root',
        name: app.name,
      });
    }
    const facts: ProviderEvent = {
      type: 'provider',
      id: stream.nextId(),
      scope: app.rootScope,
      token: nameOf(adapter, store, subscriber),
      tokenId: stream.identityOf(handle),
      inferred: true,
      kind: 'store',
      store: { library: adapter.name, details: store.details },
    };
    stream.emit(facts);
    this.tracker.clues.store(facts.id, store.code, subscriber, store.name === undefined);
    const provider = this.watch(facts.id, app, handle, store);
    this.loose.set(app, (this.loose.get(app) ?? new Map<object, StoreProvider>()).set(handle, provider));
    return provider;
  }

  private removeLoose(provider: StoreProvider): void {
    this.close(provider);
    this.loose.get(provider.app)?.delete(provider.handle);
    this.tracker.stream.remove(provider.id);
  }

  private close(provider: StoreProvider): void {
    provider.watched.stop();
    this.all.delete(provider);
  }
}
