import type { ProviderEvent } from '../../../src/protocol/events.ts';
import type { Store } from '../../stores/store-library.ts';
import { WatchedStore } from '../../stores/watched-store.ts';
import { diffValues } from '../../values/diff.ts';
import { previewOf } from '../../values/preview.ts';
import { isObject } from '../../values/shape.ts';
import type { Consumer, Provider, Tie } from '../records.ts';
import { tieTo } from '../ties.ts';
import type { Tracker } from '../tracker.ts';
import { adoptEagleEyeContext, adoptEagleEyeStream } from './eagle-eye.ts';
import { adoptNgrxStore } from './ngrx-store.ts';
import type { Selection } from './selection.ts';
import { adoptSignalStore } from './signal-store.ts';

/** Takes a provider's value in, and answers true, if it is this library's. Each goes by shape. */
export type ServiceAdapter = (tracker: Tracker, provider: Provider, value: object) => boolean;

const adapters: ServiceAdapter[] = [
  adoptEagleEyeContext,
  adoptEagleEyeStream,
  adoptNgrxStore,
  adoptSignalStore,
];

/** The services that are a library's store, and the selectors on them. */
export class Stores {
  private readonly tracker: Tracker;
  private readonly stops = new Map<Provider, (() => void)[]>();
  private readonly watched = new WeakMap<object, { provider: Provider; store: WatchedStore }>();
  private readonly ran = new Set<Selection>();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  adopt(provider: Provider, value: object): boolean {
    return adapters.some((adapter) => adapter(this.tracker, provider, value));
  }

  /** The library made the store, but what is in it is the app's. */
  mark(provider: Provider, kind: ProviderEvent['kind'], store: ProviderEvent['store']): void {
    provider.presumed = false;
    this.tracker.amend(provider, { kind, store, origin: 'app', package: undefined });
    const definition = provider.consumer?.definition;
    if (definition) this.tracker.amend(definition, { origin: 'library' });
  }

  /** `handle` is the library's own object, by which its subscribers find it. */
  open(provider: Provider, library: string, handle: object, store: Store): WatchedStore {
    const { stream, host } = this.tracker;
    this.mark(provider, 'store', { library, details: store.details });
    const watched = new WatchedStore(stream, provider.facts.id, store, (entry) => host.guard(entry));
    this.watched.set(handle, { provider, store: watched });
    this.onEnd(provider, () => watched.stop());
    return watched;
  }

  byHandle(handle: object): { provider: Provider; store: WatchedStore } | undefined {
    return this.watched.get(handle);
  }

  onEnd(provider: Provider, stop: () => void): void {
    this.stops.set(provider, [...(this.stops.get(provider) ?? []), stop]);
  }

  end(provider: Provider): void {
    for (const stop of this.stops.get(provider) ?? []) stop();
    this.stops.delete(provider);
  }

  endAll(): void {
    for (const provider of this.stops.keys()) this.end(provider);
  }

  noteRun(selection: Selection, result: unknown): void {
    const hasRun = 'result' in selection;
    selection.isNew = !hasRun || !Object.is(selection.result, result);
    if (selection.isNew)
      selection.sameData =
        hasRun && isObject(result) && diffValues(selection.result, result).changed.length === 0;
    selection.result = result;
    selection.runs = (selection.runs ?? 0) + 1;
    this.ran.add(selection);
    this.tracker.stream.schedule();
  }

  subscribed(selection: Selection, subscription: number): void {
    selection.subscription ??= subscription;
    if (selection.runs) this.ran.add(selection);
  }

  /** Ties a consumer that reads a selector's signal. */
  tie(consumer: Consumer, selection: Selection): Tie | undefined {
    if (consumer.removed || consumer.provider === selection.provider) return undefined;
    let tie = consumer.ties.find((known) => known.selection === selection);
    if (tie) return tie;
    tie = tieTo(this.tracker, consumer, selection.provider, selection.via);
    tie.selection = selection;
    Object.assign(tie.facts, selection.describe());
    this.subscribed(selection, tie.facts.id);
    return tie;
  }

  flush(): void {
    for (const selection of this.ran) {
      const { subscription, runs, result } = selection;
      if (subscription === undefined) continue;
      this.tracker.stream.emit({
        type: 'selection',
        subscription,
        runs,
        renders: 0,
        result: previewOf(result),
      });
      selection.runs = 0;
    }
    this.ran.clear();
  }
}
