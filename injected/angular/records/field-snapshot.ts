// Nothing reports a write to a plain field. So we keep what the fields held, and compare.
import { childPath } from '../../../src/protocol/paths.ts';
import { diffValues } from '../../values/compare.ts';
import {
  type CopiedObject,
  copyData,
  type CopyRules,
  hasFields,
  MOST_COPIED_VALUES,
  presentSizeOf,
  rewrittenChildrenOf,
} from '../../values/data-copy.ts';
import type { Diff } from '../../values/diff.ts';
import { EARLIER, hasNewContent, pathOf } from '../../values/in-place.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, type Kind, ownValue, shapeOf } from '../../values/shape.ts';

const isBranch = (kind: Kind): boolean => ['plain', 'array', 'map', 'set'].includes(kind);

const isKeyed = (copied: CopiedObject): boolean => hasFields(copied) || copied.kind === 'array';

const OWN_DATA: CopyRules = {
  opens: (_, kind, __, parent) => parent === null || (isBranch(kind) && isKeyed(parent)),
};

const keysIn = ({ keys, values }: CopiedObject): string[] =>
  (keys as string[] | undefined) ?? values.map((_, index) => String(index));

function addWrites(copied: CopiedObject, diff: Diff): void {
  const { object, values, size } = copied;
  const sizeNow = presentSizeOf(copied);
  if (sizeNow === size && !rewrittenChildrenOf(copied)) return;
  const path = pathOf(copied);
  if (!isKeyed(copied) || values.length < size) {
    const sizePath = childPath(path, Array.isArray(object) ? 'length' : 'size');
    if (sizeNow !== size) diff.changed.push({ path: sizePath, before: size, after: sizeNow });
    else if (hasNewContent(copied)) diff.changed.push({ path, before: EARLIER, after: object });
    else diff.recreated.push(path);
    return;
  }
  const keys = keysIn(copied);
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
  if (sizeNow > MOST_COPIED_VALUES) return void diff.changed.push({ path, before: values, after: object });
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

  private branches: CopiedObject[] = [];
  private objectPaths: Map<unknown, string> | undefined;

  constructor(value: object) {
    this.root = behindProxies(value);
    this.isBehindProxy = this.root !== value;
    this.take();
  }

  /** What has changed since the last call, if anything. */
  compare(): Diff | undefined {
    const diff: Diff = { changed: [], recreated: [], truncated: false };
    for (const branch of this.branches) addWrites(branch, diff);
    if (diff.changed.length + diff.recreated.length === 0) return undefined;
    this.take();
    return diff;
  }

  /** The objects and arrays in the service that are its data, each with its path. */
  objects(isData: (value: unknown) => boolean): Map<unknown, string> {
    if (this.objectPaths) return this.objectPaths;
    const paths = (this.objectPaths = new Map<unknown, string>());
    for (const branch of this.branches.filter(isKeyed)) {
      const keys = keysIn(branch);
      branch.values.forEach((value, index) => {
        if (typeof value === 'object' && value !== null && !paths.has(value) && isData(value))
          paths.set(value, pathOf(branch, keys[index]));
      });
    }
    return paths;
  }

  private take(): void {
    this.objectPaths = undefined;
    const { objects, isPartial } = copyData(this.root, OWN_DATA);
    this.branches = objects;
    this.isPartial ||= isPartial;
    this.hasData ||= objects.some(({ values }) =>
      values.some((value) => !isObject(value) || isBranch(shapeOf(behindProxies(value)))),
    );
  }
}
