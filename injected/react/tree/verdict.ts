import type { Cause, Verdict } from '../../../src/protocol/events.ts';
import { NEW_HANDLERS, NEW_PROPS, type PropsChange, RECREATED_PROPS, UNSURE_PROPS } from './render-cause.ts';

/** What came of a render. A later one outranks an earlier one. */
export const SAME = 0;
export const IN_DOUBT = 1;
export const CHANGED = 2;
export type Output = typeof SAME | typeof IN_DOUBT | typeof CHANGED;

function changedWhatItReads(cause: Cause): boolean {
  if (cause.kind === 'provider') return cause.read !== false;
  if (cause.kind === 'selector') return cause.sameData !== true;
  if (cause.kind === 'props') return cause.names.length !== cause.recreated?.length;
  return cause.kind === 'state' && cause.names?.length !== 0;
}

export function verdictOf(output: Output, causes: Cause[]): Verdict {
  if (output === CHANGED) return 'needed';
  if (output === IN_DOUBT || causes[0]!.kind === 'other') return 'unknown';
  for (let index = 0; index < causes.length; index++)
    if (changedWhatItReads(causes[index]!)) return 'same-output';
  return 'unread';
}

/**
 * What a child's render says of the parent that gave it new props. A function or an object that only looks the
 * same can still make the child show something new, and so can a mutated one, so the child's output counts too.
 */
export function outputForParent(
  { rank }: PropsChange,
  output: Output,
  hasOwnCause: boolean,
  ranEffect: boolean,
): Output {
  if (rank === NEW_PROPS) return CHANGED;
  if (output === SAME) return rank === UNSURE_PROPS ? IN_DOUBT : SAME;
  if (!hasOwnCause) return output;
  return rank >= (ranEffect ? NEW_HANDLERS : RECREATED_PROPS) ? IN_DOUBT : SAME;
}
