// Why a component rendered: its renders by reason, each with an example and the chain up to its trigger.
import { groupBy, type NonEmpty, sumOf } from '../group-by.ts';
import { generalPath } from '../protocol/paths.ts';
import { hasProvider, isWasted } from './activity.ts';
import { describeCause } from './describe.ts';
import type { Model } from './model.ts';
import { mayBeAppsOwn } from './origins.ts';
import { firstConsumerOf } from './patterns.ts';
import type { Consumer, DetailedRender, Provider, RenderPattern } from './records.ts';

const LONGEST_CHAIN = 200;

export interface Reason {
  description: string;
  patterns: NonEmpty<RenderPattern>;
  renders: number;
  wasted: number;
  unknown: number;
  /** The latest render that has a detail, and the latest such that was needed. */
  example: DetailedRender | undefined;
  neededExample: DetailedRender | undefined;
}

/** One step on the way from a trigger to a render. */
export interface ChainLink {
  subject: Consumer | Provider;
  /** Why that component rendered, or where that provider changed. */
  description: string;
}

/** A pattern holds changes of many paths, and its causes are only those of its first render. */
export function describePattern({ causes, definition, changedPaths }: RenderPattern): string {
  const isOneProvider = causes.filter(hasProvider).length === 1;
  const paths =
    isOneProvider && changedPaths?.size ? [...new Set([...changedPaths].map(generalPath))] : undefined;
  return causes.map((cause) => describeCause(cause, definition, paths)).join(' + ') || 'unknown';
}

/** The costliest first. Mounts have no reason, and are not among them. */
export function reasonsOf(model: Model, consumers: Consumer[]): Reason[] {
  const [instances, definitions] = [
    new Set(consumers),
    new Set(consumers.map(({ definition }) => definition)),
  ];
  const counts = new Map<RenderPattern, number>();
  for (const pattern of model.patterns.values()) {
    if (!definitions.has(pattern.definition)) continue;
    const renders = sumOf(pattern.consumers, ([consumer, count]) => (instances.has(consumer) ? count : 0));
    if (renders > 0) counts.set(pattern, renders);
  }
  const latestOf = (patterns: RenderPattern[]): DetailedRender | undefined =>
    patterns
      .flatMap(({ example }) => example ?? [])
      .sort(
        (a, b) =>
          Number(instances.has(b.consumer)) - Number(instances.has(a.consumer)) ||
          b.commit.number - a.commit.number,
      )[0];
  return [...groupBy(counts.keys(), describePattern)]
    .map(([description, patterns]): Reason => {
      const rendersOf = (isWanted: (pattern: RenderPattern) => boolean): number =>
        sumOf(patterns.filter(isWanted), (pattern) => counts.get(pattern)!);
      return {
        description,
        patterns: patterns.sort((a, b) => counts.get(b)! - counts.get(a)!),
        renders: rendersOf(() => true),
        wasted: rendersOf(({ verdict }) => isWasted(verdict)),
        unknown: rendersOf(({ verdict }) => verdict === 'unknown'),
        example: latestOf(patterns),
        neededExample: latestOf(patterns.filter(({ verdict }) => verdict === 'needed')),
      };
    })
    .sort((a, b) => b.renders - a.renders || b.wasted - a.wasted);
}

/** From the top down to the render before this one. Libraries' components in between are left out. */
export function chainAbove(start: RenderPattern): ChainLink[] {
  const links: ChainLink[] = [];
  let pattern: RenderPattern | undefined = start;
  for (let steps = 0; pattern && steps < LONGEST_CHAIN; steps++) {
    const { causes, sources, definition }: RenderPattern = pattern;
    const index: number = Math.max(
      0,
      sources.findIndex(({ length }) => length > 0),
    );
    const cause = causes[index];
    const above: RenderPattern | undefined = sources[index]?.at(-1);
    if (pattern !== start && (mayBeAppsOwn(definition) || !above))
      links.unshift({ subject: firstConsumerOf(pattern), description: describePattern(pattern) });
    if (cause && hasProvider(cause))
      links.unshift({
        subject: cause.provider,
        description: [...new Set([...(pattern.changedPaths ?? [])].map(generalPath))].slice(0, 3).join(', '),
      });
    pattern = above;
  }
  return links;
}
