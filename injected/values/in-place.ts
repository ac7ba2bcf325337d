// Comparing an old value with a new one cannot show a write to an object that both share. A copy of its fields can.
import { childPath } from '../../src/protocol/paths.ts';
import { compareData, SAME_DATA } from './compare.ts';
import {
  asItWas,
  type CopiedObject,
  copyData,
  type CopyRules,
  type DataCopy,
  hasFields,
  presentSizeOf,
  rewrittenChildrenOf,
} from './data-copy.ts';
import type { Difference } from './diff.ts';
import { Unseen } from './shape.ts';

export const EARLIER = new Unseen('(before it was changed in place)');
const { isFrozen, is } = Object;

const WRITABLE_DATA: CopyRules = {
  isSample: true,
  // A proxy or a signal tells of its own writes.
  opens: (object, kind, value) =>
    object === value && kind !== 'holder' && !((kind === 'plain' || kind === 'array') && isFrozen(object)),
  // A ref is meant to be written, and an object of methods is a library's controller.
  keeps: ({ keys, values, kind, parent }) =>
    parent === null ||
    kind !== 'plain' ||
    (!(keys!.length === 1 && keys![0] === 'current') && !values.some((it) => typeof it === 'function')),
};

/** Undefined for a value in which no write is looked for. */
export function copyToFindWrites(value: unknown, earlier?: DataCopy): DataCopy | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const copy = copyData(value, WRITABLE_DATA, earlier);
  return copy.objects.length > 0 || copy.wideKeys ? copy : undefined;
}

function hasPaths({ kind }: CopiedObject): boolean {
  return kind !== 'map' && kind !== 'set' && kind !== 'date';
}

/** What lies in a `Map` or a `Set` goes by that collection's path. */
export function pathOf(copied: CopiedObject, key?: string | number): string {
  const keys = key === undefined ? [] : [key];
  for (let each = copied; each.parent; each = each.parent) {
    if (hasPaths(each.parent)) keys.push(each.key);
    else keys.length = 0;
  }
  return keys.reduceRight<string>(childPath, '');
}

/** For a `Map`, a `Set` or a `Date` that was written to. Of one that did not fit, the write is all that is known. */
export function hasNewContent(copied: CopiedObject): boolean {
  return copied.values.length < copied.size || compareData(asItWas(copied), copied.object) !== SAME_DATA;
}

/** The paths that were given new data since the copy was made. */
export function changesInPlace({ objects }: DataCopy): Difference[] {
  let changes: Map<string, Difference> | undefined;
  const note = (path: string, before: unknown, after: unknown): unknown =>
    (changes ??= new Map()).set(path, { path, before, after, inPlace: true });
  for (const copied of objects) {
    const { object, keys, values } = copied;
    const isResized = presentSizeOf(copied) !== copied.size;
    const children = isResized ? undefined : rewrittenChildrenOf(copied);
    if (isResized || (children && !hasPaths(copied) && hasNewContent(copied)))
      note(pathOf(copied), EARLIER, object);
    if (!children || !hasPaths(copied)) continue;
    values.forEach((before, at) => {
      if (!is(before, children[at]) && compareData(before, children[at]) !== SAME_DATA)
        note(pathOf(copied, hasFields(copied) ? (keys![at] as string) : at), before, children[at]);
    });
  }
  return changes ? [...changes.values()] : [];
}
