import { keyOfFinding } from '../findings/finding.ts';
import { describeSource } from '../model/describe.ts';
import { describeTotals, interactionSection, warningsIn } from '../report/comparison-summary.ts';
import { type Block, type Item, listSection } from '../report/outline.ts';
import { findingItem } from '../report/summary.ts';
import type { ComparedFinding } from '../trace/compare.ts';
import { plural, shortened } from '../wording.ts';
import type { Difference } from './screen-differences.ts';
import type { Verification } from './verification.ts';

const LONGEST_TEXT = 120;

/** Of two long texts, the stretch from a little before where they part. */
function differenceItem({ step, action, element, before, after }: Difference): Item {
  let common = 0;
  while (before && after && common < before.length && before[common] === after[common]) common++;
  const start = common > LONGEST_TEXT / 2 ? common - LONGEST_TEXT / 4 : 0;
  const quoted = (text: string | null): string =>
    text === null ? 'not there' : `“${start > 0 ? '…' : ''}${shortened(text.slice(start), LONGEST_TEXT)}”`;
  return {
    lead: `${element}, after ${step === 0 ? 'the load' : `step ${step} (${shortened(action, LONGEST_TEXT)})`}`,
    lines: [`Before: ${quoted(before)}`, `Now: ${quoted(after)}`],
  };
}

/** What `verify` prints for people. `most` limits each list. */
export function verificationSummary(verification: Verification, most = 10, place = describeSource): Block[] {
  const { outcome, message, differences, ignored, newWarnings, screens, comparison } = verification;
  const { findings, totals, interactions } = comparison;
  const uncovered = findings.new.filter((it) => !newWarnings.map(keyOfFinding).includes(keyOfFinding(it)));
  const named = (all: ComparedFinding[]): Item[] =>
    warningsIn(all).map((finding) => ({ ...findingItem(finding, place), lines: [] }));
  return [
    { kind: 'title', text: `Provider Lens verification: ${outcome}` },
    { kind: 'paragraph', text: message },
    { kind: 'paragraph', text: `${describeTotals(totals)} Compared: ${plural(screens, 'screen')}.` },
    ...listSection('Differences on the screen', differences.map(differenceItem), most),
    ...listSection(
      'New warnings',
      newWarnings.map((it) => findingItem(it, place)),
      most,
    ),
    ...listSection('Fixed', named(findings.fixed), most),
    ...listSection('Still there', named([...findings.remaining, ...uncovered]), most),
    ...interactionSection(interactions, most),
    ...listSection(
      'Ignored as a clock, as random data or on request',
      ignored.map(differenceItem),
      Math.ceil(most / 2),
    ),
  ];
}
