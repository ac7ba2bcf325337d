import type { Model } from './model.ts';
import type { Gap } from './records.ts';

/** With one of these, counts are too low. */
const GAPS_THAT_LOSE_RENDERS = [
  'cut-off',
  'dropped-events',
  'adapter-fault',
  'malformed-messages',
  'recording-full',
];

export function gapThatLosesRenders(model: Model): Gap | undefined {
  return [...model.gaps.values()].find(({ code }) => GAPS_THAT_LOSE_RENDERS.includes(code));
}

/** Some of what the page did was not seen, so that something did not happen proves nothing. */
export function hasUnseenStretch(model: Model): boolean {
  return (
    gapThatLosesRenders(model) !== undefined ||
    [...model.gaps.values()].some(({ code }) => code === 'unsupported')
  );
}

export function wasAttachedLate(model: Model): boolean {
  return [...model.gaps.values()].some(({ code }) => code === 'late-attach');
}
