import type { Model } from '../model/model.ts';
import type { Interaction } from '../model/records.ts';
import type { Screen } from '../protocol/screen.ts';

/** One run of the steps: the earlier trace, or a run of the changed app. All runs are masked alike. */
export interface VerifiedRun {
  model: Model;
  screens: Screen[];
  /** By the index of a screen, what it became while the run waited there. */
  afterWaits: Map<number, Screen>;
  /** When it began by the machine's clock, which is also about a server's. */
  startedAt: number;
  /** How many commits there were when the steps ended. */
  commits: number;
  /** Why the steps did not come to their end. */
  failure?: string;
}

/** Whether the page scrolls is up to the app and the test tool, and differs from run to run. */
export const isStep = (it: Interaction | undefined): boolean =>
  it !== undefined && it.facts.name !== 'scroll';
