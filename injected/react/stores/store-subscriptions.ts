import type { Cause, CountedStoreUse } from '../../../src/protocol/events.ts';
import type { HookSlot } from '../../stores/hook-slot.ts';
import { storeLibraries } from '../../stores/libraries.ts';
import { externalStore } from '../../stores/libraries/external-store.ts';
import type { HookSelection, StoreLibrary } from '../../stores/store-library.ts';
import type { Stream } from '../../stream/stream.ts';
import { compareData, SAME_DATA } from '../../values/compare.ts';
import type { Instance, LibraryHooks } from '../records.ts';
import type { Selectors } from '../renders/causes.ts';
import { componentOf } from '../state/component-view.ts';
import type { SelectorWatcher } from './selector-watcher.ts';
import type { StoreProviders } from './store-providers.ts';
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

function findSelections(instance: Instance, libraries: StoreLibrary[]): Found[] {
  if (libraries.length === 0) return [];
  const component = componentOf(instance);
  const found: Found[] = [];
  if (component.hooks.length === 0) return found;
  for (const library of libraries) {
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

/** A component always calls the same hooks. But a hook that has no store yet may pass for a general one. */
function librariesIn(found: Found[]): StoreLibrary[] {
  const libraries = new Set(found.map(({ library }) => library));
  return libraries.has(externalStore) ? storeLibraries : [...libraries];
}

/** A shared slot that none of its selections explains is left to count as the component's state. */
function libraryHooksOf(found: Found[], causing: Set<HookSlot>): LibraryHooks {
  const slots = found.flatMap(({ selection: { slot, isSlotShared, libraryHooks = [] } }) =>
    isSlotShared && !causing.has(slot) ? libraryHooks : [slot, ...libraryHooks],
  );
  return {
    positions: slots.map((slot) => slot?.position ?? -1),
    effects: slots.flatMap((slot) => (slot?.kind === 'effect' ? slot.value : (slot?.effects ?? []))),
  };
}

/** Which of a component's calls of the same hooks this selection stands for. */
function useOf({ library, selection }: Found, all: Found[]): CountedStoreUse {
  const slots = all.flatMap((each) =>
    each.library === library && each.selection.namedBy ? each.selection.slot : [],
  );
  const calls = [...new Set(slots)];
  // One slot can read many stores, each by a property of its own.
  if (selection.namedBy!.as === 'holder') return { ...selection.namedBy!, index: 0, count: 1 };
  return { index: calls.indexOf(selection.slot), count: calls.length, ...selection.namedBy! };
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
    if (instance.definition.storeLibraries?.length === 0 && instance.parent?.libraryHooks === undefined)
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
    if (definition.storeLibraries?.length === 0 && !fromWrapper?.length) return undefined;
    const found = findSelections(instance, definition.storeLibraries ?? storeLibraries);
    definition.storeLibraries ??= librariesIn(found);
    if (found.length === 0 && !fromWrapper?.length && !instance.libraryHooks) return undefined;

    const own = found.filter(({ selection }) => !selection.forChild);
    const forChild = found.filter(({ selection }) => selection.forChild);
    const last = this.subscribers.get(instance);
    const left = [...(last?.subscriptions ?? [])];
    const causes: Cause[] = [];
    const causing = new Set<HookSlot>();
    const subscriptions = [...(fromWrapper ?? []), ...own].flatMap((each) => {
      const { selection } = each;
      const subscription = this.subscribe(instance, each, left);
      if (!subscription) return [];
      const cause = subscription.rendered(selection, isExplained);
      if (cause) causes.push(cause);
      if (cause) causing.add(selection.slot);
      subscription.follow(this.selectors.runsOf(selection.slot.getSnapshot));
      subscription.declare(instance.id);
      if (selection.namedBy)
        this.providers.locate(subscription.provider, instance, selection.namedBy, () => useOf(each, own));
      return subscription;
    });
    for (const subscription of left) {
      subscription.end();
      this.stream.remove(subscription.id);
    }
    const ofWrapper = isExplained ? undefined : this.causeOfWrapper(instance, forChild[0], last?.forChild[0]);
    if (ofWrapper) causes.push(ofWrapper);
    instance.libraryHooks = libraryHooksOf(ofWrapper ? found : own, causing);
    this.subscribers.set(instance, { subscriptions, forChild });
    return causes.length > 0 ? causes : undefined;
  }

  /** A wrapper renders for the selector that it runs for its child, so a fix of that selector spares both. */
  private causeOfWrapper(instance: Instance, found?: Found, before?: Found): Cause | undefined {
    if (!found?.selection.selector || !before || before.selection.result === found.selection.result)
      return undefined;
    const provider = this.providers.find(instance, found.library, found.selection.handle!);
    if (!provider) return undefined;
    this.providers.pollOnce(provider, instance, found.selection);
    const sameData = compareData(before.selection.result, found.selection.result) === SAME_DATA || undefined;
    return { kind: 'selector', provider: provider.id, change: provider.watched.lastChange?.id, sameData };
  }

  /** Takes the subscription that goes on, if there is one, out of those that are `left` from the last render. */
  private subscribe(
    instance: Instance,
    { library, selection }: Found,
    left: StoreSubscription[],
  ): StoreSubscription | undefined {
    const { handle, namedBy } = selection;
    if (!handle) return undefined;
    const index = left.findIndex((old) => old.isSameHookAs(selection));
    const kept = index < 0 ? undefined : left.splice(index, 1)[0];
    const provider = kept?.provider ?? this.providers.find(instance, library, handle, namedBy?.noun);
    if (!provider) return undefined;
    this.providers.pollOnce(provider, instance, selection);
    this.providers.observe(provider, instance, selection, kept?.selection);
    return kept ?? new StoreSubscription(this.stream, this.unreported, provider, selection);
  }
}
