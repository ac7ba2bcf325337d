// Why a component rendered: its renders by reason, each with an example and the chain up to its trigger.
import { groupBy, type NonEmpty, sumOf } from '../group-by.ts';
import { generalPath, pathSteps } from '../protocol/paths.ts';
import { listOf, pathLabel } from '../wording.ts';
import { hasProvider, isNewIdentity, isOnlyRecreatedProps, isWasted } from './activity.ts';
import { describeCause } from './describe.ts';
import type { Model } from './model.ts';
import { mayBeAppsOwn } from './origins.ts';
import { firstConsumerOf } from './patterns.ts';
import type { Cause, Consumer, DetailedRender, Provider, RenderPattern } from './records.ts';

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

/** A pattern's causes are those of its first render. The others changed the same fields, perhaps at other paths. */
function pathsOf({ causes, changedPaths }: RenderPattern, cause: Cause): string[] | undefined {
  if (!hasProvider(cause) || !cause.change) return undefined;
  const paths =
    causes.filter(hasProvider).length === 1
      ? [...(changedPaths ?? [])]
      : cause.change.facts.paths.map(({ path }) => pathSteps(path)[0] ?? '');
  return [...new Set(paths.map(generalPath))];
}

function describePattern(pattern: RenderPattern): string {
  const { causes, definition } = pattern;
  const copies = causes.filter(hasProvider).filter(isNewIdentity);
  const named = copies.length > 1 ? causes.filter((cause) => !isNewIdentity(cause)) : causes;
  const tokens = listOf(
    copies.map(({ provider }) => provider.facts.token),
    Infinity,
  );
  return (
    [
      ...named.map((cause) => describeCause(cause, definition, pathsOf(pattern, cause))),
      ...(copies.length > 1 ? [`${tokens} (new identity, same data)`] : []),
    ].join(' + ') || 'unknown'
  );
}

/** The cause that says most: new data before a new identity. Further up, a component's own state ends the chain. */
function leadingCauseOf({ causes }: RenderPattern, isAbove: boolean): number {
  const rankOf = (cause: Cause): number => {
    if (cause.kind === 'state') return isAbove ? 4 : 2;
    if (hasProvider(cause))
      return isNewIdentity(cause) || (cause.kind === 'provider' && cause.read === false) ? 1 : 3;
    return cause.kind === 'props' && !isOnlyRecreatedProps(cause) ? 3 : 0;
  };
  const ranks = causes.map(rankOf);
  return ranks.indexOf(Math.max(...ranks));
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
export function chainAbove({ patterns, example, neededExample }: Reason): ChainLink[] {
  const shown = neededExample ?? example;
  const start = patterns.find((it) => it.example === shown) ?? patterns[0];
  const links: ChainLink[] = [];
  let pattern: RenderPattern | undefined = start;
  for (let steps = 0; pattern && steps < LONGEST_CHAIN; steps++) {
    const { causes, sources, definition }: RenderPattern = pattern;
    const index = leadingCauseOf(pattern, pattern !== start);
    const cause = causes[index];
    const above: RenderPattern | undefined = sources[index]?.at(-1);
    // A provider is a link of its own, and "its parent" is what the arrow says.
    const isTold = !cause || hasProvider(cause) || (cause.kind === 'parent' && above);
    if (pattern !== start && (mayBeAppsOwn(definition) || !above))
      links.unshift({
        subject: firstConsumerOf(pattern),
        description: isTold ? '' : describeCause(cause, definition),
      });
    if (cause && hasProvider(cause))
      links.unshift({
        subject: cause.provider,
        description: listOf((pathsOf(pattern, cause) ?? []).map(pathLabel)),
      });
    pattern = above;
  }
  return links;
}
