import { groupBy, sumOf } from '../group-by.ts';
import { nameOf } from '../model/entities.ts';
import type { Commit } from '../model/records.ts';
import { isStep, type VerifiedRun } from './verified-run.ts';

export interface RenderFall {
  /** The renders of the earlier run that were compared. */
  before: number;
  /** How many fewer the worse of the new runs has. */
  fall: number;
  /** A fall up to this may be chance. */
  chance: number;
}

/** Which components a commit rendered, and how many of each. A page's load is not like a render of all of it. */
function contentOf({ groups }: Commit): string {
  const names = groupBy(
    groups.flatMap(({ consumers, verdict }) => consumers.map((it) => `${nameOf(it)} ${verdict === 'mount'}`)),
    (name) => name,
  );
  return [...names]
    .map(([name, all]) => `${name} ${all.length}`)
    .sort()
    .join();
}

/**
 * A clock or a poll renders more in a slower run. So a commit that no step caused is left out
 * if one with the same content is there both before and after the change.
 */
export function renderFall(
  before: VerifiedRun,
  after: VerifiedRun[],
  rendersOf: (commit: Commit) => number,
): RenderFall {
  const runs = [before, ...after];
  const unprompted = runs.map(({ model }) =>
    groupBy(model.commits, (it) => (isStep(it.action) ? undefined : contentOf(it))),
  );
  const [olds, ...news] = unprompted;
  const shared = [...olds!.keys()].filter((content) => news.some((run) => run.has(content)));
  const alike = shared.flatMap((content) => unprompted.map((run) => run.get(content) ?? []));
  const leftOut = new Set(alike.flat());
  const [old = 0, ...counts] = runs.map(({ model, commits }) =>
    sumOf(model.commits.slice(0, commits), (commit) => (leftOut.has(commit) ? 0 : rendersOf(commit))),
  );
  // A tick that falls together with a click is rendered in the click's commit.
  const isTick = (same: Commit[]): boolean =>
    same.length > 1 && same[0]!.groups.every(({ verdict }) => verdict !== 'mount');
  const largestTick = alike.reduce(
    (most, same) => (isTick(same) ? Math.max(most, same[0]!.renders) : most),
    0,
  );
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  return {
    before: old,
    fall: old - most,
    chance: 2 * largestTick + 2 * (most - least),
  };
}
