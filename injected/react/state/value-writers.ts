import type { Cause } from '../../../src/protocol/events.ts';
import { generalPath, pathSteps, stepKey } from '../../../src/protocol/paths.ts';
import type { Stream } from '../../stream/stream.ts';
import { type HeldWrite, type PathsWrite, unknownWrite } from '../../stream/writes.ts';
import type { Diff } from '../../values/diff.ts';
import { fieldOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { alternateOf, type Fiber, isClass, topFiberOf } from '../internals/fiber.ts';
import { type ChangedState, changedStatesOf } from '../internals/hooks.ts';
import { ownerOf } from '../naming/owner.ts';
import type { App, Instance, Provider } from '../records.ts';
import { hasStateCause, isOwnReason, isUnread } from './derived-from.ts';
import type { StateWrites } from './state-writes.ts';

const MOST_WRITES = 8;
const MOST_REMEMBERED = 50;
const BY_HOT_RELOAD = unknownWrite('A hot reload made the value anew.');
const NO_CAUSE = unknownWrite(
  'No state was set for it. It came from a deferred value, a retry or a forced update.',
);

/** Whether the value has this state at the start of the path, or a field of it that has changed. */
function holds({ before, after }: ChangedState, oldValue: unknown, value: unknown, path: string): boolean {
  if (Object.is(value, after)) return true;
  const key = stepKey(pathSteps(path)[0] ?? '');
  const [oldField, field] = [fieldOf(oldValue, key), fieldOf(value, key)];
  if (Object.is(field, after) && Object.is(oldField, before)) return true;
  return isObject(after) && Object.hasOwn(after, key) && Object.is(field, fieldOf(after, key));
}

/** Follows the causes of a provider's new value back to the writes that made it. */
export class ValueWriters {
  /** Many providers beneath one component share its writes. */
  private readonly inCommit = new Map<Instance, PathsWrite[]>();
  /** By provider: the paths that each stack has changed so far, for deciding on a break before the render. */
  private readonly pathsByStack = new WeakMap<Provider, Map<number, string[]>>();

  constructor(
    private readonly stream: Stream,
    private readonly states: StateWrites,
    providers: { all(): Iterable<Provider> },
  ) {
    states.onWriting = (instance, write) => {
      for (const provider of providers.all()) this.mayBeChanging(provider, instance, write);
    };
  }

  mounted({ host }: Provider, nearest: Instance | null): void {
    for (let above = nearest; above && !above.isAboveProvider; above = above.parent)
      above.isAboveProvider = true;
    if (host) this.states.addStateOwner(host);
  }

  of(provider: Provider, fiber: Fiber, oldValue: unknown, diff: Diff): PathsWrite[] {
    const { host, app } = provider;
    const writes = host
      ? (this.byPaths(host, oldValue, provider.value, diff) ?? this.behind(host))
      : this.writesTo(app, topFiberOf(fiber));
    const paths = diff.changed.map(({ path }) => path);
    for (const { write, pathIndexes } of paths.length > 0 ? writes : [])
      this.remember(provider, write, pathIndexes?.map((index) => paths[index]!) ?? paths);
    return writes.length > 0 ? writes : NO_CAUSE;
  }

  endCommit(): void {
    if (this.inCommit.size > 0) this.inCommit.clear();
  }

  private writesTo(app: App, fiber: Fiber, queue?: object, pathIndexes?: number[]): PathsWrite[] {
    const writes = this.states.writesTo(app, fiber, queue);
    return writes.map((write) => ({ write, pathIndexes, follows: write.follows }));
  }

  /** Where the value holds the host's states, each path goes to the writes of its own state. */
  private byPaths(
    host: Instance,
    oldValue: unknown,
    value: unknown,
    { changed }: Diff,
  ): PathsWrite[] | undefined {
    const states = this.changedStates(host);
    const indexes = states.map((state) =>
      changed.flatMap(({ path }, index) => (holds(state, oldValue, value, path) ? index : [])),
    );
    if (indexes.every(({ length }) => length === 0)) return undefined;
    // A path that is computed may come from any of the render's causes.
    const computed = [...changed.keys()].filter((index) => !indexes.some((own) => own.includes(index)));
    const others = computed.length > 0 ? this.fromOutside(host, true) : [];
    return [
      ...states.flatMap(({ queue }, at) => {
        const own = [...indexes[at]!, ...computed];
        if (own.length === 0) return [];
        return this.writesTo(host.app, host.fiber, queue, own.length < changed.length ? own : undefined);
      }),
      ...others.map(({ write }) => ({ write, pathIndexes: computed })),
    ];
  }

  private changedStates({ fiber, causes, libraryHooks }: Instance): ChangedState[] {
    const previous = alternateOf(fiber);
    if (!previous || !hasStateCause(causes)) return [];
    return changedStatesOf(fiber, previous, libraryHooks?.positions);
  }

  /** The writes that made this component render. A long line of parents is followed without recursion. */
  behind(start: Instance): PathsWrite[] {
    const line: Instance[] = [];
    let above: Instance | null = start;
    for (; above && !this.inCommit.has(above); above = this.nextToAsk(above)) line.push(above);
    for (const instance of line.reverse()) {
      const own = this.ofStates(instance);
      const all = [...own, ...this.fromOutside(instance, own.length > 0)];
      this.inCommit.set(instance, all.length > MOST_WRITES ? distinct(all) : all);
    }
    return this.inCommit.get(start)!;
  }

  private ofStates(instance: Instance): PathsWrite[] {
    const { app, fiber, causes } = instance;
    if (!hasStateCause(causes)) return [];
    this.states.addStateOwner(instance);
    const queues = isClass(fiber) ? [undefined] : this.changedStates(instance).map(({ queue }) => queue);
    return queues.flatMap((queue) => this.writesTo(app, fiber, queue));
  }

  /** The writes behind its providers, its selectors and its props. */
  private fromOutside(instance: Instance, hasOwnWrites: boolean): PathsWrite[] {
    const causes = instance.causes ?? [];
    if (causes.some(({ kind }) => kind === 'hot-reload')) return BY_HOT_RELOAD;
    const read = hasOwnWrites ? causes.filter((cause) => !isUnread(cause)) : causes;
    const writes = read.flatMap((cause) =>
      'provider' in cause ? this.stream.writes.behind(cause.provider) : [],
    );
    if (!comesFromAbove(instance)) return writes;
    const owner = this.nextToAsk(instance);
    return [
      ...writes,
      ...(owner ? this.behind(owner) : this.writesTo(instance.app, topFiberOf(instance.fiber))),
    ];
  }

  /** The component that gave this one the props that it rendered for. */
  private nextToAsk(instance: Instance): Instance | null {
    if (!comesFromAbove(instance)) return null;
    let owner = ownerOf(instance.fiber, instance.parent);
    // An element may have been written in a render prop, which only the component that calls it ran again.
    if (!owner?.causes) for (owner = instance.parent; owner && !owner.causes;) owner = owner.parent;
    return owner;
  }

  private remember(provider: Provider, write: HeldWrite, paths: string[]): void {
    const stack = this.stream.writes.stackIdOf(write);
    if (stack === undefined) return;
    let byStack = this.pathsByStack.get(provider);
    if (!byStack) this.pathsByStack.set(provider, (byStack = new Map<number, string[]>()));
    // One line may write any item of a list.
    const lists = paths.map((path) => generalPath(path).replace(/\[\*\].*/, ''));
    const known = [...new Set([...(byStack.get(stack) ?? []), ...lists])];
    if (byStack.size < MOST_REMEMBERED) byStack.set(stack, known.length > MOST_REMEMBERED ? [''] : known);
  }

  private mayBeChanging(provider: Provider, instance: Instance, write: HeldWrite): void {
    const stack = this.stream.writes.stackIdOf(write);
    const paths = stack === undefined ? undefined : this.pathsByStack.get(provider)?.get(stack);
    if (provider.store || (!paths && provider.host !== instance)) return;
    this.stream.watches.mayBeChanging(provider.id, write, paths);
  }
}

/** Its props have new data, or nothing but its parent made it render. */
function comesFromAbove({ causes = [] }: Instance): boolean {
  const isOfParent = ({ kind }: Cause): boolean => kind === 'props' || kind === 'parent';
  return (
    causes.some((cause) => cause.kind === 'props' && isOwnReason(cause)) ||
    (causes.length > 0 && causes.every(isOfParent))
  );
}

function distinct(writes: PathsWrite[]): PathsWrite[] {
  return [...new Map(writes.map((each) => [each.write, each])).values()];
}
