import type { Finding } from '../findings/finding.ts';
import { findingsOf } from '../findings/rules.ts';
import { describeApp, describeSource } from '../model/describe.ts';
import type { Model } from '../model/model.ts';
import { formatCount, formatMs, listOf, plural } from '../wording.ts';
import { type Block, listSection } from './outline.ts';
import { componentTables, providerTables } from './summary-tables.ts';

const MOST_NOTES = 5;

export function findingItem(finding: Pick<Finding, 'rule' | 'subject' | 'message' | 'fix' | 'source'>): {
  lead: string;
  lines: string[];
} {
  const { rule, subject, message, fix, source } = finding;
  return {
    lead: `${rule}: ${subject}${source ? ` (${describeSource(source)})` : ''}`,
    lines: [message, `Fix: ${fix}`],
  };
}

/** What `report` prints for people. */
export function summaryOf(model: Model): Block[] {
  const { commits, renders, wasted, unknown, ms } = model.totals;
  const findings = findingsOf(model);
  const itemsOf = (wanted: Finding['severity']): ReturnType<typeof findingItem>[] =>
    findings.filter(({ severity }) => severity === wanted).map(findingItem);
  const warnings = listSection('Warnings', itemsOf('warning'));
  const gaps = [...model.gaps.values()].map(({ code, message, count }) => ({
    lead: count === undefined ? code : `${code} ×${formatCount(count)}`,
    lines: [message],
  }));
  const overview =
    model.apps.size === 0
      ? 'No React or Angular app was found on the page.'
      : `${listOf([...model.apps].map(describeApp))}: ${plural(renders, 'render')} in ${plural(commits, 'commit')}, ${formatCount(wasted)} wasted${unknown === 0 ? '' : `, ${formatCount(unknown)} unknown`}${ms === undefined ? '' : `, ${formatMs(ms)}`}.${warnings.length === 0 ? ' No warnings.' : ''}`;
  return [
    { kind: 'title', text: 'Provider Lens report' },
    { kind: 'paragraph', text: overview },
    ...warnings,
    ...providerTables(model),
    ...componentTables(model),
    ...listSection('Information', itemsOf('info'), MOST_NOTES),
    ...listSection('Not seen', gaps),
  ];
}
