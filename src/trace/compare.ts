import { diagnose } from '../findings/diagnose.ts';
import { type Finding, keyOfFinding, unfolded } from '../findings/finding.ts';
import { groupBy, sumOf } from '../group-by.ts';
import { remountsOf } from '../model/activity.ts';
import { nameOf } from '../model/entities.ts';
import type { Model } from '../model/model.ts';
import { type InteractionTally, interactionTallies } from '../report/interaction-tallies.ts';
import { addUp, componentTallies, providerTallies, type Tally, totalOf } from '../report/tallies.ts';
import { listOf } from '../wording.ts';
import { unlikenessOf } from './unlike-recordings.ts';

/** Of the promised saving. A smaller fall is the noise between two runs. */
const LEAST_FALL = 0.1;
/** Where more of its cause is left, a finding is gone only because its renders now count for another. */
const MOST_LEFT = 0.5;

export type Counts = Omit<Tally, 'name' | 'place' | 'source'>;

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

export interface ComparedFinding extends Pick<
  Finding,
  'rule' | 'severity' | 'subject' | 'avoidableRenders' | 'isFault' | 'message' | 'fix' | 'edits' | 'source'
> {
  /** On a new one: its components rendered as often before, so the change only brought it to light. */
  isUncovered?: boolean;
}

/** What `compare --json` prints. Fields may be added; none is renamed or removed. */
export interface Comparison {
  format: 'provider-lens/comparison';
  version: 1;
  totals: { before: Model['totals']; after: Model['totals'] };
  components: ComparedRow[];
  providers: ComparedRow[];
  interactions: ComparedInteraction[];
  /** Why the two did not do the same, so that nothing counts as fixed. Null if they did. */
  unlike: string | null;
  /** Each earlier one is in one list. One that is gone is `fixed` only if its cost fell, and has otherwise `vanished`. */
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
  const amountOf = (counts: Counts | null): number =>
    (key === 'changes' ? counts?.changes : (counts?.withDescendants ?? counts)?.[key]) ?? 0;
  return amountOf(after) - amountOf(before);
}

/** Pairs by name, file and place. What is left of a name is paired too, since a fix often puts a new parent above it. */
function matchRows(before: Tally[], after: Tally[]): ComparedRow[] {
  const [olds, news] = [groupBy(before, ({ name }) => name), groupBy(after, ({ name }) => name)];
  const rows = [...new Set([...olds.keys(), ...news.keys()])].flatMap((name) => {
    const keyOf = (tally: Tally): string => `${tally.place}\n${tally.library ?? fileOf(tally)}`;
    const unmatched = groupBy(news.get(name) ?? [], keyOf);
    const moved: Tally[] = [];
    const paired = [...groupBy(olds.get(name) ?? [], keyOf)].flatMap(([key, old]) => {
      const twins = unmatched.get(key);
      if (!unmatched.delete(key)) moved.push(...old);
      return twins ? rowOf(name, old, twins) : [];
    });
    return moved.length + unmatched.size > 0
      ? [...paired, rowOf(name, moved, [...unmatched.values()].flat())]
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

/** Pairs each earlier finding with a later one of its rule and subject. Each place of a list is fixed by itself. */
function matchFindings(
  olds: Finding[],
  news: Finding[],
): Record<'gone' | 'brought' | 'remaining', Finding[]> {
  const keyOf = (finding: Finding): string => `${finding.severity} ${keyOfFinding(finding)}`;
  const unpaired = groupBy(news, keyOf);
  const remaining = new Set<Finding>();
  const gone = olds.filter((old) => {
    // Two components of one name are told apart by their files.
    const same = unpaired.get(keyOf(old)) ?? [];
    const isTaken = (it: Finding): boolean =>
      olds.some((other) => other !== old && keyOf(other) === keyOf(old) && isInSameFile(other, it));
    const at = same.findIndex((it) => isInSameFile(old, it) || !isTaken(it));
    if (at >= 0) remaining.add(same.splice(at, 1)[0]!);
    return at < 0;
  });
  const brought = news.filter((it) => !remaining.has(it));
  // What was a warning on one side and only a note on the other is listed as the warning.
  const warnings = new Set(
    [...gone, ...brought].filter(({ severity }) => severity === 'warning').map(keyOfFinding),
  );
  const isListed = (it: Finding): boolean => it.severity === 'warning' || !warnings.has(keyOfFinding(it));
  return { gone: gone.filter(isListed), brought: brought.filter(isListed), remaining: [...remaining] };
}

const fileOf = ({ source }: Tally | Finding): string | undefined => source?.url.split('/').at(-1);
const isInSameFile = (a: Finding, b: Finding): boolean => fileOf(a) === fileOf(b);

export function comparedFinding(finding: Finding): ComparedFinding {
  const { rule, severity, subject, avoidableRenders, isFault, message, fix, edits, source } = finding;
  return { rule, severity, subject, avoidableRenders, isFault, message, fix, edits, source };
}

/** By how many renders the components of a finding fell. Undefined if the later recording has none of them. */
function renderFalls(before: Model, after: Model): (finding: Finding) => number | undefined {
  const [olds, news] = [componentTallies(before), componentTallies(after)];
  const namesAfter = new Set([...after.consumers].map(nameOf));
  return ({ consumers }) => {
    const names = new Set(consumers.map(nameOf));
    const rendersIn = (tallies: Tally[]): number =>
      sumOf(tallies, (tally) => (names.has(tally.name) ? totalOf(tally).renders : 0));
    return [...names].some((name) => namesAfter.has(name)) ? rendersIn(olds) - rendersIn(news) : undefined;
  };
}

function remountsIn(model: Model, { consumers }: Finding): number {
  const names = new Set(consumers.map(nameOf));
  return sumOf(model.consumers, (it) => (names.has(nameOf(it)) ? remountsOf(it) : 0));
}

/** A caller that knows whether the two runs did the same says so in `unlike`. */
export function compare(
  before: Model,
  after: Model,
  { unlike = unlikenessOf(before, after) }: { unlike?: string | null } = {},
): Comparison {
  const [earlier, later] = [diagnose(before), diagnose(after)];
  const { gone, brought, remaining } = matchFindings(
    earlier.findings.flatMap(unfolded),
    later.findings.flatMap(unfolded),
  );
  const fallOf = renderFalls(before, after);
  const isFixed = (finding: Finding): boolean => {
    const [fall, { consumers, avoidableRenders, fixKey = '' }] = [fallOf(finding), finding];
    if (unlike !== null) return false;
    const reach = earlier.reach.get(fixKey) ?? Infinity;
    if ((later.reach.get(fixKey) ?? 0) > MOST_LEFT * reach) return false;
    // A fault has no count, and is gone only if its component ran again without it.
    if (avoidableRenders === null) return consumers.length === 0 || fall !== undefined;
    // A mount that is spared becomes an update, so the renders need not fall.
    if (finding.rule === 'remounted-component')
      return (
        fall !== undefined &&
        remountsIn(before, finding) - remountsIn(after, finding) >= LEAST_FALL * avoidableRenders
      );
    // What it saves further down is not among the renders of its own components.
    const own = Math.min(avoidableRenders, reach || Infinity);
    return (fall ?? before.totals.renders - after.totals.renders) >= LEAST_FALL * own;
  };
  const isUncovered = (finding: Finding): boolean =>
    finding.avoidableRenders !== null && (fallOf(finding) ?? -1) >= 0;
  const gapsOf = (model: Model, recording: 'before' | 'after'): Comparison['gaps'] =>
    [...model.gaps.values()].map(({ code, message }) => ({ recording, code, message }));
  return {
    format: 'provider-lens/comparison',
    version: 1,
    totals: { before: before.totals, after: after.totals },
    components: matchRows(componentTallies(before, true), componentTallies(after, true)),
    providers: matchRows(providerTallies(before, true), providerTallies(after, true)),
    interactions: matchInteractions(before, after),
    unlike,
    findings: {
      fixed: gone.filter(isFixed).map(comparedFinding),
      vanished: gone.filter((finding) => !isFixed(finding)).map(comparedFinding),
      new: brought.map((it) => ({ ...comparedFinding(it), isUncovered: isUncovered(it) || undefined })),
      remaining: remaining.map(comparedFinding),
    },
    gaps: [...gapsOf(before, 'before'), ...gapsOf(after, 'after')],
  };
}
