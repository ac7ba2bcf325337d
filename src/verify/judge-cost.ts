import { keyOfFinding } from '../findings/finding.ts';
import { sumOf } from '../group-by.ts';
import { warningsIn } from '../report/comparison-summary.ts';
import type { ComparedFinding, Comparison } from '../trace/compare.ts';
import { listOf, plural } from '../wording.ts';
import { renderFall, type RenderFall } from './steady-renders.ts';
import { pageChangers, vanishedWork } from './vanished-work.ts';
import type { VerifiedRun } from './verified-run.ts';

/** Answers from a server come in another order each time, which moves the count of renders by a little. */
const LEAST_FALL = 0.03;
/** Of what a fixed warning had promised. */
const LEAST_OF_PROMISE = 0.25;

const SAME = 'No difference was found';
const IN_DOUBT =
  'That may have frozen something that no screen shows, such as the moves of a drag. Try it by hand, or add a step that shows it.';

export interface CostVerdict {
  outcome: 'improved' | 'no-better' | 'inconclusive';
  message: string;
}

/** What the first list has, if every other has it too. */
export function inEvery(lists: ComparedFinding[][]): ComparedFinding[] {
  return lists[0]!.filter((it) =>
    lists.every((list) => list.some((other) => keyOfFinding(other) === keyOfFinding(it))),
  );
}

const isBeyondChance = ({ fall, chance, before }: RenderFall): boolean =>
  fall > Math.max(chance, LEAST_FALL * before);

/** For runs with no difference. A gain or a new fault counts only if every new run has it. */
export function judgeCost(before: VerifiedRun, runs: VerifiedRun[], comparisons: Comparison[]): CostVerdict {
  const [fixed = [], brought = []] = (['fixed', 'new'] as const).map((list) =>
    inEvery(comparisons.map(({ findings }) => warningsIn(findings[list]))),
  );
  const newFaults = brought.filter(({ isFault }) => isFault).map(keyOfFinding);
  if (newFaults.length > 0)
    return {
      outcome: 'no-better',
      message: `${SAME}, but the change brought a new fault: ${listOf(newFaults)}.`,
    };

  const all = renderFall(before, runs, ({ renders }) => renders);
  const spare = renderFall(before, runs, (commit) => commit.renders - pageChangers(commit).length);
  const promised = sumOf(fixed, ({ avoidableRenders }) => avoidableRenders ?? 0);
  const keepsPromise = promised > 0 && all.fall >= LEAST_OF_PROMISE * promised;
  const hasFallen = keepsPromise || (isBeyondChance(all) && isBeyondChance(spare));
  // A mount that is spared becomes an update, which counts the same.
  const isFaultGone = fixed.some(
    ({ avoidableRenders, isFault, rule }) =>
      avoidableRenders === null || isFault || rule === 'remounted-component',
  );
  if (!hasFallen && !isFaultGone && !isBeyondChance(all)) {
    const message = `${SAME}, but no fault is gone, and the renders did not fall by more than two runs can differ.`;
    return { outcome: 'no-better', message };
  }
  const doubt =
    vanishedWork(
      before.model,
      runs.map(({ model }) => model),
    ) ??
    (hasFallen || isFaultGone
      ? undefined
      : `All that is gone is ${plural(all.fall, 'render')} that changed the page.`);
  if (doubt)
    return { outcome: 'inconclusive', message: `${SAME}, but needed work is gone. ${doubt} ${IN_DOUBT}` };
  const gains = [
    hasFallen && 'there are fewer renders',
    fixed.length > 0 && `${listOf(fixed.map(keyOfFinding))} ${fixed.length > 1 ? 'are' : 'is'} fixed`,
  ];
  return { outcome: 'improved', message: `${listOf([SAME, ...gains.filter((it) => it !== false)])}.` };
}
