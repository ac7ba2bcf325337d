import { groupBy } from '../group-by.ts';
import { describeAction } from '../model/describe.ts';
import type { Model } from '../model/model.ts';
import type { Interaction } from '../model/records.ts';
import { gapThatLosesRenders, hasUnseenStretch } from '../model/unseen.ts';
import { plural } from '../wording.ts';

/** Of the time for which the earlier page went on rendering. */
const LEAST_LENGTH = 0.8;

/** Ids are made up and a label may hold a count, so either of the two will do. */
function isSame({ facts: a }: Interaction, { facts: b }: Interaction): boolean {
  const wordsOf = (label: string): string => label.replace(/\d+/g, '');
  if (a.label === undefined || b.label === undefined) return true;
  return wordsOf(a.label) === wordsOf(b.label) || (a.target === b.target && a.target.includes('#'));
}

/** One of `own` for which `other` has no counterpart left. */
function unmatched(own: Interaction[], other: Interaction[]): Interaction | undefined {
  const kindOf = ({ facts }: Interaction): string => `${facts.name} ${facts.target.replace(/[#.].*/, '')}`;
  const left = groupBy(other, kindOf);
  return own.find((interaction) => {
    const like = left.get(kindOf(interaction)) ?? [];
    const at = like.findIndex((it) => isSame(interaction, it));
    return at < 0 || like.splice(at, 1).length === 0;
  });
}

/** Why a cost that is missing from the later recording may only be missing from what it covers. Null if they are alike. */
export function unlikenessOf(before: Model, after: Model): string | null {
  if (hasUnseenStretch(after))
    return `A part of the later run was not seen. ${gapThatLosesRenders(after)?.message ?? ''}`.trim();
  if (before.countsFrom !== after.countsFrom || before.countsUntil !== after.countsUntil)
    return 'The two sides do not have the same range.';
  for (const [own, other, which] of [
    [before, after, 'earlier'],
    [after, before, 'later'],
  ] as const) {
    const extra = unmatched(own.interactions, other.interactions);
    if (extra)
      return `The ${which} recording has an interaction that the other lacks: ${describeAction(extra)}.`;
  }
  const [was, is] = [before.span, after.span];
  if (is.loads < was.loads)
    return `The earlier recording has ${plural(was.loads, 'page load')}, and the later one has ${is.loads}.`;
  const busyMs = (was.lastCommitAt ?? 0) - (was.firstCommitAt ?? 0);
  const watchedMs = (is.endedAt ?? Infinity) - (is.firstCommitAt ?? 0);
  return before.interactions.length === 0 && watchedMs < LEAST_LENGTH * busyMs
    ? 'The later recording is shorter than the earlier one.'
    : null;
}
