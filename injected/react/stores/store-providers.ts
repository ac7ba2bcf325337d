import type { CountedStoreUse, ProviderEvent, StoreUse } from '../../../src/protocol/events.ts';
import type { FaultGuard } from '../../boot/fault-guard.ts';
import type { HookSlot } from '../../stores/hook-slot.ts';
import type { Component, HookSelection, Store, StoreLibrary } from '../../stores/store-library.ts';
import { WatchedStore } from '../../stores/watched-store.ts';
import type { Stream } from '../../stream/stream.ts';
import type { HeldWrite } from '../../stream/writes.ts';
import { keysOf } from '../../values/children.ts';
import { fieldOf } from '../../values/fields.ts';
import { shapeOf, unwrap } from '../../values/shape.ts';
import { queueOfHookAt } from '../internals/hooks.ts';
import type { SourceClues } from '../naming/source-clues.ts';
import type { App, Instance, Provider, StoreProvider } from '../records.ts';
import { componentOf } from '../state/component-view.ts';
import type { ContextSubscriptions } from '../state/context-subscriptions.ts';
import type { StateWrites } from '../state/state-writes.ts';
import { amendProvider } from '../tree/providers.ts';

const KEYS_IN_A_NAME = 3;
const MOST_ASKED_FOR_NAME = 5;
const MOST_NAMED_PATHS = 2000;

/** Such as `Zustand {user, cart}`. Nothing else names a store that is a module's variable. */
function nameOf({ name: library }: StoreLibrary, store: Store, subscriber?: Instance, noun?: string): string {
  if (store.name) return store.name;
  if (noun && subscriber) return `${subscriber.definition.name}.${noun}`;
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

/** Opens each store that the page's components use, and shows it as a provider. */
export class StoreProviders {
  private readonly all = new Set<StoreProvider>();
  /** Those that no context provides. */
  private readonly unprovided = new Map<App, Map<object, StoreProvider>>();
  private readonly polled = new Set<StoreProvider>();
  private observing: [Instance, HookSlot] | undefined;

  constructor(
    private readonly stream: Stream,
    private readonly faults: FaultGuard,
    private readonly clues: SourceClues,
    private readonly contexts: ContextSubscriptions,
    private readonly stateWrites: StateWrites,
  ) {}

  /** Makes a context's provider show the store that is its value. False if the store's version is not known. */
  provide(provider: Provider, nearest: Instance | null): boolean {
    const { library, handle } = provider.stores;
    const store = this.open(library!, handle!, nearest ? componentOf(nearest) : undefined);
    provider.stores.isStore = store !== undefined;
    if (!store) return false;
    const { inferred, token } = provider.facts;
    const isUnnamed = library!.hasOwnProvider || (inferred && /(?: context|^StoreContext)$/.test(token));
    this.attach(provider, library!, handle!, store, isUnnamed ? nameOf(library!, store) : token);
    return true;
  }

  withdraw(provider: Provider): void {
    if (provider.store) this.close(provider.store);
    provider.store = undefined;
  }

  /** The provider for a store that a component subscribes to. */
  find(instance: Instance, library: StoreLibrary, handle: object, noun?: string): StoreProvider | undefined {
    for (let provider = instance.scope; provider; provider = provider.parent) {
      if (provider.store?.handle === handle) return provider.store;
    }
    const known = this.unprovided.get(instance.app)?.get(handle);
    if (known) return known;
    const store = this.open(library, handle);
    if (!store) return undefined;
    // A home-made store is known by its `subscribe`.
    const holder = instance.contexts.find(
      ({ provider }) => provider && !provider.store && fieldOf(provider.value, 'subscribe') === handle,
    );
    if (!holder?.provider) return this.declare(instance, library, handle, store, noun);
    this.contexts.clearReads(instance, holder);
    return this.attach(holder.provider, library, handle, store, holder.provider.facts.token);
  }

  /** A subscriber may only be handed the store, so the first few are each asked where it comes from. */
  locate(
    provider: StoreProvider,
    subscriber: Instance,
    { as, path }: StoreUse,
    use: () => CountedStoreUse,
  ): void {
    const { id, store, askedForName, app, handle } = provider;
    const question = path ?? subscriber.definition.id;
    if (askedForName.has(question) || askedForName.size >= (path ? MOST_NAMED_PATHS : MOST_ASKED_FOR_NAME))
      return;
    // A variable that holds a context's value says less than the context's own name.
    if (as === 'holder' && !this.unprovided.get(app)?.has(handle)) return;
    askedForName.add(question);
    this.clues.storeUse(id, subscriber, use(), store.name === undefined || path !== undefined);
  }

  /** A commit can have many subscribers of one store, and looks for a change of it once. */
  pollOnce(provider: StoreProvider, subscriber: Instance, { slot }: HookSelection): void {
    if (this.polled.has(provider)) return;
    this.polled.add(provider);
    provider.watched.poll(() => this.writesTo(subscriber, slot));
  }

  /** For a store that can be seen only through its subscribers. */
  observe(
    provider: StoreProvider,
    subscriber: Instance,
    selection: HookSelection,
    before?: HookSelection,
  ): void {
    const { store, watched } = provider;
    if (!store.observe) return;
    this.observing = [subscriber, selection.slot];
    provider.observerReport ??= watched.reportWith(() => this.writesTo(...this.observing!));
    store.observe(selection, provider.observerReport, before);
    this.observing = undefined;
  }

  endCommit(): void {
    if (this.polled.size === 0) return;
    for (const { store } of this.polled) store.settle?.();
    this.polled.clear();
  }

  flush(): void {
    for (const { store, watched } of this.all) {
      watched.poll();
      store.settle?.();
    }
    for (const stores of this.unprovided.values()) {
      for (const provider of stores.values()) if (provider.subscribers === 0) this.removeUnprovided(provider);
    }
  }

  removeAllOf(app: App): void {
    for (const provider of this.unprovided.get(app)?.values() ?? []) this.removeUnprovided(provider);
    this.unprovided.delete(app);
  }

  stop(): void {
    for (const provider of this.all) this.close(provider);
    this.unprovided.clear();
  }

  /** A store calls its subscriber inside the write, and the subscriber then updates its hook. */
  private writesTo({ app, fiber }: Instance, { position }: HookSlot): HeldWrite[] {
    return this.stateWrites.writesTo(app, fiber, queueOfHookAt(fiber, position));
  }

  private open(library: StoreLibrary, handle: object, provider?: Component): Store | undefined {
    const store = library.open(handle, provider);
    const message = `This version of ${library.name} is not known, so its store shows as a plain value.`;
    if (!store) this.stream.gap('unknown-version', message);
    return store;
  }

  /** With `fedFrom`, the store only passes on a state of that component or of one above it. */
  private watch(
    id: number,
    app: App,
    handle: object,
    store: Store,
    fedFrom?: Instance | null,
  ): StoreProvider {
    const { stateWrites } = this;
    const watched = new WatchedStore(
      this.stream,
      id,
      store,
      this.faults.guard,
      (frames) => (fedFrom && stateWrites.nearestWritesFrom(fedFrom)) ?? [stateWrites.capture(frames)],
    );
    const provider = {
      id,
      app,
      handle,
      store,
      watched,
      subscribers: 0,
      askedForName: new Set<number | string>(),
    };
    this.all.add(provider);
    return provider;
  }

  private attach(
    provider: Provider,
    { name: library, hasStateAsProp }: StoreLibrary,
    handle: object,
    store: Store,
    token: string,
  ): StoreProvider {
    amendProvider(this.stream, provider, {
      kind: 'store',
      token,
      inferred: provider.facts.inferred ?? (token !== provider.facts.token || undefined),
      store: { library, details: store.details },
    });
    return (provider.store = this.watch(
      provider.id,
      provider.app,
      handle,
      store,
      hasStateAsProp ? provider.nearest : null,
    ));
  }

  private declare(
    subscriber: Instance,
    library: StoreLibrary,
    handle: object,
    store: Store,
    noun?: string,
  ): StoreProvider {
    const { app } = subscriber;
    const { stream } = this;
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
      token: nameOf(library, store, subscriber, noun),
      tokenId: stream.identityOf(handle),
      inferred: true,
      kind: 'store',
      store: { library: library.name, details: store.details },
    };
    stream.emit(facts);
    this.clues.store(facts.id, store.code, subscriber, store.name === undefined);
    const provider = this.watch(facts.id, app, handle, store);
    this.unprovided.set(
      app,
      (this.unprovided.get(app) ?? new Map<object, StoreProvider>()).set(handle, provider),
    );
    return provider;
  }

  private removeUnprovided(provider: StoreProvider): void {
    this.close(provider);
    this.unprovided.get(provider.app)?.delete(provider.handle);
    this.stream.remove(provider.id);
  }

  private close(provider: StoreProvider): void {
    provider.watched.stop();
    this.all.delete(provider);
  }
}
