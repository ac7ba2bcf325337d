import type { Diagnosis } from '../findings/diagnose.ts';
import { describeAmount, type UnexplainedWaste } from '../findings/rules/unexplained-waste.ts';
import { describeSource } from '../model/describe.ts';
import type { Model } from '../model/model.ts';
import { timeInBrackets } from '../model/savings.ts';
import { hasUnseenStretch, unfinishedGapOf } from '../model/unseen.ts';
import { listOf, plural } from '../wording.ts';

function describeUnexplained(waste: UnexplainedWaste): string {
  const places = waste.places
    .slice(0, 3)
    .map(
      ({ definition: { facts } }) =>
        `${facts.name}${facts.source ? ` (${describeSource(facts.source)})` : ''}`,
    );
  const share = `${Math.round(waste.share * 100)}% of the ${waste.ms ? 'wasted time' : 'waste'}`;
  return `No warning covers ${describeAmount(waste)}, ${share}. It lies above all in ${listOf(places)}.`;
}

/** What a report leads with, if the run did not finish. */
export function describeUnfinished(model: Model): string | undefined {
  const gap = unfinishedGapOf(model);
  return gap && `This run did not finish, so its counts are too low. ${gap.message}`;
}

/** What the warnings come to, and what they leave out. "No warnings" is said only where it means that all is well. */
export function describeOutcome(model: Model, { findings, saving, unexplained }: Diagnosis): string {
  const warnings = findings.filter(({ severity }) => severity === 'warning');
  const counting = warnings.filter(({ avoidableRenders }) => avoidableRenders !== null);
  const sentences = [
    counting.length > 1 &&
      `Together the fixes spare ${plural(saving.renders, 'render')}${timeInBrackets(saving)}.`,
    unexplained && describeUnexplained(unexplained),
    hasUnseenStretch(model) && 'A part of the run was not seen, so there may be more than is shown here.',
  ].filter(Boolean);
  return sentences.length === 0 && warnings.length === 0 ? 'No warnings.' : sentences.join(' ');
}
