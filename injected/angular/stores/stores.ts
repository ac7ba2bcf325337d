import type { ProviderEvent } from '../../../src/protocol/events.ts';
import { storeLibraries } from '../../stores/libraries.ts';
import type { ServiceSelection, StoreLibrary, StoreLinks } from '../../stores/store-library.ts';
import { WatchedStore } from '../../stores/watched-store.ts';
import type { Stream } from '../../stream/stream.ts';
import { fieldOf } from '../../values/fields.ts';
import { signalNodeOf } from '../internals/signals.ts';
import { captureWrite } from '../state/writes.ts';
import type { ClassClues } from '../naming/class-clues.ts';
import { amend } from '../records/declared.ts';
import type { Provider } from '../records/entities.ts';
import type { Subscriptions } from '../tree/subscriptions.ts';
import { guard, onDetach } from '../wrappers.ts';
import type { StoreLinker } from './links.ts';

const INNER_TOKENS = new Set(storeLibraries.flatMap(({ innerToken }) => innerToken ?? []));

export const isInnerToken = ({ facts }: Provider): boolean => INNER_TOKENS.has(facts.token);

/** Offers each service to the store libraries, and shows those that they recognise as stores. */
export class Stores {
  private readonly undos = new Map<Provider, (() => void)[]>();
  /** By the library's own object for the store. */
  private readonly opened = new WeakMap<object, { provider: Provider; links: StoreLinks }>();

  constructor(
    private readonly stream: Stream,
    private readonly clues: ClassClues,
    private readonly subscriptions: Subscriptions,
    private readonly linker: StoreLinker,
  ) {
    onDetach(() => this.undos.forEach((_, provider) => this.end(provider)));
  }

  /** True if the service is a store, or a library's view of one. */
  offer(provider: Provider, service: object): boolean {
    return storeLibraries.some((library) => {
      const handle = library.findInService?.(service);
      if (handle && this.open(provider, library, handle)) return true;
      const selection = library.serviceSelection?.(service);
      return selection !== undefined && this.addSelecting(provider, selection);
    });
  }

  /** The library made the store, but what is in it is the app's. */
  mark(
    provider: Provider,
    kind: ProviderEvent['kind'],
    store: ProviderEvent['store'],
    isExtended = false,
  ): void {
    provider.presumed = false;
    amend(this.stream, provider, { kind, store, origin: 'app', package: undefined });
    const definition = provider.consumer?.definition;
    if (definition && !isExtended) amend(this.stream, definition, { origin: 'library' });
  }

  onEnd(provider: Provider, undo: () => void): void {
    this.undos.set(provider, [...(this.undos.get(provider) ?? []), undo]);
  }

  end(provider: Provider): void {
    for (const undo of this.undos.get(provider) ?? []) undo();
    this.undos.delete(provider);
  }

  private open(provider: Provider, library: StoreLibrary, handle: object): boolean {
    const store = library.open(handle);
    if (!store) {
      const subject = library.token ? 'it' : provider.facts.token;
      this.stream.gap(
        'unsupported',
        `This version of ${library.name} is not known, so ${subject} shows as a plain service.`,
      );
      return false;
    }
    this.mark(provider, 'store', { library: library.name, details: store.details }, library.isExtended);
    const watched = new WatchedStore(this.stream, provider.facts.id, store, guard, (frames) => [
      captureWrite(this.stream, frames),
    ]);
    this.onEnd(provider, () => watched.stop());
    if (library.token && provider.unnamed) {
      amend(this.stream, provider, { token: library.token, inferred: true });
      provider.unnamed = false;
    }
    if (library.setUpBy) this.clues.storeSetUp(provider, library.setUpBy);
    if (library.madeBy && provider.unnamed) provider.madeBy = { names: library.madeBy, asked: new Set() };
    const links = this.linker.linksFor(provider, watched, (undo) => this.onEnd(provider, undo));
    this.opened.set(handle, { provider, links });
    store.link?.(links);
    return true;
  }

  /** The service keeps one signal for each label of a selector map. To read that signal is to select the label's path. */
  private addSelecting(provider: Provider, { handle, via, labels, signals }: ServiceSelection): boolean {
    const from = this.opened.get(handle);
    if (!from) return false;
    this.stream.expose(provider.facts.id, { read: () => signals });
    amend(this.stream, provider, { derivesFrom: [from.provider.facts.id] });
    if (provider.consumer)
      this.subscriptions.add(provider.consumer, from.provider, via, Object.values(labels)).facts.selector = {
        labels,
      };
    for (const [label, path] of Object.entries(labels)) {
      const signal = fieldOf(signals, label);
      if (!signalNodeOf(signal)) continue;
      from.links
        .selector(via, () => ({ paths: [path], selector: { labels: { [label]: path } } }))
        .resultIn(signal);
    }
    return true;
  }
}
