import type { Batch } from '../protocol/events.ts';
import type { Model } from './model.ts';
import type { Gap } from './records.ts';

/** With one of these, the run ended before the app had done what was asked of it. */
const UNFINISHED = ['app-crashed', 'browser-died', 'steps-failed', 'interrupted'] as const;

export type UnfinishedCode = (typeof UNFINISHED)[number];

/** With one of these, counts are too low. */
const GAPS_THAT_LOSE_RENDERS = [
  ...UNFINISHED,
  'cut-off',
  'dropped-events',
  'adapter-fault',
  'malformed-messages',
  'recording-full',
];

/** The earlier codes are causes of the later ones. */
function firstGapOf(model: Model, codes: readonly string[]): Gap | undefined {
  const gaps = [...model.gaps.values()];
  return codes.map((code) => gaps.find((gap) => gap.code === code)).find(Boolean);
}

export const gapThatLosesRenders = (model: Model): Gap | undefined =>
  firstGapOf(model, GAPS_THAT_LOSE_RENDERS);
export const unfinishedGapOf = (model: Model): Gap | undefined => firstGapOf(model, UNFINISHED);

export function unfinishedBatch(code: UnfinishedCode, message: string): Batch {
  return { stream: '', events: [{ type: 'gap', code, message }] };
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
