import { groupBy } from '../../src/group-by.ts';
import { generalPath, pathSteps } from '../../src/protocol/paths.ts';
import { pathLabel } from '../../src/wording.ts';

const DEEPEST = 6;

/** What one card of the flow stands for. */
export interface PathGroup {
  title: string;
  /** Those that always changed together, perhaps cut short. Empty where the title says what it is instead. */
  paths: string[];
}

export interface PathGroups {
  /** The groups that a change of these paths touches, each once. Undefined stands for an unknown change. */
  of(paths: string[] | undefined): PathGroup[];
  /** Some paths were cut short or have no place of their own. */
  isShortened: boolean;
}

interface PathSet {
  paths: string[];
  count: number;
}

function cut(path: string, depth: number): string {
  return pathSteps(generalPath(path)).slice(0, depth).join('');
}

/** The paths that changed in the same sets, the most frequent first. */
function together(sets: PathSet[], depth: number): string[][] {
  const seen = new Map<string, { sets: string; count: number }>();
  sets.forEach(({ paths, count }, index) => {
    for (const path of new Set(paths.map((each) => cut(each, depth)))) {
      const known = seen.get(path) ?? { sets: '', count: 0 };
      seen.set(path, { sets: `${known.sets} ${index}`, count: known.count + count });
    }
  });
  const ranked = [...seen].sort(([, a], [, b]) => b.count - a.count);
  return [...groupBy(ranked, ([, it]) => it.sets).values()].map((same) => same.map(([path]) => path));
}

/** Paths are cut short until at most `most` are left. If that is not enough, the rarest share one group. */
export function groupPaths(sets: PathSet[], most: number): PathGroups {
  const countAt = (depth: number): number => together(sets, depth).flat().length;
  let depth = 1;
  while (depth < DEEPEST && countAt(depth + 1) <= most) depth++;
  const all = together(sets, depth);
  const placed = all.length > most ? all.slice(0, most - 1) : all;
  const groups = new Map<string, PathGroup>();
  for (const paths of placed) {
    const group = { title: paths.map(pathLabel).join(', '), paths };
    for (const path of paths) groups.set(path, group);
  }
  const [unknown, sameData, others] = ['unknown paths', 'new identity, same data', 'other paths'].map(
    (title): PathGroup => ({ title, paths: [] }),
  );
  return {
    of(paths) {
      if (!paths?.length) return [paths ? sameData! : unknown!];
      return [...new Set(paths.map((path) => groups.get(cut(path, depth)) ?? others!))];
    },
    isShortened: placed.length < all.length || (depth < DEEPEST && countAt(depth + 1) > countAt(depth)),
  };
}
