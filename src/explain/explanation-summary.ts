import { describeWriter } from '../model/writers.ts';
import { type Block, listSection, tableSection } from '../report/outline.ts';
import type { CountsRow } from '../report/rows.ts';
import { describePath } from '../report/source-path.ts';
import { findingItem } from '../report/summary.ts';
import { formatCount, formatMs, listOf, pathLabel, plural, shortened } from '../wording.ts';
import { evidenceSummary } from './evidence-summary.ts';
import type { Explanation, ReadRow } from './explanation.ts';

const LONGEST_CELL = 70;

const cell = (text: string): string => shortened(text, LONGEST_CELL);

function describePathCounts(counts: Record<string, number>): string {
  return listOf(
    Object.entries(counts).map(([path, count]) => `${pathLabel(path)} ×${formatCount(count)}`),
    5,
  );
}

function describeChanges({
  changes,
  identityChanges,
  changedPaths = {},
  recreatedPaths = {},
}: Explanation): string {
  const [changed, recreated] = [changedPaths, recreatedPaths].map(describePathCounts);
  if (!changes) return 'It never changed.';
  return [
    `It changed ${plural(changes, 'time')}${changed ? `, at ${changed}` : ''}.`,
    identityChanges ? `${formatCount(identityChanges)} of those brought the same data in a new object.` : '',
    recreated && `Functions that were made anew: ${recreated}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function describeCost(explanation: Explanation): string {
  const { instances, within, withLibraries, withDescendants, isTimeEstimated, compiled } = explanation;
  const where = within.length > 0 ? `, in ${listOf(within)}` : '';
  const costOf = ({ renders, wasted, ms }: CountsRow): string =>
    `${plural(renders, 'render')}${ms === null || renders === 0 ? '' : ` (${formatMs(ms, isTimeEstimated)})`}, ${formatCount(wasted)} wasted`;
  const together = withLibraries
    ? ` With the library components that it rendered: ${plural(withLibraries.renders, 'render')}, ${formatCount(withLibraries.wasted)} wasted.`
    : '';
  const cost = withDescendants
    ? `It set off ${costOf(withDescendants)}. Its readers had ${formatCount(explanation.renders)} of those.`
    : `It had ${costOf(explanation)}.${together}`;
  return `${plural(instances, 'instance')}${where}. ${cost}${compiled === undefined ? '' : ` React Compiler ${compiled ? 'compiled' : 'skipped'} it.`}`;
}

function readCells({
  name,
  source,
  instances,
  paths,
  unknownReason,
  missing,
  hook,
  renders,
  wasted,
}: ReadRow): string[] {
  const known = paths?.length === 0 ? 'only holds it' : listOf((paths ?? []).map(pathLabel));
  const reads = missing
    ? 'not provided'
    : paths === null
      ? `unknown: ${unknownReason}`
      : unknownReason
        ? `${known}, and unknown ones`
        : known;
  const place = source ? describePath(source).replace(/.*node_modules\//, '') : '';
  return [
    cell(hook && hook !== 'useContext' ? `${name}, by ${hook}` : name),
    place,
    cell(reads),
    ...[instances, renders, wasted].map(formatCount),
  ];
}

/** What `explain` prints for people. `most` limits each list. */
export function explanationSummary(explanation: Explanation, most = 6): Block[] {
  const {
    name,
    kind,
    source,
    package: library,
    changes,
    writers = [],
    unknownWriters = [],
    readers = [],
  } = explanation;
  const { reads, findings, gaps } = explanation;
  const whose = [
    kind,
    library && `of ${library}`,
    source ? `at ${describePath(source)}` : 'with no known source',
  ];
  const writerRows = [
    ...writers.map((it) => [
      describeWriter(it, describePath),
      it.during.join(', '),
      cell(listOf(it.paths.map(pathLabel))),
      formatCount(it.changes),
    ]),
    ...unknownWriters.map((it) => [cell(`unknown: ${it.reason}`), '', '', formatCount(it.changes)]),
  ];
  const readColumns = ['Where', 'Reads', 'Instances', 'Renders caused', 'Wasted'];
  const items = findings.map((finding) => {
    const { lead, lines } = findingItem(finding, describePath);
    return { lead: finding.severity === 'info' ? `${lead}, for information` : lead, lines };
  });
  return [
    { kind: 'title', text: `${name}: ${whose.filter(Boolean).join(' ')}` },
    { kind: 'paragraph', text: describeCost(explanation) },
    ...(changes === undefined ? [] : [{ kind: 'paragraph', text: describeChanges(explanation) } as const]),
    ...tableSection('Written by', ['Writer', 'In', 'Paths', 'Changes'], writerRows, 3, most),
    ...tableSection('Read by', ['Consumer', ...readColumns], readers.map(readCells), 3, most),
    ...tableSection('It reads', ['Provider', ...readColumns], reads.map(readCells), 3, most),
    ...evidenceSummary(explanation, most),
    ...(items.length > 0
      ? listSection('Findings', items, Math.ceil(most / 2))
      : [{ kind: 'heading', text: 'No finding names it.' } as const]),
    ...listSection(
      'Not seen',
      gaps.map(({ code, message }) => ({ lead: code, lines: [message] })),
      Math.ceil(most / 3),
    ),
  ];
}
