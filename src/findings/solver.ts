// Chooses among fixes by what each adds to those before it. Where they overlap, that alone settles it.
import { groupBy, type NonEmpty, sumOf } from '../group-by.ts';
import { isWasted } from '../model/activity.ts';
import type { RenderPattern } from '../model/records.ts';
import { Replay, type Saving } from '../model/savings.ts';
import { type Fix, FIX_KINDS, reachOf } from './fix.ts';
import { THRESHOLDS } from './thresholds.ts';

const MOST_PARTNERS_TRIED = 30;
/** A clock calls many renders free, so each counts for this much more. */
const LEAST_MS_OF_A_RENDER = 0.001;

/** One fix, or several that work only together. The first is the one that was proposed first. */
export interface Step {
  fixes: NonEmpty<Fix>;
  /** On top of the steps before it. */
  adds: Saving;
}

export function weightOf({ renders, ms = 0 }: Saving): number {
  return renders > 0 ? ms + renders * LEAST_MS_OF_A_RENDER : 0;
}

/** The renders that showed something new, and that the fixes would skip. A read that is moved takes its news along. */
export function frozenBy(fixes: Fix[], { patterns }: Saving): RenderPattern[] {
  const isNeeded = ({ verdict }: RenderPattern): boolean => verdict === 'needed';
  return fixes.some(({ moves }) => moves?.some(isNeeded)) ? [] : [...patterns].filter(isNeeded);
}

const isOfProvider = ({ target }: Fix): boolean => target.type === 'provider';

/** Each provider that must change makes a step that much more work. */
function scoreOf({ fixes, adds }: Step): number {
  const preference = Math.min(...fixes.map(({ kind }) => FIX_KINDS[kind].preference));
  return (preference * weightOf(adds)) / Math.max(1, fixes.filter(isOfProvider).length);
}

export class Solver {
  /** With all steps so far. */
  readonly replay = new Replay();
  private readonly taken = new Set<Fix>();
  /** The fixes that take some, but not all, of a pattern's causes away. The widest come first. */
  private readonly partial = new Map<RenderPattern, Fix[]>();
  private readonly ranks: Map<Fix, number>;

  /** Any of `partners` may be joined to a fix that needs it. Of two fixes that are equal, the earlier in `all` wins. */
  constructor(all: Fix[], partners: Fix[]) {
    this.ranks = new Map(all.map((fix, index) => [fix, index]));
    const reach = new Map(partners.map((fix) => [fix, reachOf(fix)]));
    for (const fix of partners.toSorted((a, b) => reach.get(b)! - reach.get(a)!))
      for (const [pattern, indexes] of fix.removes)
        if (indexes.length < pattern.causes.length && !this.partial.get(pattern)?.push(fix))
          this.partial.set(pattern, [fix]);
  }

  /** Takes the best step that is worth it, again and again. Each is tried anew only once a step has touched its renders. */
  choose(fixes: Fix[], isWorthIt: (step: Step) => boolean): Step[] {
    const scored = new Map<Fix, { step: Step; score: number }>();
    const dependants = new Map<RenderPattern, Set<Fix>>();
    const steps: Step[] = [];
    for (let stale = new Set(fixes); ;) {
      for (const fix of stale) {
        scored.delete(fix);
        if (this.taken.has(fix)) continue;
        const visited = new Set<RenderPattern>();
        const step = this.stepFor(fix, visited);
        for (const pattern of visited)
          if (!dependants.get(pattern)?.add(fix)) dependants.set(pattern, new Set([fix]));
        if (step.adds.renders > 0 && isWorthIt(step)) scored.set(fix, { step, score: scoreOf(step) });
      }
      const best = this.bestOf(scored.values());
      if (!best) return steps;
      steps.push(best);
      stale = new Set(best.fixes.filter((fix) => scored.has(fix)));
      for (const fix of best.fixes) this.taken.add(fix);
      this.replay.visited.clear();
      for (const pattern of this.replay.take(...best.fixes).visited) {
        for (const fix of dependants.get(pattern) ?? []) stale.add(fix);
        dependants.delete(pattern);
      }
    }
  }

  private bestOf(all: Iterable<{ step: Step; score: number }>): Step | undefined {
    let best: { step: Step; score: number } | undefined;
    const rankOf = ({ fixes }: Step): number => this.ranks.get(fixes[0])!;
    for (const each of all)
      if (
        !best ||
        each.score > best.score ||
        (each.score === best.score && rankOf(each.step) < rankOf(best.step))
      )
        best = each;
    return best?.step;
  }

  private stepFor(fix: Fix, visited: Set<RenderPattern>): Step {
    const fixes: NonEmpty<Fix> = [fix];
    const trial = new Replay(this.replay, visited).take(fix);
    const tried = (base: Replay, more: Fix[]): Replay => new Replay(base, visited).take(...more);
    for (const partners of this.partnersFor(trial)) {
      const more = partners.filter((partner) => !fixes.includes(partner));
      const providers = more.filter(isOfProvider).length;
      if (providers + fixes.filter(isOfProvider).length > THRESHOLDS.jointProviders) continue;
      const together = tried(trial, more);
      if (together.renders <= Math.max(0, providers * THRESHOLDS.jointProviderShare * trial.renders))
        continue;
      const apart = sumOf(more, (partner) => tried(this.replay, [partner]).renders);
      if (together.renders <= THRESHOLDS.jointGain * apart || frozenBy(more, together.saving).length > 0)
        continue;
      trial.take(...more);
      fixes.push(...more);
    }
    fixes.sort((a, b) => this.ranks.get(a)! - this.ranks.get(b)!);
    return { fixes, adds: trial.saving };
  }

  /** For the waste that a trial leaves with fewer causes: the sets of fixes that would take the rest. Upper ones first. */
  private partnersFor(trial: Replay): Fix[][] {
    const needs = [...trial.visited].flatMap((pattern) => {
      const others = isWasted(pattern.verdict) && this.partial.get(pattern);
      if (!others) return [];
      const left = trial.causesLeft(pattern);
      const partners = left.map((index) =>
        others.find((fix) => !this.taken.has(fix) && fix.removes.get(pattern)!.includes(index)),
      );
      const isOpen = left.length > 0 && left.length < this.replay.causesLeft(pattern).length;
      return isOpen && partners.every((fix) => fix !== undefined)
        ? { pattern, partners: [...new Set(partners)] }
        : [];
    });
    return [...groupBy(needs, ({ partners }) => partners.map((fix) => this.ranks.get(fix)).join()).values()]
      .map((same) => ({
        partners: same[0].partners,
        renders: sumOf(same, ({ pattern }) => pattern.renders),
        // A pattern is made after its sources.
        depth: same.reduce((least, { pattern }) => Math.min(least, pattern.id), Infinity),
      }))
      .sort((a, b) => b.renders - a.renders)
      .slice(0, MOST_PARTNERS_TRIED)
      .sort((a, b) => a.depth - b.depth)
      .map(({ partners }) => partners);
  }
}

/** Puts groups of fixes in order, each by what it adds to those before it. */
export function inOrderOfGain<Group extends { fixes: Fix[] }>(groups: Group[]): [Group, Saving][] {
  const replay = new Replay();
  const tried = (group: Group): { group: Group; adds: Saving; visited: Set<RenderPattern> } => {
    const { saving, visited } = new Replay(replay).take(...group.fixes);
    return { group, adds: saving, visited };
  };
  const ordered: [Group, Saving][] = [];
  for (let open = groups.map(tried); open.length > 0;) {
    const best = open.reduce((a, b) => (weightOf(b.adds) > weightOf(a.adds) ? b : a));
    ordered.push([best.group, best.adds]);
    replay.take(...best.group.fixes);
    const isStale = ({ visited }: typeof best): boolean =>
      visited.size < best.visited.size
        ? [...visited].some((it) => best.visited.has(it))
        : [...best.visited].some((it) => visited.has(it));
    open = open.flatMap((it) => (it === best ? [] : isStale(it) ? tried(it.group) : it));
  }
  return ordered;
}
