import { describeSource } from '../model/describe.ts';
import { describeTotals, interactionSection, warningSections } from '../report/comparison-summary.ts';
import { type Block, type Item, listSection } from '../report/outline.ts';
import { plural, shortened } from '../wording.ts';
import type { Difference, Excuse } from './difference.ts';
import type { Verification } from './verification.ts';

const LONGEST_TEXT = 120;

const EXCUSES: Record<Excuse, string> = {
  ignored: 'left out on request',
  varies: 'varies between runs of the same code',
  timed: 'changes by itself after a while',
  pushed: 'pushed aside by what was left out',
  masked: 'masked',
  late: 'sent by a timer, or late',
};

/** Of two long texts, the stretch from a little before where they part. */
function textLines({ before, after }: Difference): string[] {
  let common = 0;
  while (before && after && common < before.length && before[common] === after[common]) common++;
  const start = common > LONGEST_TEXT / 2 ? common - LONGEST_TEXT / 4 : 0;
  const quoted = (text: string | null): string =>
    text === null ? 'not there' : `“${start > 0 ? '…' : ''}${shortened(text.slice(start), LONGEST_TEXT)}”`;
  return [`Before: ${quoted(before)}`, `Now: ${quoted(after)}`];
}

function differenceItem(difference: Difference): Item {
  const { step, action, kind, element, message, before, after, reason } = difference;
  const when = step === 0 ? 'the load' : `step ${step} (${shortened(action, LONGEST_TEXT)})`;
  const lines = kind === 'text' && before !== after ? textLines(difference) : [message];
  return {
    lead: `${element}, after ${when}`,
    lines: [`Kind: ${kind}${reason ? `, ${EXCUSES[reason]}` : ''}`, ...lines],
  };
}

/** What `verify` prints for people. `most` limits each list. */
export function verificationSummary(verification: Verification, most = 10, place = describeSource): Block[] {
  const { outcome, message, differences, ignored, notCompared, screens, comparison } = verification;
  const unsaid = notCompared.filter((sentence) => !message.includes(sentence));
  const compared = `Compared: ${plural(screens, 'screen')}.`;
  return [
    { kind: 'title', text: `Provider Lens verification: ${outcome}` },
    { kind: 'paragraph', text: message },
    { kind: 'paragraph', text: [describeTotals(comparison.totals), compared, ...unsaid].join(' ') },
    ...listSection('Differences', differences.map(differenceItem), most),
    ...warningSections(comparison, { most, place, isBrief: true }),
    ...interactionSection(comparison.interactions, most),
    ...listSection('Left out', ignored.map(differenceItem), most),
  ];
}
