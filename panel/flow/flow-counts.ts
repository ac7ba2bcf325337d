// The counts behind the flow of one provider, or of several that are alike.
import { groupBy, type NonEmpty, sumOf } from '../../src/group-by.ts';
import { isWasted } from '../../src/model/activity.ts';
import { addCosts, type Cost, costOf } from '../../src/model/cost.ts';
import { mayBeAppsOwn } from '../../src/model/origins.ts';
import type { CausedRenders, Definition, Provider, Writer } from '../../src/model/records.ts';
import { writersOf } from '../../src/model/writers.ts';
import { generalPath, overlaps } from '../../src/protocol/paths.ts';
import { groupPaths, type PathGroup } from './path-groups.ts';

const MOST_UNCHANGED = 3;

export type Outcome = 'needed' | 'wasted' | 'unknown';

export interface PathCounts {
  changes: number;
  events: number;
}

export interface Written {
  /** One, or all that did not get a place of their own. */
  writers: NonEmpty<Writer>;
  links: { path: PathGroup; changes: number }[];
}

export interface Rendered extends Cost {
  /** One, or all that did not get a place of their own. */
  definitions: Definition[];
  unknown: number;
  /** A render for a change of several paths counts at each, and gives each an equal share of its `weight`. */
  links: { path: PathGroup; outcome: Outcome; renders: number; weight: number }[];
  /** What it reads that never changed. */
  unchanged: string[];
}

export interface FlowCounts {
  written: Written[];
  paths: Map<PathGroup, PathCounts>;
  /** A few paths that the shown components read, and that never changed. */
  unchanged: string[];
  /** False where there were too many kinds of change, so that the paths' counts are lower bounds. */
  isExact: boolean;
  rendered: Rendered[];
  /** Some writers, paths or components share a place. */
  hasMore: boolean;
}

function outcomeOf({ verdict }: CausedRenders): Outcome {
  return isWasted(verdict) ? 'wasted' : verdict === 'unknown' ? 'unknown' : 'needed';
}

/** At most `most` lists. Each holds one item, but for the last, which holds the rest. */
function placed<Item>(items: Item[], most: number): NonEmpty<Item>[] {
  let index = 0;
  return [...groupBy(items, () => Math.min(index++, most - 1)).values()];
}

/** `readsOf` gives the paths that a component reads. Each column has at most `most` places. */
export function flowCountsOf(
  providers: Provider[],
  readsOf: (definition: Definition) => string[],
  most: number,
): FlowCounts {
  const sets = providers.flatMap(({ changeSets }) => [...changeSets.values()]);
  const events = providers.flatMap(({ emitted }) => [...emitted]);
  const touched = [...sets, ...events.map(([path, { count }]) => ({ paths: [path], count }))];
  const pathGroups = groupPaths(touched, most);

  const paths = new Map<PathGroup, PathCounts>();
  const countsAt = (path: PathGroup): PathCounts => {
    if (!paths.has(path)) paths.set(path, { changes: 0, events: 0 });
    return paths.get(path)!;
  };
  for (const set of sets) for (const path of pathGroups.of(set.paths)) countsAt(path).changes += set.count;
  for (const [path, { count }] of events) countsAt(pathGroups.of([path])[0]!).events += count;
  const changed = [...new Set([...touched, ...paths.keys()].flatMap((it) => it.paths))];

  const writtenOf = (writers: NonEmpty<Writer>): Written => {
    const counts = new Map<PathGroup, number>();
    for (const set of writers.flatMap(({ changeSets }) => [...changeSets.values()]))
      for (const path of pathGroups.of(set.paths))
        if (paths.has(path)) counts.set(path, (counts.get(path) ?? 0) + set.count);
    return { writers, links: [...counts].map(([path, changes]) => ({ path, changes })) };
  };
  const written = placed(writersOf(providers), most).map(writtenOf);

  const renderedOf = (groups: CausedRenders[][]): Rendered => {
    const links = new Map<string, Rendered['links'][number]>();
    for (const group of groups) {
      const reads = readsOf(group[0]!.definition).map(generalPath);
      for (const entry of group) {
        // Of the paths that changed together, a component renders for those that it reads, if it reads any.
        const read =
          entry.verdict === 'unread'
            ? []
            : entry.paths?.filter((it) => reads.some((other) => overlaps(it, other)));
        const names = pathGroups.of(read?.length ? read : entry.paths);
        for (const path of names) {
          const outcome = outcomeOf(entry);
          const link = links.get(`${outcome} ${path.title}`) ?? { path, outcome, renders: 0, weight: 0 };
          links.set(`${outcome} ${path.title}`, link);
          link.renders += entry.renders;
          link.weight += entry.renders / names.length;
          countsAt(path);
        }
      }
    }
    const [definitions, all] = [groups.map(([first]) => first!.definition), groups.flat()];
    const reads = definitions.length === 1 ? new Set(readsOf(definitions[0]!).map(generalPath)) : [];
    return {
      ...addCosts(all.map(costOf)),
      definitions,
      unknown: sumOf(all, (it) => (outcomeOf(it) === 'unknown' ? it.renders : 0)),
      links: [...links.values()],
      unchanged: [...reads].filter((path) => path !== '' && !changed.some((other) => overlaps(path, other))),
    };
  };

  const caused = providers.flatMap((provider) => [...provider.caused.values()]);
  const groups = [...groupBy(caused, ({ definition }) => definition)]
    .map(([definition, group]) => ({
      group,
      isOwn: mayBeAppsOwn(definition),
      ...addCosts(group.map(costOf)),
    }))
    .sort((a, b) => Number(b.isOwn) - Number(a.isOwn) || b.wasted - a.wasted || b.renders - a.renders)
    .map(({ group }) => group);
  const rendered = placed(groups, most).map(renderedOf);
  const room = Math.max(0, Math.min(MOST_UNCHANGED, most - paths.size));
  const unchanged = [...new Set(rendered.flatMap((it) => it.unchanged))].slice(0, room);
  for (const each of rendered) each.unchanged = each.unchanged.filter((path) => unchanged.includes(path));
  return {
    written,
    unchanged,
    paths,
    isExact: sumOf(sets, ({ count }) => count) === sumOf(providers, ({ changes }) => changes),
    rendered,
    hasMore:
      groups.length > most || written.some(({ writers }) => writers.length > 1) || pathGroups.isShortened,
  };
}
