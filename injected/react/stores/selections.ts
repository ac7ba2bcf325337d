import type { Cause, SubscriptionEvent } from '../../../src/protocol/events.ts';
import { outermost } from '../../../src/protocol/paths.ts';
import { toJson } from '../../natives.ts';
import { storeAdapters } from '../../stores/list.ts';
import { describeSelector, selectorPathsOf, UNKNOWN_SELECTOR_PATHS } from '../../stores/selector-paths.ts';
import type { Selection, StoreAdapter } from '../../stores/store.ts';
import { sourceOf } from '../../values/fields.ts';
import { previewOf } from '../../values/preview.ts';
import { readPathsOf } from '../reads/read-paths.ts';
import { likenessOf, SAME_DATA } from '../same-data.ts';
import type { Tracker } from '../tracker.ts';
import type { Instance } from '../tree/instances.ts';
import type { Probe } from './probes.ts';
import { componentOf, type StoreProvider } from './store-providers.ts';

interface Found {
  adapter: StoreAdapter;
  selection: Selection;
}

/** One hook's subscription to a store. */
interface Binding {
  id: number;
  provider: StoreProvider;
  selection: Selection;
  probe: Probe | undefined;
  /** The store's last change at the component's last render. */
  seenChange: number | undefined;
  /** What was last declared, to tell whether it must be said again. */
  declared: string;
  /** Since the last batch. Runs are undefined where they cannot be seen. */
  runs: number | undefined;
  renders: number;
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
  for (const adapter of storeAdapters) {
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
    const { definition } = instance;
    const lent = instance.parent?.bindings?.forChild;
    if (definition.usesStores === false && !lent?.length) return undefined;
    const own = definition.usesStores === false ? [] : findSelections(instance);
    definition.usesStores ??= own.length > 0;
    const wanted = [...(lent ?? []), ...own.filter(({ selection }) => !selection.forChild)];
    if (own.length === 0 && wanted.length === 0 && !instance.bindings) return undefined;

    const before = instance.bindings?.all ?? [];
    const causes: Cause[] = [];
    const all = wanted.flatMap(
      (found, index) => this.bind(instance, found, before[index], isExplained, causes) ?? [],
    );
    for (const binding of before) if (!all.includes(binding)) this.end(binding, true);
    const claims = own.flatMap(({ selection }) =>
      selection.forChild ? [] : [selection.slot, ...(selection.claims ?? [])],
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
    for (const binding of bindings!.all) this.end(binding, false);
  }

  flush(): void {
    for (const binding of this.unreported) this.report(binding);
  }

  private bind(
    instance: Instance,
    found: Found,
    old: Binding | undefined,
    isExplained: boolean,
    causes: Cause[],
  ): Binding | undefined {
    const { stream, stores } = this.tracker;
    const { adapter, selection } = found;
    // An inline `subscribe` is a new function on each render, and still one store.
    const { handle } = selection;
    const isSameStore =
      old &&
      (old.selection.handle === handle ||
        (typeof handle === 'function' &&
          selection.isHandleInline === true &&
          sourceOf(handle) === sourceOf(old.selection.handle)));
    const provider = isSameStore ? old.provider : stores.find(instance, adapter, handle);
    if (!provider) return undefined;
    stores.touch(provider);
    provider.store.observe?.(
      selection,
      provider.watched.report,
      old?.provider === provider ? old.selection : undefined,
    );
    const change = provider.watched.lastChange?.id;
    let binding = old;
    let isNewResult = true;
    if (binding?.provider === provider) {
      isNewResult = !Object.is(binding.selection.slot.value, selection.slot.value);
      if (isNewResult && (change !== binding.seenChange || !isExplained)) {
        const sameData =
          likenessOf(binding.selection.result, selection.result) === SAME_DATA &&
          !Object.is(binding.selection.result, selection.result);
        causes.push({ kind: 'selector', provider: provider.id, change, sameData: sameData || undefined });
        binding.renders++;
      }
    } else {
      binding = {
        id: stream.nextId(),
        provider,
        selection,
        probe: undefined,
        seenChange: change,
        declared: '',
        runs: undefined,
        renders: 0,
      };
      provider.subscribers++;
    }
    binding.selection = selection;
    binding.seenChange = change;
    this.follow(binding, this.tracker.rendering.probes.of(selection.slot.getSnapshot));
    this.declare(instance, binding);
    if (binding.probe || (isNewResult && binding === old)) this.unreported.add(binding);
    return binding;
  }

  private follow(binding: Binding, probe: Probe | undefined): void {
    if (!probe || probe === binding.probe) return;
    const { stream } = this.tracker;
    const collect = (): void => {
      binding.runs = (binding.runs ?? 0) + probe.runs;
      probe.runs = 0;
      this.unreported.add(binding);
      stream.schedule();
    };
    binding.probe = probe;
    // React goes on calling the last one until this commit's passive effects have run.
    probe.ran = () => {
      if (binding.declared === '') return;
      if (!binding.provider.store.watch) binding.provider.watched.poll();
      collect();
    };
    collect();
  }

  /** Reads that were watched to the end are the truth. Frozen state hides them, and then the source may tell. */
  private pathsOf({ selection, probe, provider }: Binding): string[] | null {
    if (selection.paths) return outermost(selection.paths);
    if (!selection.selector || selection.unknownReason) return null;
    const watched = probe?.trail && readPathsOf(probe.trail, probe.getState, false);
    if (watched?.paths && !watched.isCoarse) return watched.paths;
    const result = provider.store.state();
    return selectorPathsOf(
      selection.selector,
      result,
      selection.isResultKept ? undefined : { value: selection.result },
    );
  }

  private declare(instance: Instance, binding: Binding): void {
    const { selector, selectorName, labels, via, result, unknownReason } = binding.selection;
    const paths = this.pathsOf(binding);
    const declared = `${paths && toJson(paths)} ${labels ? toJson(labels) : ''} ${sourceOf(selector)}`;
    if (declared === binding.declared) return;
    binding.declared = declared;
    const facts: SubscriptionEvent = {
      type: 'subscription',
      id: binding.id,
      consumer: instance.id,
      provider: binding.provider.id,
      via,
      paths,
      unknownReason: paths ? undefined : (unknownReason ?? UNKNOWN_SELECTOR_PATHS),
      selector: {
        ...(selectorName ? { name: selectorName } : selector ? describeSelector(selector) : undefined),
        labels,
        result: previewOf(result),
      },
    };
    this.tracker.stream.emit(facts);
  }

  private report(binding: Binding): void {
    const { id: subscription, runs, renders, selection } = binding;
    this.tracker.stream.emit({
      type: 'selection',
      subscription,
      runs,
      renders,
      result: previewOf(selection.result),
    });
    binding.runs = runs === undefined ? undefined : 0;
    binding.renders = 0;
    this.unreported.delete(binding);
  }

  private end(binding: Binding, isAlone: boolean): void {
    if (this.unreported.has(binding)) this.report(binding);
    if (isAlone) this.tracker.stream.remove(binding.id);
    binding.declared = '';
    binding.provider.subscribers--;
  }
}
