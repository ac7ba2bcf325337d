import type { Cause } from '../../../src/protocol/events.ts';
import { storeLibraries } from '../../stores/libraries.ts';
import type { HookSelection, StoreLibrary } from '../../stores/store-library.ts';
import type { Tracker } from '../tracker.ts';
import type { Instance } from '../tree/instances.ts';
import { Binding } from './binding.ts';
import { componentOf } from './store-providers.ts';

interface Found {
  adapter: StoreLibrary;
  selection: HookSelection;
}

export interface Bindings {
  all: Binding[];
  /** Hooks and effects that are a library's, and not the app's. */
  claimedHooks: number[];
  claimedEffects: unknown[];
  /** A library's wrapper has these on behalf of the component that it wraps. */
  forChild: Found[];
}

function findSelections(instance: Instance): Found[] {
  const component = componentOf(instance);
  const found: Found[] = [];
  if (component.hooks.length === 0) return found;
  for (const adapter of storeLibraries) {
    if (!adapter.selections) continue;
    component.handles = [];
    for (const { provided } of instance.reads) {
      if (provided?.sighting.adapter === adapter) component.handles.push(provided.sighting.handle!);
    }
    for (const selection of adapter.selections(component)) {
      const { slot } = selection;
      const isTaken = found.some((other) => other.selection.slot === slot && other.adapter !== adapter);
      if (!isTaken) found.push({ adapter, selection });
    }
  }
  return found;
}

/** Keeps each component's subscriptions to stores, and says when a selector is why it rendered. */
export class Selections {
  private readonly tracker: Tracker;
  private readonly unreported = new Set<Binding>();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  /** For a component that rendered. `isExplained`: something else would have made it render. */
  update(instance: Instance, isExplained: boolean): Cause[] | undefined {
    if (instance.definition.usesStores === false && instance.parent?.bindings === undefined) return undefined;
    return this.rebind(instance, isExplained);
  }

  private rebind(instance: Instance, isExplained: boolean): Cause[] | undefined {
    const { definition } = instance;
    const lent = instance.parent?.bindings?.forChild;
    if (definition.usesStores === false && !lent?.length) return undefined;
    const own = definition.usesStores === false ? [] : findSelections(instance);
    definition.usesStores ??= own.length > 0;
    const wanted = [...(lent ?? []), ...own.filter(({ selection }) => !selection.forChild)];
    if (own.length === 0 && wanted.length === 0 && !instance.bindings) return undefined;

    const before = instance.bindings?.all ?? [];
    const causes: Cause[] = [];
    const all = wanted.flatMap((found, index) => {
      const binding = this.bind(instance, found, before[index]);
      const cause = binding?.rendered(found.selection, isExplained);
      if (cause) causes.push(cause);
      binding?.follow(this.tracker.rendering.probes.of(found.selection.slot.getSnapshot));
      binding?.declare(instance.id);
      return binding ?? [];
    });
    for (const binding of before) {
      if (all.includes(binding)) continue;
      binding.end();
      this.tracker.stream.remove(binding.id);
    }
    const claims = own.flatMap(({ selection }) =>
      selection.forChild ? [] : [selection.slot, ...(selection.libraryHooks ?? [])],
    );
    instance.bindings = {
      all,
      claimedHooks: claims.map((slot) => slot?.position ?? -1),
      claimedEffects: claims.flatMap((slot) =>
        slot?.kind === 'effect' ? slot.value : (slot?.effects ?? []),
      ),
      forChild: own.filter(({ selection }) => selection.forChild),
    };
    return causes.length > 0 ? causes : undefined;
  }

  unmounted({ bindings }: Instance): void {
    for (const binding of bindings!.all) binding.end();
  }

  flush(): void {
    for (const binding of this.unreported) binding.report();
  }

  private bind(
    instance: Instance,
    { adapter, selection }: Found,
    old: Binding | undefined,
  ): Binding | undefined {
    const { stream, stores } = this.tracker;
    const kept = old?.isToStoreOf(selection) ? old : undefined;
    const provider = kept?.provider ?? stores.find(instance, adapter, selection.handle);
    if (!provider) return undefined;
    stores.touch(provider);
    provider.store.observe?.(selection, provider.watched.report, kept?.selection);
    return kept ?? new Binding(stream, this.unreported, provider, selection);
  }
}
