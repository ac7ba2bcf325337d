import { type Fact, textOfFact } from '../model/describe-detail.ts';
import { describeSkip } from '../model/resolution.ts';
import { describeWriter } from '../model/writers.ts';
import { type Block, listSection, tableSection } from '../report/outline.ts';
import { describePath } from '../report/source-path.ts';
import { formatCount, listOf, plural, shortened } from '../wording.ts';
import type { CauseRow, ChangeRow, Evidence } from './evidence.ts';

const LONGEST_LINE = 160;
const LONGEST_CELL = 70;
const FACTS_IN_A_LINE = 3;

function describeFact(fact: Fact & Pick<ChangeRow, 'writer'>): string {
  const by = fact.writer?.source ? `, by ${describeWriter(fact.writer, describePath)}` : '';
  return `${shortened(textOfFact(fact), LONGEST_LINE)}${fact.source ? ` (${describePath(fact.source)})` : ''}${by}`;
}

function linesOf({ chain = [], changed = [], neededFor = [] }: CauseRow): string[] {
  const line = (label: string, facts: Fact[]): string[] =>
    facts.length > 0 ? [`${label}: ${listOf(facts.map(describeFact), FACTS_IN_A_LINE)}`] : [];
  return [
    ...(chain.length > 0 ? [`After: ${chain.join(' → ')}`] : []),
    ...line('For example', changed),
    ...line('Needed for', neededFor),
  ];
}

export function evidenceSummary(
  { causes, ownState = [], signals = [], skipped = [] }: Evidence,
  most: number,
): Block[] {
  const countOf = (count: number | null): string => (count === null ? '' : formatCount(count));
  const signalRows = signals.map((it) => [
    `${it.name}${it.instances > 1 ? ` ×${formatCount(it.instances)}` : ''}`,
    `${it.kind}${it.stale ? ', stale' : ''}`,
    shortened(listOf(it.dependsOn), LONGEST_CELL),
    listOf(
      it.writers.flatMap((writer) => (writer.source ? describeWriter(writer, describePath) : [])),
      2,
    ),
    countOf(it.runs),
    countOf(it.sameResult),
  ]);
  return [
    ...listSection(
      'Why it rendered',
      causes.map((row) => ({
        lead: `${row.cause}: ${plural(row.renders, 'render')}, ${formatCount(row.wasted)} wasted`,
        lines: linesOf(row),
      })),
      most,
    ),
    ...tableSection(
      'Its own state',
      ['Name', 'Kind', 'Last value'],
      ownState.map(({ name, kind, value }) => [name, kind, shortened(value, LONGEST_CELL)]),
      3,
      most,
    ),
    ...tableSection(
      'Signals',
      ['Name', 'Kind', 'Depends on', 'Written by', 'Runs', 'Same result'],
      signalRows,
      4,
      2 * most,
    ),
    ...listSection(
      'Passed over',
      skipped.map(({ token, scope, because }) => ({
        lead: `${token} in ${scope}`,
        lines: [describeSkip(because)],
      })),
      most,
    ),
  ];
}
