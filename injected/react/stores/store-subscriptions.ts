import type { Cause } from '../../../src/protocol/events.ts';
import { storeLibraries } from '../../stores/libraries.ts';
import type { HookSelection, StoreLibrary } from '../../stores/store-library.ts';
import type { Stream } from '../../stream/stream.ts';
import type { Instance, LibraryHooks } from '../records.ts';
import type { Selectors } from '../renders/causes.ts';
import type { SelectorWatcher } from './selector-watcher.ts';
import { componentOf, type StoreProviders } from './store-providers.ts';
import { StoreSubscription } from './store-subscription.ts';

interface Found {
  library: StoreLibrary;
  selection: HookSelection;
}

interface Subscriber {
  subscriptions: StoreSubscription[];
  /** A library's wrapper, such as `connect`, has these on behalf of the component that it wraps. */
  forChild: Found[];
}

function findSelections(instance: Instance): Found[] {
  const component = componentOf(instance);
  const found: Found[] = [];
  if (component.hooks.length === 0) return found;
  for (const library of storeLibraries) {
    if (!library.selections) continue;
    component.handles = [];
    for (const { provider } of instance.contexts) {
      if (provider?.stores.library === library) component.handles.push(provider.stores.handle!);
    }
    for (const selection of library.selections(component)) {
      const { slot } = selection;
      const isTaken = found.some((other) => other.selection.slot === slot && other.library !== library);
      if (!isTaken) found.push({ library, selection });
    }
  }
  return found;
}

function libraryHooksOf(found: Found[]): LibraryHooks {
  const slots = found.flatMap(({ selection }) => [selection.slot, ...(selection.libraryHooks ?? [])]);
  return {
    positions: slots.map((slot) => slot?.position ?? -1),
    effects: slots.flatMap((slot) => (slot?.kind === 'effect' ? slot.value : (slot?.effects ?? []))),
  };
}

/** Keeps each component's subscriptions to stores, and says when a selector is why it rendered. */
export class StoreSubscriptions implements Selectors {
  private readonly subscribers = new WeakMap<Instance, Subscriber>();
  private readonly unreported = new Set<StoreSubscription>();

  constructor(
    private readonly stream: Stream,
    private readonly providers: StoreProviders,
    private readonly selectors: SelectorWatcher,
  ) {}

  update(instance: Instance, isExplained: boolean): Cause[] | undefined {
    // Most components use no store, and this is all that their renders pay.
    if (instance.definition.usesStores === false && instance.parent?.libraryHooks === undefined)
      return undefined;
    return this.resubscribe(instance, isExplained);
  }

  unmounted(instance: Instance): void {
    for (const subscription of this.subscribers.get(instance)!.subscriptions) subscription.end();
  }

  flush(): void {
    for (const subscription of this.unreported) subscription.report();
  }

  private resubscribe(instance: Instance, isExplained: boolean): Cause[] | undefined {
    const { definition, parent } = instance;
    const fromWrapper = parent ? this.subscribers.get(parent)?.forChild : undefined;
    if (definition.usesStores === false && !fromWrapper?.length) return undefined;
    const found = definition.usesStores === false ? [] : findSelections(instance);
    definition.usesStores ??= found.length > 0;
    if (found.length === 0 && !fromWrapper?.length && !instance.libraryHooks) return undefined;

    const own = found.filter(({ selection }) => !selection.forChild);
    const before = this.subscribers.get(instance)?.subscriptions ?? [];
    const causes: Cause[] = [];
    const subscriptions = [...(fromWrapper ?? []), ...own].flatMap((each, index) => {
      const subscription = this.subscribe(instance, each, before[index]);
      if (!subscription) return [];
      const cause = subscription.rendered(each.selection, isExplained);
      if (cause) causes.push(cause);
      subscription.follow(this.selectors.runsOf(each.selection.slot.getSnapshot));
      subscription.declare(instance.id);
      return subscription;
    });
    for (const subscription of before) {
      if (subscriptions.includes(subscription)) continue;
      subscription.end();
      this.stream.remove(subscription.id);
    }
    instance.libraryHooks = libraryHooksOf(own);
    this.subscribers.set(instance, { subscriptions, forChild: found.filter((each) => !own.includes(each)) });
    return causes.length > 0 ? causes : undefined;
  }

  private subscribe(
    instance: Instance,
    { library, selection }: Found,
    old: StoreSubscription | undefined,
  ): StoreSubscription | undefined {
    const kept = old?.isToStoreOf(selection) ? old : undefined;
    const provider = kept?.provider ?? this.providers.find(instance, library, selection.handle);
    if (!provider) return undefined;
    this.providers.pollOnce(provider);
    provider.store.observe?.(selection, provider.watched.report, kept?.selection);
    return kept ?? new StoreSubscription(this.stream, this.unreported, provider, selection);
  }
}
