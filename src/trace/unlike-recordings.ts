import { groupBy } from '../group-by.ts';
import { describeAction } from '../model/describe.ts';
import type { Model } from '../model/model.ts';
import type { Interaction } from '../model/records.ts';
import { gapThatLosesRenders, hasUnseenStretch } from '../model/unseen.ts';
import { plural } from '../wording.ts';

/** The later recording must last this share of the time for which the earlier page went on rendering. */
const LEAST_LENGTH = 0.8;
/** How a press ends hangs on a few pixels, so these pair with one another. */
const PRESSES = ['click', 'drag', 'pointerdown'];
/** Timing decides how many turns of the wheel make one interaction, and the app and the test tool scroll at will. */
const UNPAIRED = ['wheel', 'scroll'];
/** A later recording that has none of one of these has left out the work that it caused. */
const GESTURES = ['drag', 'wheel'];

/** Ids are made up and a label may hold a count, so either of the two will do. */
function isSame({ facts: a }: Interaction, { facts: b }: Interaction): boolean {
  const wordsOf = (label: string): string => label.replace(/\d+/g, '');
  if (a.label === undefined || b.label === undefined) return true;
  return wordsOf(a.label) === wordsOf(b.label) || (a.target === b.target && a.target.includes('#'));
}

const pairable = ({ interactions }: Model): Interaction[] =>
  interactions.filter(({ facts }) => !UNPAIRED.includes(facts.name));

function gestureLeftOut(before: Model, after: Model): Interaction | undefined {
  const made = new Set(after.interactions.map(({ facts }) => facts.name));
  return before.interactions.find(({ facts: { name } }) => GESTURES.includes(name) && !made.has(name));
}

/** One of `own` for which `other` has no counterpart left. */
function unmatched(own: Interaction[], other: Interaction[]): Interaction | undefined {
  const kindOf = ({ facts }: Interaction): string =>
    `${PRESSES.includes(facts.name) ? 'press' : facts.name} ${facts.target.replace(/[#.].*/, '')}`;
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
  if (before.range?.from !== after.range?.from || before.range?.until !== after.range?.until)
    return 'The two sides do not have the same range.';
  for (const [extra, which] of [
    [unmatched(pairable(before), pairable(after)) ?? gestureLeftOut(before, after), 'earlier'],
    [unmatched(pairable(after), pairable(before)), 'later'],
  ] as const) {
    if (extra)
      return `The ${which} recording has an interaction that the other lacks: ${describeAction(extra)}.`;
  }
  const [was, is] = [before.span, after.span];
  if (is.loads < was.loads)
    return `The earlier recording has ${plural(was.loads, 'page load')}, and the later one has ${is.loads}.`;
  const busyMs = (was.lastCommitAt ?? 0) - (was.firstCommitAt ?? 0);
  const watchedMs = (is.endedAt ?? Infinity) - (is.firstCommitAt ?? 0);
  return pairable(before).length === 0 && watchedMs < LEAST_LENGTH * busyMs
    ? 'The later recording is shorter than the earlier one.'
    : null;
}
