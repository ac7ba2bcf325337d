import { groupBy } from '../../src/group-by.ts';
import type { Model } from '../../src/model/model.ts';
import { mayBeAppsOwn } from '../../src/model/origins.ts';
import type { Commit, Provider } from '../../src/model/records.ts';

const MARK_WIDTH = 3;

/** From a time to a distance from the lanes' left edge. */
export type Scale = (time: number) => number;

export interface Lane {
  name: string;
  provider?: Provider;
  events: { time: number }[];
}

/** The user's actions, then the providers that changed: the app's own first, in the order in which they first did. */
export function lanesOf(model: Model, query: string): Lane[] {
  const providers = [...groupBy(model.updates, ({ provider }) => provider)]
    .filter(([{ facts }]) => facts.token.toLowerCase().includes(query))
    .map(([provider, events]) => ({ name: provider.facts.token, provider, events }))
    .sort((a, b) => Number(mayBeAppsOwn(b.provider)) - Number(mayBeAppsOwn(a.provider)));
  return [{ name: 'Interactions', events: model.interactions }, ...providers];
}

/** However many events there are, a path has at most one mark for each pixel. */
export function marksPath(events: { time: number }[], xOf: Scale, width: number, height: number): string {
  const columns = new Set(
    events.map(({ time }) => Math.round(xOf(time))).filter((x) => x >= 0 && x <= width),
  );
  return [...columns].map((x) => `M${x - 1},4h${MARK_WIDTH}v${height - 8}h-${MARK_WIDTH}z`).join('');
}

/** A band from each click or key to the last commit that it caused. */
export function interactionSpansPath(commits: Commit[], xOf: Scale, width: number, height: number): string {
  const ends = new Map<number, number>();
  const clamp = (time: number): number => Math.round(Math.max(0, Math.min(xOf(time), width)));
  for (const { action, time } of commits) if (action) ends.set(clamp(action.time), clamp(time));
  return [...ends].map(([start, end]) => `M${start},4H${end}v${height - 8}H${start}z`).join('');
}

/** A bar for each commit: as wide as it took, as high as its renders, with the wasted share at its foot. */
export function commitPaths(
  commits: Commit[],
  xOf: Scale,
  width: number,
  height: number,
): { all: string; wasted: string } {
  const tallest = new Map<number, Commit>();
  let most = 1;
  for (const commit of commits) {
    const x = Math.round(xOf(commit.time));
    most = Math.max(most, commit.renders);
    if (x < 0 || xOf(commit.time - (commit.duration ?? 0)) > width) continue;
    if (commit.renders > (tallest.get(x)?.renders ?? 0)) tallest.set(x, commit);
  }
  const pathOf = (shareOf: (commit: Commit) => number): string =>
    [...tallest]
      .map(([x, commit]) => {
        const span = Math.max(MARK_WIDTH + 1, x - xOf(commit.time - (commit.duration ?? 0)));
        const full = Math.max(4, Math.sqrt(commit.renders / most) * (height - 4));
        return `M${x + 2},${height}h-${span}v-${full * shareOf(commit)}h${span}z`;
      })
      .join('');
  return { all: pathOf(() => 1), wasted: pathOf(({ wasted, renders }) => wasted / renders) };
}

/** Round steps, about one for each hundred pixels. */
export function ticksOf(from: number, until: number, width: number): { offsets: number[]; digits: number } {
  const rough = (until - from) / Math.max(1, width / 90);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(from / step);
  const offsets = Array.from(
    { length: Math.floor(until / step) - first + 1 },
    (_, index) => (first + index) * step,
  );
  return { offsets, digits: Math.max(0, Math.min(6, 3 - Math.floor(Math.log10(step)))) };
}
