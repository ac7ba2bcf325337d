import { NEW_DATA, SAME_DATA, type Sameness } from '../../values/compare.ts';

/** Whether a check, or a part of one, had something new to show. */
export type Outcome = 'same' | 'unknown' | 'changed';

/** The outcome of two things together. */
export const either = (first: Outcome, second: Outcome): Outcome =>
  first === 'changed' || second === 'same' ? first : second;

export function outcomeOf(sameness: Sameness): Outcome {
  if (sameness === SAME_DATA) return 'same';
  return sameness === NEW_DATA ? 'changed' : 'unknown';
}
