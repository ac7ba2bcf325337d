import { describeSource } from '../model/describe.ts';
import {
  type ComparedFinding,
  type ComparedInteraction,
  type ComparedRow,
  type Comparison,
  differenceOf,
} from '../trace/compare.ts';
import { formatCount, formatMs } from '../wording.ts';
import { type Block, listSection, tableSection } from './outline.ts';
import { findingItem } from './summary.ts';

/** `12 → 3 (−9)`. A dash stands for a recording that does not have the thing. */
export function countShift(before: number | undefined, after: number | undefined): string {
  const [old, next] = [before, after].map((count) => (count === undefined ? '–' : formatCount(count)));
  const difference = (after ?? 0) - (before ?? 0);
  if (old === next) return old!;
  return `${old} → ${next}${difference === 0 ? '' : ` (${difference > 0 ? '+' : '−'}${formatCount(Math.abs(difference))})`}`;
}

export function timeShift(
  before: { ms?: number; renders: number } | null,
  after: { ms?: number; renders: number } | null,
): string {
  const [old, next] = [before, after].map((side) =>
    !side?.renders ? '–' : side.ms === undefined ? 'unknown' : formatMs(side.ms),
  );
  return old === next ? old! : `${old} → ${next}`;
}

export const COMPONENT_COLUMNS = ['Component', 'In', 'Renders', 'Wasted', 'Time'];
export const PROVIDER_COLUMNS = ['Provider', 'In', 'Renders set off', 'Wasted', 'Changes'];
export const INTERACTION_COLUMNS = ['Interaction', 'Times', 'Renders', 'Wasted', 'Time'];

export function interactionCellsOf({ description, before, after }: ComparedInteraction): string[] {
  const counts = (['times', 'renders', 'wasted'] as const).map((key) =>
    countShift(before?.[key], after?.[key]),
  );
  return [description, ...counts, timeShift(before, after)];
}

export function interactionSection(interactions: ComparedInteraction[], most?: number): Block[] {
  const rows = interactions.filter(({ before, after }) => before?.renders || after?.renders);
  return tableSection('Interactions', INTERACTION_COLUMNS, rows.map(interactionCellsOf), 1, most);
}

export function describeTotals({ before, after }: Comparison['totals']): string {
  return `Renders: ${countShift(before.renders, after.renders)}. Wasted: ${countShift(before.wasted, after.wasted)}. Time: ${timeShift(before, after)}.`;
}

export function warningsIn(all: ComparedFinding[]): ComparedFinding[] {
  return all.filter(({ severity }) => severity === 'warning');
}

export function cellsOf({ name, place, before, after }: ComparedRow): string[] {
  const isProvider = (before ?? after)?.changes !== undefined;
  const [old, next] = [before, after].map((counts) => counts?.withDescendants ?? counts);
  return [
    name,
    place,
    countShift(old?.renders, next?.renders),
    countShift(old?.wasted, next?.wasted),
    isProvider ? countShift(before?.changes, after?.changes) : timeShift(before, after),
  ];
}

export function differs(row: ComparedRow): boolean {
  return (['renders', 'wasted', 'changes'] as const).some((key) => differenceOf(row, key) !== 0);
}

/** Every warning of either side is in one of these. `isOpen`: it is still to be fixed. */
export function warningLists({
  findings,
  unlike,
}: Comparison): { title: string; warnings: ComparedFinding[]; isOpen: boolean }[] {
  const vanished = `No longer raised, but ${unlike === null ? 'the cost was not seen to fall' : 'not shown to be fixed'}`;
  const lists: [string, ComparedFinding[], boolean][] = [
    ['New warnings', findings.new.filter(({ isUncovered }) => !isUncovered), true],
    ['Fixed', findings.fixed, false],
    [vanished, findings.vanished, false],
    ['Still there', findings.remaining, true],
    [
      'Now raised, for renders that were there before',
      findings.new.filter(({ isUncovered }) => isUncovered),
      true,
    ],
  ];
  return lists.map(([title, all, isOpen]) => ({ title, warnings: warningsIn(all), isOpen }));
}

/** With `isBrief`, only a new warning has its message and its fix. */
export function warningSections(
  comparison: Comparison,
  {
    most,
    place = describeSource,
    isBrief,
  }: { most?: number; place?: typeof describeSource; isBrief?: boolean } = {},
): Block[] {
  return warningLists(comparison).flatMap(({ title, warnings, isOpen }) => {
    const items = warnings.map((it) => {
      const item = findingItem(it, place);
      if (isBrief && !comparison.findings.new.includes(it)) return { ...item, lines: [] };
      return isOpen ? item : { ...item, lines: [it.message] };
    });
    return listSection(title, items, most);
  });
}

export function describeUnlike({ unlike }: Comparison): string | undefined {
  return unlike === null ? undefined : `${unlike} So the counts do not compare, and nothing counts as fixed.`;
}

/** What `compare` prints for people. */
export function comparisonSummary(comparison: Comparison): Block[] {
  const { totals, components, providers, interactions, gaps } = comparison;
  const paragraphs = [describeUnlike(comparison) ?? [], describeTotals(totals)].flat();
  return [
    { kind: 'title', text: 'Provider Lens comparison' },
    ...paragraphs.map((text): Block => ({ kind: 'paragraph', text })),
    ...warningSections(comparison),
    ...interactionSection(interactions),
    ...tableSection('Components that differ', COMPONENT_COLUMNS, components.filter(differs).map(cellsOf), 2),
    ...tableSection('Providers that differ', PROVIDER_COLUMNS, providers.filter(differs).map(cellsOf), 2),
    ...listSection(
      'Not seen',
      gaps.map(({ recording, code, message }) => ({ lead: `${code} (${recording})`, lines: [message] })),
    ),
  ];
}
