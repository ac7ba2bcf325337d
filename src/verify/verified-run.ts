import type { Model } from '../model/model.ts';
import type { Screen } from '../protocol/screen.ts';

/** One run of the steps: the earlier trace, or a run of the changed app. */
export interface VerifiedRun {
  model: Model;
  screens: Screen[];
  /** How many commits there were when the steps ended. */
  commits: number;
  /** Why the steps did not come to their end. */
  failure?: string;
}
