// A change in place keeps its object's identity, and identity is all that React compares.
import type { MissedBy } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { type PathsWrite, unknownWrite } from '../../stream/writes.ts';
import { keysOf } from '../../values/children.ts';
import type { Difference } from '../../values/diff.ts';
import { fieldOf } from '../../values/fields.ts';
import type { DataCopy } from '../../values/data-copy.ts';
import { changesInPlace, copyToFindWrites } from '../../values/in-place.ts';
import { objectsDownTo } from '../../values/mutations.ts';
import { isObject, shapeOf } from '../../values/shape.ts';
import { alternateOf, childOf, type Fiber, isComponent, propsOf, siblingOf } from '../internals/fiber.ts';
import { hookSlotsOf, statesOf } from '../internals/hooks.ts';
import { lanesOf } from '../internals/updates.ts';
import type { Instance, Provider } from '../records.ts';
import type { Instances } from '../tree/instances.ts';

const LOOKED_AT_EACH_BATCH = 20;
const MOST_FIBERS = 5000;
const MOST_LISTED = 20;
const MOST_PATHS = 5;
/** `const [registry] = useState(…)` keeps an object for good, as a ref does. */
const STATE_WITH_NO_SETTER = /\[\s*[\w$]+\s*\]\s*=[^;=]*\buseState\b/;
const NO_SETTER = unknownWrite('It was changed in place, and no new state was set afterwards.');

interface Mutation {
  provider: Provider;
  written: Difference[];
  objects: Set<unknown>;
  /** A component that has rendered after this commit may have seen it. */
  since: number;
  missedBy: MissedBy[];
}

const fieldsOf = (value: unknown): unknown[] =>
  shapeOf(value) === 'plain' ? keysOf(value as object).map((key) => fieldOf(value, key)) : [];
const hasFunctions = (value: unknown): boolean => fieldsOf(value).some((it) => typeof it === 'function');

/** State must be replaced to change. A class instance, or an object of methods, is kept there to be called. */
function dataStatesOf({ fiber, definition }: Instance): unknown[] {
  const states = statesOf(fiber).filter(
    (it) => isObject(it) && shapeOf(it) !== 'instance' && !hasFunctions(it),
  );
  return states.length > 0 && STATE_WITH_NO_SETTER.test(definition.source) ? [] : states;
}

/** It has kept its result, though it depends on one of the objects. One that only hands them on is not out of date. */
function hasStaleMemo({ fiber }: Instance, objects: Set<unknown>): boolean {
  const previous = alternateOf(fiber);
  const earlier = previous ? hookSlotsOf(previous) : [];
  return hookSlotsOf(fiber).some(({ kind, value, deps }, index) => {
    if (kind !== 'memo' || deps !== earlier[index]?.deps || !deps?.some((dep) => objects.has(dep)))
      return false;
    return [value, ...fieldsOf(value)].every((part) => typeof part !== 'function' && !objects.has(part));
  });
}

/** Finds who was not told of a change in place, and the changes in place that no new value followed. */
export class MissedChanges {
  private inCommit: Mutation[] = [];
  /** The providers whose hosts may hold their data in state, in the order of their turns. */
  private readonly looks = new Map<Provider, { copy: DataCopy; commit: number }>();

  constructor(
    private readonly stream: Stream,
    private readonly instances: Instances,
  ) {}

  /** The provider has a new value, or its first. */
  renewed(provider: Provider): void {
    const { copy, host } = provider;
    if (copy && host) this.looks.set(provider, { copy, commit: this.instances.commitNumber });
    else this.looks.delete(provider);
  }

  removed(provider: Provider): void {
    this.looks.delete(provider);
  }

  /** For a new value whose old one was written to. The list is filled once the commit has been walked. */
  inNewValue(provider: Provider, oldValue: unknown, written: Difference[]): MissedBy[] | undefined {
    const objects = this.dataAt(provider, oldValue, written, true);
    if (objects.size === 0) return undefined;
    const missedBy: MissedBy[] = [];
    this.inCommit.push({ provider, written, objects, since: this.instances.commitNumber - 1, missedBy });
    return missedBy;
  }

  /** For a provider whose value is still the same object. */
  look(provider: Provider, findWrites: () => PathsWrite[] = () => NO_SETTER): void {
    const last = this.looks.get(provider);
    if (!last) return;
    this.looks.delete(provider);
    if (dataStatesOf(provider.host!).length === 0) return;
    const written = changesInPlace(last.copy);
    const copy = written.length > 0 ? copyToFindWrites(provider.value, last.copy) : last.copy;
    const isInCommit = provider.host!.causes !== undefined;
    if (copy) this.looks.set(provider, { copy, commit: this.instances.commitNumber - Number(isInCommit) });
    const objects = this.dataAt(provider, provider.value, written, false);
    if (objects.size === 0) return;
    const missedBy: MissedBy[] = [];
    this.stream.change(provider.id, { changed: written, recreated: [], truncated: false }, findWrites(), {
      missedBy,
    });
    this.inCommit.push({ provider, written, objects, since: last.commit, missedBy });
  }

  endCommit(): void {
    if (this.inCommit.length === 0) return;
    for (const mutation of this.inCommit) this.findMissing(mutation);
    this.inCommit = [];
  }

  flush(): void {
    const turns: Provider[] = [];
    for (const provider of this.looks.keys()) if (turns.push(provider) >= LOOKED_AT_EACH_BATCH) break;
    // A render that is still to come will show the change by itself.
    for (const provider of turns) if (lanesOf(provider.host!.fiber) === 0) this.look(provider);
    this.endCommit();
  }

  stop(): void {
    this.looks.clear();
  }

  /** The objects on the way to each write, unless they are meant to be written. Outside state, only plain data counts. */
  private dataAt(
    { host }: Provider,
    value: unknown,
    written: Difference[],
    mayBeOutside: boolean,
  ): Set<unknown> {
    const held = host && written.length > 0 ? dataStatesOf(host).flatMap((it) => [it, ...fieldsOf(it)]) : [];
    const lines = written
      .slice(0, MOST_PATHS)
      .map(({ path }) => objectsDownTo(value, path).map(({ object }) => object));
    const isData = (line: object[]): boolean => {
      const shapes = line.map(shapeOf);
      if (shapes.includes('instance')) return false;
      const isPlain = shapes.every((shape) => shape === 'plain' || shape === 'array');
      return (mayBeOutside && isPlain) || line.some((object) => held.includes(object));
    };
    return new Set(lines.filter(isData).flat());
  }

  private findMissing({ provider, written, objects, since, missedBy }: Mutation): void {
    const { host } = provider;
    const open: (Fiber | null)[] = [host && childOf(host.fiber)];
    if (host && host.renderedIn > since && hasStaleMemo(host, objects))
      missedBy.push({ by: 'memo', consumer: host.id });
    for (let left = MOST_FIBERS; left > 0 && open.length > 0 && missedBy.length < MOST_LISTED; left--) {
      const fiber = open.pop();
      if (!fiber) continue;
      open.push(siblingOf(fiber), childOf(fiber));
      const instance = isComponent(fiber) ? this.instances.of(fiber) : undefined;
      if (!instance) continue;
      const hasRendered = instance.renderedIn > since;
      const reads = instance.contexts.some((it) => it.provider === provider && it.reads.isTouchedBy(written));
      const isGiven = (): boolean => Object.values(propsOf(fiber)).some((prop) => objects.has(prop));
      if (reads && !hasRendered) missedBy.push({ by: 'reader', consumer: instance.id });
      else if (hasRendered && (reads || isGiven()) && hasStaleMemo(instance, objects))
        missedBy.push({ by: 'memo', consumer: instance.id });
      else if (!hasRendered && instance.definition.isMemoized && isGiven())
        missedBy.push({ by: 'props', consumer: instance.id });
    }
  }
}
