import type { Cause, ProviderEvent } from '../../../src/protocol/events.ts';
import { overlaps } from '../../../src/protocol/paths.ts';
import { type Diff, type Difference, diffValues } from '../../values/diff.ts';
import type { FieldsCopy } from '../../values/in-place.ts';
import type { App } from '../apps.ts';
import { type Context, contextOf, type Fiber } from '../internals.ts';
import type { ChangedAt } from '../reads/read-paths.ts';
import { isElement, likenessOf, SAME_DATA } from '../same-data.ts';
import type { Sighting } from '../stores/sightings.ts';
import type { StoreProvider } from '../stores/store-providers.ts';
import type { Tracker } from '../tracker.ts';
import { type ContextName, nameContext, variableInConsumer, variableOf } from './context-names.ts';
import { sourcesByCauses, sourcesByIdentity } from './derived-from.ts';
import type { Instance } from './instances.ts';
import { howMade } from './memos.ts';
import { writerOf } from './provider-host.ts';

/** One mounted context provider, which is both a scope and its provider. */
export interface Provided {
  id: number;
  scopeId: number;
  app: App;
  parent: Provided | null;
  context: Context;
  host: Instance | null;
  facts: ProviderEvent;
  value: unknown;
  sighting: Sighting;
  store: StoreProvider | undefined;
  /** How many values it has had after the first. */
  version: number;
  /** `causes` are those of its renders, by whether they read what changed, which consumers share. */
  change:
    | {
        id: number;
        changed: ChangedAt[];
        inPlace: ChangedAt[];
        recreated: string[];
        causes: Map<boolean | null, Cause[]>;
      }
    | undefined;
  /** The value's fields when it was provided, to tell what is changed in place before the next one. */
  copy: FieldsCopy | undefined;
  /** A consumer that rendered for the last change may have needed to. */
  mattered: boolean;
}

export function nearestProvider(scope: Provided | null, context: Context): Provided | null {
  let provided = scope;
  while (provided && provided.context !== context) provided = provided.parent;
  return provided;
}

/** The fields of a store are its library's, and are not compared. */
function replaced(before: unknown, after: unknown): Diff {
  return { changed: [{ path: '', before, after }], recreated: [], truncated: false };
}

/** JSX makes a new element each time, as a render makes new functions. One with the same data is no change. */
function moveEqualElements(diff: Diff): void {
  const isEqual = ({ before, after }: Difference): boolean =>
    isElement(after) && likenessOf(before, after) === SAME_DATA;
  const equal = diff.changed.filter(isEqual);
  if (equal.length === 0) return;
  diff.recreated.push(...equal.map(({ path }) => path));
  diff.changed = diff.changed.filter((difference) => !equal.includes(difference));
}

export class Providers {
  private readonly tracker: Tracker;
  /** Null for one that only provides again the store that is provided above it, as react-redux's `connect` does. */
  private readonly byFiber = new Map<Fiber, Provided | null>();
  private readonly names = new WeakMap<Context, ContextName & { offset?: number; definition?: number }>();

  private readonly unprovidedNames = new WeakMap<Context, string>();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  /** Undefined for one that is new. */
  of(fiber: Fiber): Provided | null | undefined {
    const found = this.byFiber.get(fiber);
    return found === undefined && fiber.alternate ? this.byFiber.get(fiber.alternate) : found;
  }

  /** For a context that may have no provider. */
  nameOf(context: Context, consumer?: Instance): string {
    const known = this.names.get(context)?.name ?? this.unprovidedNames.get(context);
    if (known !== undefined) return known;
    const variable = consumer && variableInConsumer(context, consumer);
    const { name } = nameContext(context, context._currentValue, null, variable);
    this.unprovidedNames.set(context, name);
    return name;
  }

  mount(fiber: Fiber, app: App, nearest: Instance | null, parent: Provided | null): Provided | null {
    const { stream, declarations, sightings, clues } = this.tracker;
    const [context, { value }] = [contextOf(fiber), fiber.memoizedProps];
    const sighting = sightings.of(value);
    const outer = sighting.handle && nearestProvider(parent, context);
    if (outer && outer.sighting.handle === sighting.handle && outer.value !== value) {
      this.byFiber.set(fiber, null);
      return null;
    }
    const written = sighting.adapter?.hasOwnProvider && nearest ? nearest.fiber : fiber;
    const host = writerOf(written, written === fiber ? nearest : nearest!.parent);
    const naming = this.names.get(context) ?? this.name(fiber, context, host);
    const [scopeId, id] = [stream.nextId(), stream.nextId()];
    const facts: ProviderEvent = {
      type: 'provider',
      id,
      scope: scopeId,
      token: naming.name,
      tokenId: stream.identityOf(context),
      inferred: naming.inferred || undefined,
      kind: 'context',
    };
    const provided: Provided = {
      id,
      scopeId,
      app,
      parent,
      context,
      host,
      facts,
      value,
      sighting,
      store: undefined,
      version: 0,
      change: undefined,
      copy: sighting.isStore ? undefined : this.tracker.copies.of(value),
      mattered: false,
    };
    this.byFiber.set(fiber, provided);
    declarations.provider(provided);
    if (host && host.reads.length > 0) this.derive(provided, sourcesByIdentity(host, value));
    this.declare(provided, nearest);
    const offset = naming.definition === host?.definition.id ? naming.offset : undefined;
    // A store that is handed to a library's provider component is of whoever wrote that component's element.
    if (
      provided.store &&
      host &&
      written === fiber &&
      Object.values(host.fiber.memoizedProps).some((prop) => prop === value || prop === sighting.handle)
    )
      clues.provider(provided, host.fiber, writerOf(host.fiber, host.parent), undefined, false);
    else clues.provider(provided, written, host, offset, naming.isWeak);
    if (host) clues.scope(scopeId, host);
    return provided;
  }

  /** Says whether it has a new value. */
  update(provided: Provided, fiber: Fiber, nearest: Instance | null): boolean {
    const { stream, sightings, copies } = this.tracker;
    const [before, { value }] = [provided.value, fiber.memoizedProps];
    if (Object.is(before, value)) return false;
    const [old, sighting] = [provided.sighting, sightings.of(value)];
    const isSameStore = old.handle !== undefined && old.handle === sighting.handle;
    const isOtherStore = !isSameStore && (old.isStore || sighting.isStore);
    const diff = isOtherStore ? replaced(before, value) : diffValues(isSameStore ? value : before, value);
    moveEqualElements(diff);
    const written = provided.copy && !diff.truncated ? copies.changesSince(provided.copy) : [];
    const isListed = ({ path }: Difference): boolean => diff.changed.some((it) => overlaps(it.path, path));
    diff.changed.push(...written.filter((change) => !isListed(change)));
    provided.copy = sighting.isStore ? undefined : copies.of(value, provided.copy);
    provided.value = value;
    provided.sighting = sighting;
    provided.mattered = false;
    provided.version++;
    // Only the paths are kept, so that the old value can go.
    const changed = diff.changed.map(({ path, kind }) => ({ path, kind }));
    const inPlace = written.map(({ path }) => ({ path }));
    const { host } = provided;
    const isOfInterest = host?.causes && (diff.changed.length === 0 || diff.recreated.length > 0);
    const id = stream.change(
      provided.id,
      diff,
      isOfInterest ? howMade(host, value, diff.recreated) : undefined,
    );
    provided.change = { id, changed, inPlace, recreated: diff.recreated, causes: new Map() };
    if (sighting !== old && !sighting.isLike(old)) {
      this.release(provided, old);
      this.declare(provided, nearest);
    }
    const causes = provided.host?.causes;
    if (causes && diff.changed.length > 0) this.derive(provided, sourcesByCauses(causes));
    return true;
  }

  /** Says a fact about a declared provider again. */
  amend(provided: Provided, facts: Partial<ProviderEvent>): void {
    this.tracker.stream.emit((provided.facts = { ...provided.facts, ...facts }));
  }

  unmounted(fiber: Fiber): void {
    const provided = this.of(fiber);
    this.byFiber.delete(fiber);
    if (fiber.alternate) this.byFiber.delete(fiber.alternate);
    if (!provided) return;
    this.release(provided, provided.sighting);
    this.tracker.stream.remove(provided.id);
    this.tracker.stream.remove(provided.scopeId);
  }

  clear(): void {
    this.byFiber.clear();
  }

  private name(
    fiber: Fiber,
    context: Context,
    host: Instance | null,
  ): ContextName & { offset?: number; definition?: number } {
    const variable = host ? variableOf(fiber, host) : undefined;
    const name = nameContext(context, fiber.memoizedProps.value, host, variable?.name);
    const naming = { ...name, offset: variable?.offset, definition: host?.definition.id };
    this.names.set(context, naming);
    return naming;
  }

  private declare(provided: Provided, nearest: Instance | null): void {
    const { stream, stores, listeners } = this.tracker;
    const { sighting } = provided;
    if (sighting.handle && stores.provide(provided, nearest)) return;
    const library = sighting.isStore ? sighting.emitters[0]?.library.name : undefined;
    if (library) this.amend(provided, { kind: 'emitter', store: { library } });
    else if (provided.version > 0) this.amend(provided, { kind: 'context', store: undefined });

    stream.expose(provided.id, () => provided.value);
    listeners.provide(provided);
  }

  private release(provided: Provided, sighting: Sighting): void {
    this.tracker.stores.withdraw(provided);
    this.tracker.listeners.withdraw(provided, sighting);
  }

  private derive(provided: Provided, sources: number[]): void {
    const known = provided.facts.derivesFrom ?? [];
    if (sources.some((id) => !known.includes(id)))
      this.amend(provided, { derivesFrom: [...new Set([...known, ...sources])] });
  }
}
