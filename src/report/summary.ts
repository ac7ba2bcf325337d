import type { Finding } from '../findings/finding.ts';
import { findingsOf } from '../findings/rules.ts';
import { describeApp, describeSource } from '../model/describe.ts';
import type { Model } from '../model/model.ts';
import { formatCount, formatMs, listOf, plural } from '../wording.ts';
import { type Block, listSection, tableSection } from './outline.ts';
import { componentTallies, providerTallies } from './tallies.ts';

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
  const { commits, renders, wasted, ms } = model.totals;
  const findings = findingsOf(model);
  const itemsOf = (wanted: Finding['severity']): ReturnType<typeof findingItem>[] =>
    findings.filter(({ severity }) => severity === wanted).map(findingItem);
  const warnings = listSection('Warnings', itemsOf('warning'));
  const components = componentTallies(model)
    .filter((tally) => tally.renders > 0)
    .map((it) => [
      it.name,
      ...[it.instances, it.renders, it.wasted].map(formatCount),
      it.ms === undefined ? 'unknown' : formatMs(it.ms),
    ]);
  const shownTokens = new Set(
    [...model.providers].flatMap(({ facts }) => (facts.origin === 'framework' ? [] : facts.token)),
  );
  const providers = providerTallies(model)
    .filter((tally) => shownTokens.has(tally.name) || tally.renders > 0)
    .map((it) => [it.name, ...[it.instances, it.changes ?? 0, it.renders, it.wasted].map(formatCount)]);
  const gaps = [...model.gaps.values()].map(({ code, message, count }) => ({
    lead: count === undefined ? code : `${code} ×${formatCount(count)}`,
    lines: [message],
  }));
  const overview =
    model.apps.size === 0
      ? 'No React or Angular app was found on the page.'
      : `${listOf([...model.apps].map(describeApp))}: ${plural(renders, 'render')} in ${plural(commits, 'commit')}, ${formatCount(wasted)} wasted${ms === undefined ? '' : `, ${formatMs(ms)}`}.${warnings.length === 0 ? ' No warnings.' : ''}`;
  return [
    { kind: 'title', text: 'Provider Lens report' },
    { kind: 'paragraph', text: overview },
    ...warnings,
    ...tableSection('Providers', ['Provider', 'Instances', 'Changes', 'Renders caused', 'Wasted'], providers),
    ...tableSection('Components', ['Component', 'Instances', 'Renders', 'Wasted', 'Time'], components),
    ...listSection('Information', itemsOf('info'), MOST_NOTES),
    ...listSection('Not seen', gaps),
  ];
}
