import { knownSumOf, sumOf } from '../group-by.ts';
import type { Cause, RenderPattern } from './records.ts';

/** Whether a fix takes this cause away from the renders of this pattern. */
export type Removes = (pattern: RenderPattern, cause: Cause) => boolean;

/** What one fix would have spared the recording. */
export interface Saving {
  /** The patterns that the fix may touch directly, and how. */
  candidates: RenderPattern[];
  removes: Removes;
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
 * left, and then the causes that it gave to other renders go too.
 */
export function savingOf(candidates: RenderPattern[], removes: Removes): Saving {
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
    if (saved.has(pattern) || !hasNoCauseLeft(pattern)) continue;
    saved.add(pattern);
    for (const follower of pattern.followers) open.push(follower);
  }
  return {
    candidates,
    removes,
    direct: [...touched].filter((pattern) => saved.has(pattern)),
    patterns: saved,
    renders: sumOf(saved, ({ renders }) => renders),
    ms: knownSumOf([...saved], ({ ms }) => ms),
  };
}

/** What several fixes save together. A render that two of them would each spare counts once. */
export function savingOfAll(savings: Saving[]): Saving {
  const fixes = new Map<RenderPattern, Removes[]>();
  for (const { candidates, removes } of savings)
    for (const pattern of candidates) fixes.set(pattern, [...(fixes.get(pattern) ?? []), removes]);
  return savingOf([...fixes.keys()], (pattern, cause) =>
    fixes.get(pattern)!.some((removes) => removes(pattern, cause)),
  );
}
