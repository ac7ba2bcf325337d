import { findingsOf } from '../findings/diagnose.ts';
import { type Finding, keyOfFinding, unfolded } from '../findings/finding.ts';
import { groupBy, sumOf } from '../group-by.ts';
import { nameOf } from '../model/entities.ts';
import type { Model } from '../model/model.ts';
import { hasUnseenStretch } from '../model/unseen.ts';
import { type InteractionTally, interactionTallies } from '../report/interaction-tallies.ts';
import { addUp, componentTallies, providerTallies, type Tally, totalOf } from '../report/tallies.ts';
import { listOf } from '../wording.ts';

/** Of the promised saving. A smaller fall is the noise between two runs. */
const LEAST_FALL = 0.1;

export type Counts = Omit<Tally, 'name' | 'place'>;

/** `before` or `after` is null where that recording does not have it. */
export interface ComparedRow {
  name: string;
  place: string;
  before: Counts | null;
  after: Counts | null;
}

export type InteractionCounts = Pick<InteractionTally, 'times' | 'commits' | 'renders' | 'wasted' | 'ms'>;

/** All the times that the user did one thing. */
export interface ComparedInteraction {
  description: string;
  before: InteractionCounts | null;
  after: InteractionCounts | null;
}

export type ComparedFinding = Pick<
  Finding,
  'rule' | 'severity' | 'subject' | 'avoidableRenders' | 'message' | 'fix' | 'source'
>;

/** What `compare --json` prints. Fields may be added; none is renamed or removed. */
export interface Comparison {
  format: 'provider-lens/comparison';
  version: 1;
  totals: { before: Model['totals']; after: Model['totals'] };
  components: ComparedRow[];
  providers: ComparedRow[];
  interactions: ComparedInteraction[];
  /** One that is gone is `fixed` only if its cost fell. Otherwise it has `vanished`. */
  findings: {
    fixed: ComparedFinding[];
    vanished: ComparedFinding[];
    new: ComparedFinding[];
    remaining: ComparedFinding[];
  };
  gaps: { recording: 'before' | 'after'; code: string; message: string }[];
}

function rowOf(name: string, before: Tally[], after: Tally[]): ComparedRow {
  const countsOf = (tallies: Tally[]): Counts | null => {
    const { name: _name, place: _place, ...counts } = addUp(tallies, name);
    return tallies.length > 0 ? counts : null;
  };
  const place = listOf((after.length > 0 ? after : before).map((tally) => tally.place));
  return { name, place, before: countsOf(before), after: countsOf(after) };
}

export function differenceOf({ before, after }: ComparedRow, key: 'renders' | 'wasted' | 'changes'): number {
  return (after?.[key] ?? 0) - (before?.[key] ?? 0);
}

/** Pairs by name and place. What is left of a name is paired too, since a fix often puts a new parent above it. */
function matchRows(before: Tally[], after: Tally[]): ComparedRow[] {
  const [olds, news] = [groupBy(before, ({ name }) => name), groupBy(after, ({ name }) => name)];
  const rows = [...new Set([...olds.keys(), ...news.keys()])].flatMap((name) => {
    const unmatched = new Map((news.get(name) ?? []).map((tally) => [tally.place, tally]));
    const moved: Tally[] = [];
    const paired = (olds.get(name) ?? []).flatMap((old) => {
      const twin = unmatched.get(old.place);
      if (!unmatched.delete(old.place)) moved.push(old);
      return twin ? rowOf(name, [old], [twin]) : [];
    });
    return moved.length + unmatched.size > 0
      ? [...paired, rowOf(name, moved, [...unmatched.values()])]
      : paired;
  });
  const size = (row: ComparedRow): number =>
    Math.abs(differenceOf(row, 'renders')) + Math.abs(differenceOf(row, 'wasted'));
  return rows.sort((a, b) => size(b) - size(a));
}

function matchInteractions(before: Model, after: Model): ComparedInteraction[] {
  const [olds, news] = [interactionTallies(before), interactionTallies(after)];
  const rows = new Map<string, ComparedInteraction>();
  for (const [side, tallies] of [
    ['before', olds],
    ['after', news],
  ] as const) {
    for (const { key, description, times, commits, renders, wasted, ms } of tallies) {
      const row = rows.get(key) ?? { description, before: null, after: null };
      rows.set(key, { ...row, [side]: { times, commits, renders, wasted, ms } });
    }
  }
  const size = (row: ComparedInteraction): number =>
    Math.abs((row.after?.renders ?? 0) - (row.before?.renders ?? 0));
  return [...rows.values()].sort((a, b) => size(b) - size(a));
}

/** Each place of a list is fixed by itself, so each is compared by itself. */
function findingsByKey(model: Model): Map<string, Finding> {
  const each = findingsOf(model).flatMap(unfolded);
  return new Map(each.map((finding) => [`${finding.severity} ${keyOfFinding(finding)}`, finding]));
}

export function comparedFinding({
  rule,
  severity,
  subject,
  avoidableRenders,
  message,
  fix,
  source,
}: Finding): ComparedFinding {
  return { rule, severity, subject, avoidableRenders, message, fix, source };
}

/** Whether a finding that is gone took its cost with it. */
function costFell(before: Model, after: Model): (finding: Finding) => boolean {
  const [olds, news] = [componentTallies(before), componentTallies(after)];
  const namesAfter = new Set([...after.consumers].map(nameOf));
  return ({ consumers, avoidableRenders }) => {
    if (hasUnseenStretch(after)) return false;
    const names = new Set(consumers.map(nameOf));
    // A fault has no count, and is gone only if its component ran again without it.
    if (avoidableRenders === null) return names.size === 0 || [...names].some((name) => namesAfter.has(name));
    const rendersIn = (tallies: Tally[]): number =>
      sumOf(tallies, (tally) => (names.has(tally.name) ? totalOf(tally).renders : 0));
    const isRenamed = ![...names].some((name) => namesAfter.has(name));
    const fall = isRenamed ? before.totals.renders - after.totals.renders : rendersIn(olds) - rendersIn(news);
    return fall >= LEAST_FALL * avoidableRenders;
  };
}

export function compare(before: Model, after: Model): Comparison {
  const [olds, news] = [findingsByKey(before), findingsByKey(after)];
  const pick = (from: typeof olds, other: typeof olds, isInOther: boolean): Finding[] =>
    [...from].filter(([key]) => other.has(key) === isInOther).map(([, finding]) => finding);
  const [gone, hasFallen] = [pick(olds, news, false), costFell(before, after)];
  const gapsOf = (model: Model, recording: 'before' | 'after'): Comparison['gaps'] =>
    [...model.gaps.values()].map(({ code, message }) => ({ recording, code, message }));
  return {
    format: 'provider-lens/comparison',
    version: 1,
    totals: { before: before.totals, after: after.totals },
    components: matchRows(componentTallies(before, true), componentTallies(after, true)),
    providers: matchRows(providerTallies(before, true), providerTallies(after, true)),
    interactions: matchInteractions(before, after),
    findings: {
      fixed: gone.filter(hasFallen).map(comparedFinding),
      vanished: gone.filter((finding) => !hasFallen(finding)).map(comparedFinding),
      new: pick(news, olds, false).map(comparedFinding),
      remaining: pick(news, olds, true).map(comparedFinding),
    },
    gaps: [...gapsOf(before, 'before'), ...gapsOf(after, 'after')],
  };
}
