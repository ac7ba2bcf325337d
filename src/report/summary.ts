import { diagnose, type Diagnosis } from '../findings/diagnose.ts';
import type { Finding } from '../findings/finding.ts';
import { describeApp, describeSource } from '../model/describe.ts';
import type { Model } from '../model/model.ts';
import type { Writer } from '../model/records.ts';
import { writtenBy } from '../model/writers.ts';
import { formatCount, formatMs, listOf, plural } from '../wording.ts';
import { describeOutcome, describeUnfinished } from './headline.ts';
import { type Block, type Item, listSection } from './outline.ts';
import { componentTables, interactionTable, providerTables } from './summary-tables.ts';
import { writerTable } from './writer-rows.ts';

const MOST_NOTES = 5;

export function findingItem(
  finding: Pick<Finding, 'rule' | 'subject' | 'message' | 'fix' | 'source' | 'places'> & {
    writers?: Pick<Writer, 'name' | 'source'>[];
  },
  place = describeSource,
): Item {
  const { rule, subject, message, fix, source, places = [], writers = [] } = finding;
  const placeLines = places.map(
    (it) =>
      `- ${it.subject}${it.source ? ` (${place(it.source)})` : ''}, ${plural(it.avoidableRenders ?? 0, 'render')}: ${it.fix}`,
  );
  return {
    lead: `${rule}: ${subject}${source ? ` (${place(source)})` : ''}`,
    lines: [`${message} ${writtenBy(writers)}`.trimEnd(), `Fix: ${fix}`, ...placeLines],
  };
}

function describeCounts(model: Model, diagnosis: Diagnosis): string {
  const { commits, renders, wasted, unknown, ms, estimatedMs } = model.totals;
  const estimate =
    estimatedMs === undefined ? '' : `, of which ${formatMs(estimatedMs)} is estimated from samples`;
  if (model.apps.size === 0) return 'No React or Angular app was found on the page.';
  return `${listOf([...model.apps].map(describeApp))}: ${plural(renders, 'render')} in ${plural(commits, 'commit')}, ${formatCount(wasted)} wasted${unknown === 0 ? '' : `, ${formatCount(unknown)} unknown`}${ms === undefined ? '' : `, ${formatMs(ms)}${estimate}`}. ${describeOutcome(model, diagnosis)}`.trim();
}

/** The paragraphs that sum a run up. */
export function runParagraphs(model: Model, diagnosis: Diagnosis): Block[] {
  return [describeUnfinished(model) ?? [], describeCounts(model, diagnosis)]
    .flat()
    .map((text) => ({ kind: 'paragraph', text }));
}

export function gapSection(model: Model, most?: number): Block[] {
  const gaps = [...model.gaps.values()].map(({ code, message, count }) => ({
    lead: count === undefined ? code : `${code} ×${formatCount(count)}`,
    lines: [message],
  }));
  return listSection('Not seen', gaps, most);
}

/** What `report` prints for people. */
export function summaryOf(model: Model): Block[] {
  const diagnosis = diagnose(model);
  const itemsOf = (wanted: Finding['severity']): Item[] =>
    diagnosis.findings.filter(({ severity }) => severity === wanted).map((it) => findingItem(it));
  return [
    { kind: 'title', text: 'Provider Lens report' },
    ...runParagraphs(model, diagnosis),
    ...listSection('Warnings', itemsOf('warning')),
    ...interactionTable(model),
    ...providerTables(model),
    ...writerTable(model),
    ...componentTables(model),
    ...listSection('Information', itemsOf('info'), MOST_NOTES),
    ...gapSection(model),
  ];
}
