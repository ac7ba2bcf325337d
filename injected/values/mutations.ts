import { overlaps, pathSteps } from '../../src/protocol/paths.ts';
import { valueAt } from './children.ts';
import type { Diff, Difference } from './diff.ts';
import { shapeOf } from './shape.ts';

const MOST_PATHS = 5;

/** Adds what was changed in place to a diff, which cannot see that by itself. */
export function addChangesInPlace(diff: Diff, written: Difference[]): void {
  const isListed = ({ path }: Difference): boolean => diff.changed.some((it) => overlaps(it.path, path));
  diff.changed.push(...written.filter((change) => !isListed(change)));
}

/** The objects from the value down to this path, each with its own path. */
export function objectsDownTo(value: unknown, path: string): { path: string; object: object }[] {
  const steps = pathSteps(path);
  return [...Array(steps.length + 1).keys()].flatMap((length) => {
    const above = steps.slice(0, length).join('');
    const object = valueAt(value, above)?.value;
    return typeof object === 'object' && object !== null ? { path: above, object } : [];
  });
}

/** For each write to plain data: the outermost object above it that the new value shares with the old. */
export function keptPathsOf(before: unknown, after: unknown, written: Difference[]): string[] {
  const paths = written.slice(0, MOST_PATHS).flatMap(({ path }) => {
    const line = objectsDownTo(before, path);
    if (!line.every(({ object }) => ['plain', 'array'].includes(shapeOf(object)))) return [];
    return line.find((it) => valueAt(after, it.path)?.value === it.object)?.path ?? [];
  });
  return [...new Set(paths)];
}
