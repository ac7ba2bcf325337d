// What a report opens with: what to do first, where, and what it saves.
import type { Diagnosis } from '../findings/diagnose.ts';
import { type Finding, keyOfFinding } from '../findings/finding.ts';
import { describeSource } from '../model/describe.ts';
import { hasEstimates, type Saving } from '../model/savings.ts';
import { formatCount, formatMs, shortened } from '../wording.ts';
import { type Block, tableSection } from './outline.ts';

const ROWS_ON_A_SCREEN = 10;
const LONGEST_TASK = 72;

export interface PlanLine {
  finding: Finding;
  /** On top of the lines before it. Absent for a fault. */
  adds?: Saving;
}

/** Faults come before any saving. */
export function planLinesOf({ findings, plan }: Diagnosis): PlanLine[] {
  const planned = new Set<Finding>(plan.map(({ finding }) => finding));
  const faults = findings.filter((it) => it.severity === 'warning' && it.isFault && !planned.has(it));
  return [...faults.map((finding) => ({ finding })), ...plan];
}

export function taskOf(finding: Finding): string {
  return finding.title ?? `Mend ${keyOfFinding(finding)}`;
}

export function planTable(diagnosis: Diagnosis, place = describeSource, most = ROWS_ON_A_SCREEN): Block[] {
  const rows = planLinesOf(diagnosis).map(({ finding, adds }, index) => [
    `${index + 1}. ${shortened(taskOf(finding), LONGEST_TASK)}`,
    finding.source ? place(finding.source) : 'unknown',
    adds ? formatCount(adds.renders) : 'a fault',
    !adds ? '' : adds.ms === undefined ? 'unknown' : formatMs(adds.ms, hasEstimates(adds)),
  ]);
  const heading = rows.length > 1 ? 'Plan, with each saving on top of those before it' : 'Plan';
  return tableSection(heading, ['Do', 'Where', 'Renders saved', 'Time'], rows, 2, most);
}
