import type { Screen } from '../protocol/screen.ts';

export type DifferenceKind = 'error' | 'request' | 'url' | 'text' | 'state' | 'focus' | 'look';

/** Those that most often lead to the fault come first. */
export const KINDS: DifferenceKind[] = ['error', 'request', 'url', 'text', 'state', 'focus', 'look'];

/** Why a difference does not count. */
export type Excuse = 'ignored' | 'varies' | 'timed' | 'pushed' | 'masked' | 'late';

export interface Difference {
  /** The step after which the screen was taken, or 0 for the page's load. */
  step: number;
  /** Such as `click on getByRole('button')`. */
  action: string;
  kind: DifferenceKind;
  /** Such as `p#total`, or `POST /api/save` for a request. */
  element: string;
  /** Such as `div.card is 275 px left of where it was.` */
  message: string;
  /** Null where that run does not have it. */
  before: string | null;
  after: string | null;
  /** Only on a difference that was left out. */
  reason?: Excuse;
}

export function whenOf({ step, action, target, hashed }: Screen): Pick<Difference, 'step' | 'action'> {
  return { step, action: target && !hashed ? `${action} on ${target}` : action };
}
