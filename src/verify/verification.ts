import { groupBy } from '../group-by.ts';
import { IGNORED } from '../protocol/screen.ts';
import { warningsIn } from '../report/comparison-summary.ts';
import { compare, type ComparedFinding, type Comparison } from '../trace/compare.ts';
import { plural } from '../wording.ts';
import { closest, nodesOf } from './changes/element-tree.ts';
import { notComparedIn } from './comparable.ts';
import { type Difference, KINDS } from './difference.ts';
import { errorDifferences } from './error-differences.ts';
import { inEvery, judgeCost } from './judge-cost.ts';
import { flawOf, obstacleOf, partingOf } from './obstacles.ts';
import { requestDifferences } from './request-differences.ts';
import { screenDifferences } from './screen-differences.ts';
import type { VerifiedRun } from './verified-run.ts';

export type Outcome = 'improved' | 'no-better' | 'screen-changed' | 'behaviour-changed' | 'inconclusive';

/** What `verify --json` prints. Fields may be added; none is renamed or removed. */
export interface Verification {
  format: 'provider-lens/verification';
  version: 1;
  outcome: Outcome;
  /** Why, and what to do. */
  message: string;
  /** Each at the first step that has it. */
  differences: Difference[];
  /** One for each element or request that was left out, with the reason. */
  ignored: Difference[];
  /** A sentence for each part that could not be compared at all. */
  notCompared: string[];
  /** Those of the comparison's new warnings that the change has brought, in every new run. */
  newWarnings: ComparedFinding[];
  /** How many screens were compared, and how often the steps were run. */
  screens: number;
  runs: number;
  comparison: Comparison;
}

type Decision = Pick<Verification, 'outcome' | 'message'>;

const inconclusive = (message: string): Decision => ({ outcome: 'inconclusive', message });

function firstOfEach(all: Difference[], keyOf: (difference: Difference) => unknown[]): Difference[] {
  const sorted = all.toSorted((a, b) => a.step - b.step || KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  return [...groupBy(sorted, (it) => JSON.stringify(keyOf(it))).values()].map(([first]) => first);
}

function changed(differences: Difference[], failure = ''): Decision {
  const { step, action, message } = differences[0]!;
  const isOnScreen = differences.some(({ kind }) => !['request', 'error', 'url'].includes(kind));
  const when = step === 0 ? 'after the page has loaded' : `after step ${step} (${action})`;
  const count = plural(differences.length, 'difference');
  return {
    outcome: isOnScreen ? 'screen-changed' : 'behaviour-changed',
    message:
      `${isOnScreen ? 'The screen has changed' : 'The app behaves differently'}, with ${count}. The first is ${when}: ${message} ${failure}`.trim(),
  };
}

/** Why a gain is no proof, though nothing that was compared differs. */
function doubtOf({ screens }: VerifiedRun, ignored: Difference[]): string | undefined {
  const error = ignored.find(({ kind }) => kind === 'error');
  if (error) return `One of the two new runs had an error that the earlier one did not have: ${error.after}`;
  const texts = screens.flatMap(nodesOf).filter(({ text }) => text && text !== IGNORED);
  const isAllIgnored = texts.length > 0 && texts.every((node) => closest(node, (it) => it.ignored === true));
  return isAllIgnored
    ? 'All text on the screen is ignored, so nothing shows that it stayed the same.'
    : undefined;
}

/** Judges one run of the changed app, or two, against the earlier one. */
export function verify(
  before: VerifiedRun,
  [first, second]: [VerifiedRun, VerifiedRun?],
  ignoreRequest: string[] = [],
): Verification {
  const runs = second ? [first, second] : [first];
  const [flaw, parting] = [flawOf(before), partingOf(before.screens, first.screens)];
  const count = flaw ? 0 : (parting ?? first.screens.length);
  const onlyInSecond = second ? errorDifferences(before, second, first, count).filter((it) => it.reason) : [];
  const all = [
    ...screenDifferences(before, first, second, count),
    ...requestDifferences(before, first, second, count, ignoreRequest),
    ...errorDifferences(before, first, second, count),
    ...onlyInSecond,
  ];
  const differences = firstOfEach(
    all.filter(({ reason }) => !reason),
    (it) => (it.kind === 'text' ? [it.element, it.before, it.after] : [it.message]),
  );
  const ignored = firstOfEach(
    all.filter(({ reason }) => reason),
    ({ kind, element, reason }) => [kind, element, reason],
  );
  const notCompared = notComparedIn(before.screens, first.screens, count);

  // If the two runs ended differently, a difference may be the steps' own.
  const isRepeatable = !second || (first.failure === undefined) === (second.failure === undefined);
  const obstacle = flaw ?? obstacleOf(before, runs, parting);
  const unlike =
    differences.length > 0
      ? 'The app is not the same as before.'
      : obstacle && 'The runs could not be compared.';
  const comparisons = runs.map(({ model }) => compare(before.model, model, { unlike: unlike ?? null }));
  let decision: Decision;
  if (differences.length > 0 && isRepeatable) decision = changed(differences, first.failure);
  else if (obstacle) decision = inconclusive(obstacle);
  else decision = judgeCost(before, runs, comparisons);
  if (decision.outcome === 'improved') {
    const doubt = doubtOf(first, ignored);
    const leftOut =
      ignored.length > 0 ? `${plural(ignored.length, 'part was', 'parts were')} left out, as listed.` : [];
    decision = doubt
      ? inconclusive(doubt)
      : { ...decision, message: [decision.message, notCompared, leftOut].flat().join(' ') };
  }
  return {
    format: 'provider-lens/verification',
    version: 1,
    ...decision,
    differences,
    ignored,
    notCompared,
    newWarnings: inEvery(comparisons.map(({ findings }) => warningsIn(findings.new))).filter(
      (it) => !it.isUncovered,
    ),
    screens: count,
    runs: runs.length,
    comparison: comparisons[0]!,
  };
}
