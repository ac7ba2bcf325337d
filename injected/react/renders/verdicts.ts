import type { Cause, Verdict } from '../../../src/protocol/events.ts';
import { NEW_PROPS, type PropsChange, RECREATED_PROPS, UNSURE_PROPS } from './props-change.ts';

/** What came of a render. A later one outranks an earlier one. */
export const SAME = 0;
/** It changed something if an effect that it ran is the app's, and nothing if that is a library's. */
export const DEPENDS_ON_AUTHOR = 1;
export const IN_DOUBT = 2;
export const CHANGED = 3;
export type Output = typeof SAME | typeof DEPENDS_ON_AUTHOR | typeof IN_DOUBT | typeof CHANGED;

export function strongest(a: Output, b: Output): Output {
  return a > b ? a : b;
}

/** What such a render was given cannot be seen. */
const hasUnseenData = ({ kind }: Cause): boolean => kind === 'forced' || kind === 'hot-reload';

function isNewData(cause: Cause): boolean {
  if (cause.kind === 'provider') return cause.read !== false;
  if (cause.kind === 'selector') return cause.sameData !== true;
  if (cause.kind === 'props') return cause.names.length !== cause.recreated?.length;
  return hasUnseenData(cause) || (cause.kind === 'state' && cause.names?.length !== 0);
}

/** Whether the component's state, its props or a path that it reads may have changed in data. */
export function bringNewData(causes: Cause[]): boolean {
  for (let index = 0; index < causes.length; index++) if (isNewData(causes[index]!)) return true;
  return false;
}

/** For `DEPENDS_ON_AUTHOR`, it is the verdict in case the effect is a library's. */
export function verdictOf(output: Output, causes: Cause[]): Verdict {
  if (output === CHANGED) return 'needed';
  if (output === IN_DOUBT || hasUnseenData(causes[0]!)) return 'unknown';
  return bringNewData(causes) ? 'same-output' : 'unread';
}

/**
 * What a child's render says of the parent that gave it new props. A function or an object that only looks the
 * same can still make the child show something new, and so can a mutated one, so the child's output counts too.
 */
export function outputForParent({ rank }: PropsChange, output: Output, hasOwnCause: boolean): Output {
  if (rank === NEW_PROPS) return CHANGED;
  if (output <= DEPENDS_ON_AUTHOR && rank === UNSURE_PROPS) return IN_DOUBT;
  if (output <= DEPENDS_ON_AUTHOR || !hasOwnCause) return output;
  return rank >= RECREATED_PROPS ? IN_DOUBT : SAME;
}
