import { type Finding, keyOfFinding } from '../findings/finding.ts';
import { findingsOf } from '../findings/rules.ts';
import { groupBy } from '../group-by.ts';
import type { Model } from '../model/model.ts';
import { addUp, componentTallies, providerTallies, type Tally } from '../report/tallies.ts';
import { listOf } from '../wording.ts';

export type Counts = Omit<Tally, 'name' | 'place'>;

/** `before` or `after` is null where that recording does not have it. */
export interface ComparedRow {
  name: string;
  place: string;
  before: Counts | null;
  after: Counts | null;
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
  findings: { fixed: ComparedFinding[]; new: ComparedFinding[]; remaining: ComparedFinding[] };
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

export function compare(before: Model, after: Model): Comparison {
  const findingsByKey = (model: Model): Map<string, ComparedFinding> =>
    new Map(
      findingsOf(model).map(({ rule, severity, subject, avoidableRenders, message, fix, source }) => [
        `${severity} ${keyOfFinding({ rule, subject })}`,
        { rule, severity, subject, avoidableRenders, message, fix, source },
      ]),
    );
  const [olds, news] = [findingsByKey(before), findingsByKey(after)];
  const pick = (from: typeof olds, other: typeof olds, isInOther: boolean): ComparedFinding[] =>
    [...from].filter(([key]) => other.has(key) === isInOther).map(([, finding]) => finding);
  const gapsOf = (model: Model, recording: 'before' | 'after'): Comparison['gaps'] =>
    [...model.gaps.values()].map(({ code, message }) => ({ recording, code, message }));
  return {
    format: 'provider-lens/comparison',
    version: 1,
    totals: { before: before.totals, after: after.totals },
    components: matchRows(componentTallies(before, true), componentTallies(after, true)),
    providers: matchRows(providerTallies(before, true), providerTallies(after, true)),
    findings: {
      fixed: pick(olds, news, false),
      new: pick(news, olds, false),
      remaining: pick(news, olds, true),
    },
    gaps: [...gapsOf(before, 'before'), ...gapsOf(after, 'after')],
  };
}
