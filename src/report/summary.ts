import { diagnose, type Diagnosis } from '../findings/diagnose.ts';
import type { Edit, Finding } from '../findings/finding.ts';
import { groupBy } from '../group-by.ts';
import { describeApp, describeSource } from '../model/describe.ts';
import type { Model } from '../model/model.ts';
import type { Writer } from '../model/records.ts';
import { writtenBy } from '../model/writers.ts';
import { formatCount, formatMs, listOf, plural } from '../wording.ts';
import { describeOutcome, describeUnfinished } from './headline.ts';
import { type Block, type Item, listSection } from './outline.ts';
import { planTable } from './plan-summary.ts';
import { componentTables, interactionTable, providerTables, triggerTable } from './summary-tables.ts';
import { writerTable } from './writer-rows.ts';

const MOST_NOTES = 5;
const LONGEST_REPEAT = 100;

export function findingItem(
  finding: Pick<Finding, 'rule' | 'subject' | 'message' | 'fix' | 'source'> & {
    edits?: Edit[];
    evidence?: Edit[];
    writers?: Pick<Writer, 'name' | 'source'>[];
  },
  place = describeSource,
): Item {
  const { rule, subject, message, fix, source, edits = [], evidence = [], writers = [] } = finding;
  // The lead has the place of a fix that is one edit.
  const isAtSource = edits.length === 1 && edits[0]!.source?.line === source?.line;
  const editLines = [...groupBy(isAtSource ? [] : edits, ({ text }) => text)].map(([text, same]) => {
    const places = same.flatMap((edit) => (edit.source ? place(edit.source) : []));
    return `- ${places.length > 0 ? `${places.join(', ')}: ` : ''}${fix.includes(text) && places.length > 0 && text.length > LONGEST_REPEAT ? 'as above.' : text}`;
  });
  const steps = evidence.map(
    (it, index) => `${index + 1}. ${it.text}${it.source ? ` (${place(it.source)})` : ''}`,
  );
  return {
    lead: `${rule}: ${subject}${source ? ` (${place(source)})` : ''}`,
    lines: [`${message} ${writtenBy(writers)}`.trimEnd(), ...steps, `Fix: ${fix}`, ...editLines],
  };
}

function describeLoad({ load, leavesOutLoad, totals }: Model): string {
  if (leavesOutLoad) return ' The load is left out.';
  if (!load || load.renders === totals.renders) return '';
  return ` The load had ${formatCount(load.renders)} of those renders, and ${formatCount(load.wasted)} of the wasted.`;
}

function describeCounts(model: Model, diagnosis: Diagnosis): string {
  const { commits, renders, wasted, unknown, ms, estimatedMs } = model.totals;
  const estimate =
    estimatedMs === undefined ? '' : `, of which ${formatMs(estimatedMs)} is estimated from samples`;
  if (model.apps.size === 0) return 'No React or Angular app was found on the page.';
  return `${listOf([...model.apps].map(describeApp))}: ${plural(renders, 'render')} in ${plural(commits, 'commit')}, ${formatCount(wasted)} wasted${unknown === 0 ? '' : `, ${formatCount(unknown)} unknown`}${ms === undefined ? '' : `, ${formatMs(ms)}${estimate}`}.${describeLoad(model)} ${describeOutcome(model, diagnosis)}`.trim();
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
    ...planTable(diagnosis),
    ...listSection('Warnings', itemsOf('warning')),
    ...interactionTable(model),
    ...triggerTable(model),
    ...providerTables(model),
    ...writerTable(model),
    ...componentTables(model),
    ...listSection('Information', itemsOf('info'), MOST_NOTES),
    ...gapSection(model),
  ];
}
