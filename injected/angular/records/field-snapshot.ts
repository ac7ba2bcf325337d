// Nothing reports a write to a plain field. So we keep what the fields held, and compare.
import { childPath } from '../../../src/protocol/paths.ts';
import { sizeOf } from '../../values/children.ts';
import { type Diff, diffValues } from '../../values/diff.ts';
import { behindProxies } from '../../values/proxies.ts';
import { ownValue, type Shape, shapeOf, unwrap } from '../../values/shape.ts';

/** So that a comparison costs about as much as a few template checks, whatever the service holds. */
const MOST_VALUES = 400;

/** One object in a service's state, as it was. */
interface Branch {
  object: object;
  path: string;
  /** Undefined for a collection that is too large, or a `Map` or `Set`. Only its size is compared. */
  keys: string[] | undefined;
  values: unknown[];
  size: number;
}

const isBranch = (shape: Shape): boolean => ['plain', 'array', 'map', 'set'].includes(shape);

function compareBranch({ object, path, keys, values, size }: Branch, diff: Diff): void {
  const sizeNow = sizeOf(object);
  if (!keys) {
    const sizePath = childPath(path, Array.isArray(object) ? 'length' : 'size');
    if (sizeNow !== size) diff.changed.push({ path: sizePath, before: size, after: sizeNow });
    return;
  }
  let hasRemoval = false;
  for (let index = 0; index < keys.length; index++) {
    const [key, before] = [keys[index]!, values[index]];
    const after = ownValue(object, key);
    if (Object.is(before, after) && (after !== undefined || Object.hasOwn(object, key))) continue;
    if (Object.hasOwn(object, key)) {
      const inner = diffValues(before, after, childPath(path, key));
      diff.changed.push(...inner.changed);
      diff.recreated.push(
        ...(inner.changed.length + inner.recreated.length > 0 ? inner.recreated : [childPath(path, key)]),
      );
      diff.truncated ||= inner.truncated;
    } else {
      hasRemoval = true;
      diff.changed.push({ path: childPath(path, key), before, after: undefined, kind: 'removed' });
    }
  }
  if (sizeNow === size && !hasRemoval) return;
  if (sizeNow > MOST_VALUES) return void diff.changed.push({ path, before: values, after: object });
  for (const key of Object.keys(object).filter((name) => !keys.includes(name))) {
    diff.changed.push({
      path: childPath(path, key),
      before: undefined,
      after: ownValue(object, key),
      kind: 'added',
    });
  }
}

/** A service's own fields, and the plain objects and arrays in them, nearest the top first. */
export class FieldSnapshot {
  readonly root: object;
  /** The app has a Proxy of `root`. */
  readonly isBehindProxy: boolean;
  /** Some of the state lies beyond the limit. */
  isPartial = false;
  /** It has fields other than signals, functions and services, which a template could read. */
  hasData = false;
  /** The pass in which it was last compared. */
  comparedIn = 0;
  /** The latest changes, oldest first, for the causes of checks. */
  readonly changes: { id: number; paths: string[] }[] = [];

  private branches: Branch[] = [];
  private objectPaths: Map<unknown, string> | undefined;

  constructor(value: object) {
    this.root = behindProxies(value);
    this.isBehindProxy = this.root !== value;
    this.take();
  }

  /** What has changed since the last call, if anything. */
  compare(): Diff | undefined {
    const diff: Diff = { changed: [], recreated: [], truncated: false };
    for (const branch of this.branches) compareBranch(branch, diff);
    if (diff.changed.length + diff.recreated.length === 0) return undefined;
    this.take();
    return diff;
  }

  /** The objects and arrays in the service that are its data, each with its path. */
  objects(isData: (value: unknown) => boolean): Map<unknown, string> {
    if (this.objectPaths) return this.objectPaths;
    const paths = (this.objectPaths = new Map<unknown, string>());
    for (const { path, keys, values } of this.branches) {
      values.forEach((value, index) => {
        if (typeof value === 'object' && value !== null && !paths.has(value) && isData(value))
          paths.set(value, childPath(path, keys![index]!));
      });
    }
    return paths;
  }

  private take(): void {
    this.objectPaths = undefined;
    const queue = [{ object: this.root, path: '' }];
    const seen = new Set<object>([this.root]);
    let room = MOST_VALUES;
    this.branches = [];
    for (const { object, path } of queue) {
      const [shape, size] = [shapeOf(object), sizeOf(object)];
      const fits = shape !== 'map' && shape !== 'set' && size <= room;
      const keys = fits ? Object.keys(object) : undefined;
      const values = keys?.map((key) => ownValue(object, key)) ?? [];
      this.branches.push({ object, path, keys, values, size });
      this.isPartial ||= size > room;
      room -= values.length;
      values.forEach((value, index) => {
        const child = typeof value === 'object' && value !== null ? behindProxies(value) : value;
        const childShape = shapeOf(child);
        this.hasData ||= childShape === 'primitive' || isBranch(childShape);
        if (!isBranch(childShape) || seen.has(child as object) || unwrap(child) !== child) return;
        seen.add(child as object);
        queue.push({ object: child as object, path: childPath(path, keys![index]!) });
      });
    }
  }
}
