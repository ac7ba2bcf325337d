import type { CallToolResult } from '@modelcontextprotocol/server';
import { diagnose } from '../../findings/diagnose.ts';
import { type Finding, unfolded } from '../../findings/finding.ts';
import type { Model } from '../../model/model.ts';
import { unfinishedGapOf } from '../../model/unseen.ts';
import type { Block } from '../../report/outline.ts';
import { planTable } from '../../report/plan-summary.ts';
import { describeOpenable } from '../path-from-folder.ts';
import { findingItem, gapSection, runParagraphs } from '../../report/summary.ts';
import { interactionTable } from '../../report/summary-tables.ts';
import { plural } from '../../wording.ts';
import { answer, mostThatFit } from './answers.ts';

const MOST_FINDINGS = 8;
const [MOST_PLAN_LINES, MOST_INTERACTIONS, MOST_GAPS] = [5, 3, 2];

function itemOf(finding: Finding, rank: number): Block {
  const { lead, lines } = findingItem(finding, describeOpenable);
  return { kind: 'item', lead: `${rank}. [${finding.severity}] ${lead}`, lines };
}

/** As many of the ranked findings as fit, from `offset` on. The first page also sums the run up. */
export function findingsAnswer(model: Model, lead: string, offset = 0): CallToolResult {
  const diagnosis = diagnose(model);
  const findings = diagnosis.findings.flatMap(unfolded);
  const rest = findings.slice(offset);
  const overview: Block[] = [
    ...runParagraphs(model, diagnosis),
    ...planTable(diagnosis, describeOpenable, MOST_PLAN_LINES),
    ...interactionTable(model, MOST_INTERACTIONS),
    ...gapSection(model, MOST_GAPS),
  ];
  const blocksOf = (count: number): Block[] => [
    ...rest.slice(0, count).map((finding, index) => itemOf(finding, offset + index + 1)),
    ...(offset === 0 ? [{ kind: 'heading', text: 'The run' } as const, ...overview] : []),
  ];
  const shown = Math.min(rest.length, mostThatFit(MOST_FINDINGS, blocksOf));
  const warnings = findings.filter(({ severity }) => severity === 'warning').length;
  const counts = `It has ${plural(warnings, 'warning')} and ${plural(findings.length - warnings, 'note')}, the most important first.`;
  const next = [
    shown < rest.length && `For the next of them, call findings with offset ${offset + shown}.`,
    'For all about one provider or component, call explain with its name.',
    warnings > 0 && 'After a fix, call verify with the same url and steps, and this trace as against.',
  ];
  const unfinished = unfinishedGapOf(model) ? 'The run did not finish, so it proves nothing. ' : '';
  return answer(`${unfinished}${lead} ${counts}`, blocksOf(shown), next.filter(Boolean).join(' '));
}
