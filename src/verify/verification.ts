import { groupBy } from '../group-by.ts';
import { compare, type ComparedFinding, type Comparison } from '../trace/compare.ts';
import { plural } from '../wording.ts';
import { judgeCost } from './judge-cost.ts';
import { Noise } from './noise.ts';
import { obstacleOf, partingOf } from './obstacles.ts';
import { compareScreens, type Difference } from './screen-differences.ts';
import { stoppedClocks } from './stopped-clocks.ts';
import type { VerifiedRun } from './verified-run.ts';

export type Outcome = 'improved' | 'no-better' | 'screen-changed' | 'inconclusive';

/** What `verify --json` prints. Fields may be added; none is renamed or removed. */
export interface Verification {
  format: 'provider-lens/verification';
  version: 1;
  outcome: Outcome;
  /** Why, and what to do. */
  message: string;
  /** Each text that differs, at the first step where it does so. */
  differences: Difference[];
  /** One for each element whose difference is put down to a clock, to random data or to `--ignore`. */
  ignored: Difference[];
  /** Those of the comparison's new warnings that the change has brought. */
  newWarnings: ComparedFinding[];
  /** How many screens were compared, and how often the steps were run. */
  screens: number;
  runs: number;
  comparison: Comparison;
}

type Decision = Pick<Verification, 'outcome' | 'message'>;

const inconclusive = (message: string): Decision => ({ outcome: 'inconclusive', message });

function firstOfEach(all: Difference[], keyOf: (difference: Difference) => string): Difference[] {
  return [...groupBy(all, keyOf).values()].map(([first]) => first);
}

/** Judges one run of the changed app, or two, against the earlier one. The new runs' screens must be masked. */
export function verify(before: VerifiedRun, first: VerifiedRun, second?: VerifiedRun): Verification {
  const runs = second ? [first, second] : [first];
  const comparisons = runs.map(({ model }) => compare(before.model, model));
  const parting = partingOf(before.screens, first.screens);
  const comparable = before.screens.at(-1)?.end === 'done' ? before.screens.slice(0, parting) : [];
  const noise = new Noise(first.screens, second?.screens);
  const { differences, ignored, sameLines } = compareScreens(
    comparable,
    first.screens,
    noise,
    second?.screens.at(-1),
  );
  if (second && comparable.length > 0)
    differences.push(...stoppedClocks(comparable, first.screens, second.screens));

  const obstacle = obstacleOf(before, runs, parting);
  // If the two runs ended differently, a difference may be the steps' own.
  const isRepeatable = !second || (first.failure === undefined) === (second.failure === undefined);
  const distinct = firstOfEach(differences, (it) => JSON.stringify([it.element, it.before, it.after]));
  const { step, action } = distinct.at(0) ?? { step: 0, action: '' };
  const when = step === 0 ? 'after the page has loaded' : `after step ${step} (${action})`;
  const failed = first.failure === undefined ? '' : ` The steps failed: ${first.failure}`;
  const { newWarnings, ...byCost } = judgeCost(before, runs, comparisons);
  let decision: Decision =
    distinct.length > 0 && isRepeatable
      ? {
          outcome: 'screen-changed',
          message: `The screen differs in ${plural(distinct.length, 'text')}, first ${when}.${failed}`,
        }
      : obstacle === undefined
        ? byCost
        : inconclusive(obstacle);
  if (decision.outcome === 'improved' && sameLines === 0 && ignored.length > 0)
    decision = inconclusive(
      'All text on the screen varies or is ignored, so nothing shows that it stayed the same.',
    );
  return {
    format: 'provider-lens/verification',
    version: 1,
    ...decision,
    differences: distinct,
    ignored: firstOfEach(ignored, ({ element }) => element),
    newWarnings,
    screens: Math.min(comparable.length, first.screens.length),
    runs: runs.length,
    comparison: comparisons[0]!,
  };
}
