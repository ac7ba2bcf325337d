import { generalPath } from '../../../src/protocol/paths.ts';
import type { Stream } from '../../stream/stream.ts';
import { diffValues } from '../../values/compare.ts';
import type { Diff, Difference } from '../../values/diff.ts';
import { addChangesInPlace } from '../../values/mutations.ts';
import { type Fiber, propsOf } from '../internals/fiber.ts';
import type { App, EmitterInValue, Instance, Provider, StoresInValue } from '../records.ts';
import { amendProvider, type Providers } from '../tree/providers.ts';
import { hasStateCause, upstreamByCauses, upstreamByIdentity } from './derived-from.ts';
import { addNewClosures, howMade } from './memos.ts';
import type { MissedChanges } from './missed-changes.ts';
import { setProvided } from './own-state.ts';
import type { ProviderRemounts } from './provider-remounts.ts';
import { makerOfStore } from './store-makers.ts';
import type { ValueCopies } from './value-copies.ts';
import type { ValueWriters } from './value-writers.ts';

const PATHS_IN_A_HASH = 4;

/** How the stores' layer takes part in a provider's life. */
export interface ProvidedStores {
  storesIn(value: unknown): StoresInValue;
  /** Shows the provider as the store that is its value. False if the store's version is not known. */
  showAsStore(provider: Provider, nearest: Instance | null): boolean;
  showEmitters(provider: Provider): void;
  /** The provider no longer has these in its value. */
  withdraw(provider: Provider, stores: StoresInValue): void;
}

/** The fields of a store are its library's, and are not compared. */
function replaced(before: unknown, after: unknown): Diff {
  return { changed: [{ path: '', before, after }], recreated: [], truncated: false };
}

function hashOf({ changed }: Diff): number {
  let hash = 0;
  for (const { path } of changed.slice(0, PATHS_IN_A_HASH))
    for (const character of generalPath(path)) hash = (hash * 31 + character.charCodeAt(0)) | 0;
  return hash;
}

function areSameStores(before: StoresInValue, { handle, emitters }: StoresInValue): boolean {
  const isSame = ({ emitter, path }: EmitterInValue, index: number): boolean =>
    emitter === emitters[index]!.emitter && path === emitters[index]!.path;
  return (
    handle === before.handle && emitters.length === before.emitters.length && before.emitters.every(isSame)
  );
}

/** Follows the value of each provider from its mount to its unmount, and reports each change. */
export class ProviderValues {
  constructor(
    private readonly stream: Stream,
    private readonly providers: Providers,
    private readonly copies: ValueCopies,
    private readonly writers: ValueWriters,
    private readonly missed: MissedChanges,
    private readonly remounts: ProviderRemounts,
    private readonly stores: ProvidedStores,
  ) {}

  mount(fiber: Fiber, app: App, nearest: Instance | null, parent: Provider | null): Provider | null {
    const { value } = propsOf(fiber);
    const provider = this.providers.add(fiber, app, nearest, parent, this.stores.storesIn(value));
    if (!provider) return null;
    const { host, stores } = provider;
    if (!stores.isStore) provider.copy = this.copies.of(value);
    if (host && host.contexts.length > 0) this.addUpstream(provider, upstreamByIdentity(host, value));
    this.writers.mounted(provider, nearest);
    this.show(provider, nearest);
    this.providers.locate(provider, fiber, nearest);
    this.missed.renewed(provider);
    const remount = this.remounts.of(provider, fiber, nearest);
    if (remount) amendProvider(this.stream, provider, { remount });
    return provider;
  }

  /** Says whether it has a new value. */
  update(provider: Provider, fiber: Fiber, nearest: Instance | null): boolean {
    const { value } = propsOf(fiber);
    if (Object.is(provider.value, value)) {
      if (hasStateCause(provider.host?.causes))
        this.missed.look(provider, () => this.writers.behind(provider.host!));
      return false;
    }
    const [{ host, stores: oldStores, value: oldValue }, stores] = [provider, this.stores.storesIn(value)];
    const { diff, written } = this.compare(provider, value, stores);
    provider.copy = stores.isStore ? undefined : this.copies.of(value, provider.copy);
    provider.value = value;
    provider.stores = stores;
    provider.wasNeeded = false;
    provider.version++;
    this.missed.renewed(provider);
    const isRecreated = host?.causes && (diff.changed.length === 0 || diff.recreated.length > 0);
    const made = isRecreated ? howMade(host, value, diff.recreated) : undefined;
    if (made?.memos) addNewClosures(diff, made.memos, oldValue, value);
    provider.hasHadNewData ||= diff.changed.length > 0;
    provider.change = {
      id: this.stream.change(provider.id, diff, this.writers.of(provider, fiber, oldValue, diff), {
        ...made,
        missedBy: written.length > 0 ? this.missed.inNewValue(provider, oldValue, written) : undefined,
        madeAnewIn:
          diff.changed.length > 0 ? makerOfStore(provider, oldValue, oldStores, diff)?.id : undefined,
      }),
      changed: diff.changed.map(({ path, kind }) => ({ path, kind })),
      inPlace: written.map(({ path }) => ({ path })),
      recreated: diff.recreated,
      hash: this.stream.attention.maySaveWork ? hashOf(diff) : 0,
      causes: new Map(),
    };
    if (stores !== oldStores && !areSameStores(oldStores, stores)) {
      this.stores.withdraw(provider, oldStores);
      this.show(provider, nearest);
    }
    if (host?.causes && diff.changed.length > 0) this.addUpstream(provider, upstreamByCauses(host.causes));
    return true;
  }

  unmount(fiber: Fiber): void {
    const provider = this.providers.of(fiber);
    if (provider) {
      this.remounts.unmounted(provider);
      this.missed.removed(provider);
      this.stores.withdraw(provider, provider.stores);
    }
    this.providers.remove(fiber);
  }

  /** `written` is what was changed in place in the old value. The diff has that too. */
  private compare(
    { value: before, stores: oldStores, copy }: Provider,
    value: unknown,
    stores: StoresInValue,
  ): { diff: Diff; written: Difference[] } {
    const isSameStore = oldStores.handle !== undefined && oldStores.handle === stores.handle;
    const isOtherStore = !isSameStore && (oldStores.isStore || stores.isStore);
    const diff = isOtherStore ? replaced(before, value) : diffValues(isSameStore ? value : before, value);
    const written = copy && !diff.truncated ? this.copies.changesSince(copy) : [];
    addChangesInPlace(diff, written);
    return { diff, written };
  }

  private show(provider: Provider, nearest: Instance | null): void {
    const { stream } = this;
    const { handle, isStore, emitters, stateOf } = provider.stores;
    if (handle && this.stores.showAsStore(provider, nearest)) return;
    const library = isStore ? emitters[0]?.library.name : undefined;
    if (library) amendProvider(stream, provider, { kind: 'emitter', store: { library } });
    else if (stateOf) amendProvider(stream, provider, { kind: 'context', store: { library: stateOf.name } });
    else if (provider.version > 0) amendProvider(stream, provider, { kind: 'context', store: undefined });
    stream.expose(provider.id, {
      read: () => provider.value,
      set: (steps, value) => setProvided(provider, steps, value),
    });
    this.stores.showEmitters(provider);
  }

  private addUpstream(provider: Provider, upstream: number[]): void {
    const known = provider.facts.derivesFrom ?? [];
    if (upstream.some((id) => !known.includes(id)))
      amendProvider(this.stream, provider, { derivesFrom: [...new Set([...known, ...upstream])] });
  }
}
