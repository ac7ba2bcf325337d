import { knownSumOf, sumOf } from '../group-by.ts';
import { formatMs } from '../wording.ts';
import type { Cause, RenderPattern } from './records.ts';

/** Whether a fix takes this cause away from the renders of this pattern. */
export type Removes = (pattern: RenderPattern, cause: Cause) => boolean;

/** What one fix would have spared the recording. */
export interface Saving {
  /** The patterns that the fix may touch directly, and how. */
  candidates: RenderPattern[];
  removes: Removes;
  stays?: (pattern: RenderPattern) => boolean;
  /** Those that lose their cause, where a component that the fix adds renders in their place. */
  replaced?: RenderPattern[];
  /** Further renders that the fix adds. */
  added?: number;
  /** Those of the candidates that are left with no cause. */
  direct: RenderPattern[];
  /** Those, and all that they dragged along. */
  patterns: Set<RenderPattern>;
  renders: number;
  /** Undefined where none was timed. */
  ms: number | undefined;
}

/**
 * Replays the recording with some causes taken away from some patterns. A render is saved only if it has no cause
 * left, and then the causes that it gave to other renders go too. One that `stays` is never saved.
 */
export function savingOf(
  candidates: RenderPattern[],
  removes: Removes,
  stays?: (pattern: RenderPattern) => boolean,
): Saving {
  const touched = new Set(candidates);
  const saved = new Set<RenderPattern>();
  const hasNoCauseLeft = (pattern: RenderPattern): boolean =>
    pattern.causes.length > 0 &&
    pattern.causes.every(
      (cause, index) =>
        (touched.has(pattern) && removes(pattern, cause)) ||
        pattern.sources[index]!.some((source) => saved.has(source)),
    );
  const open = [...candidates];
  for (let pattern = open.pop(); pattern; pattern = open.pop()) {
    if (saved.has(pattern) || !hasNoCauseLeft(pattern) || stays?.(pattern)) continue;
    saved.add(pattern);
    for (const follower of pattern.followers) open.push(follower);
  }
  return {
    candidates,
    removes,
    stays,
    direct: [...touched].filter((pattern) => saved.has(pattern)),
    patterns: saved,
    renders: sumOf(saved, ({ renders }) => renders),
    ms: knownSumOf([...saved], ({ ms }) => ms),
  };
}

export function hasEstimates({ patterns }: Pick<Saving, 'patterns'>): boolean {
  return [...patterns].some(({ estimated }) => estimated);
}

/** Such as ` (3.1 ms)`, to follow a number of renders. Empty where they were not timed. */
export function timeInBrackets(saving: Pick<Saving, 'patterns' | 'ms'>): string {
  return saving.ms ? ` (${formatMs(saving.ms, hasEstimates(saving))})` : '';
}

/** For a fix that moves a subscription into a new component, and so spares only what lies beneath the old one. */
export function withReplaced(saving: Saving, replaced: RenderPattern[], added = 0): Saving {
  const patterns = new Set([...saving.patterns].filter((pattern) => !replaced.includes(pattern)));
  const direct = [...new Set([...saving.direct, ...replaced.flatMap(({ followers }) => followers)])];
  return {
    ...saving,
    replaced,
    added,
    direct: direct.filter((pattern) => patterns.has(pattern)),
    patterns,
    renders: Math.max(0, sumOf(patterns, ({ renders }) => renders) - added),
    ms: knownSumOf([...patterns], ({ ms }) => ms),
  };
}

/** What several fixes save together. A render that two of them would each spare counts once. */
export function savingOfAll(savings: Saving[]): Saving {
  const fixes = new Map<RenderPattern, Removes[]>();
  for (const { candidates, removes } of savings)
    for (const pattern of candidates) fixes.set(pattern, [...(fixes.get(pattern) ?? []), removes]);
  const isKept = (pattern: RenderPattern): boolean =>
    savings.some(({ stays }) => stays?.(pattern)) && !savings.some(({ patterns }) => patterns.has(pattern));
  const removes: Removes = (pattern, cause) => fixes.get(pattern)!.some((each) => each(pattern, cause));
  const all = savingOf([...fixes.keys()], removes, isKept);
  const replaced = savings
    .flatMap((saving) => saving.replaced ?? [])
    .filter((it) => !savings.some(({ patterns }) => patterns.has(it)));
  return replaced.length > 0
    ? withReplaced(
        all,
        replaced,
        sumOf(savings, ({ added }) => added ?? 0),
      )
    : all;
}
