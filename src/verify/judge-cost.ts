import { keyOfFinding } from '../findings/finding.ts';
import { rules } from '../findings/rules.ts';
import { sumOf } from '../group-by.ts';
import type { Model } from '../model/model.ts';
import { warningsIn } from '../report/comparison-summary.ts';
import type { ComparedFinding, Comparison } from '../trace/compare.ts';
import { listOf } from '../wording.ts';
import { renderFall } from './steady-renders.ts';
import type { VerifiedRun } from './verified-run.ts';

/** Answers from a server come in another order each time, which moves the count of renders by a little. */
const LEAST_FALL = 0.03;
/** Of what a fixed warning had promised. */
const LEAST_OF_PROMISE = 0.25;

/** A cost that was as high before is not new, though a costlier warning hid it then, or it was too small to warn of. */
function newWarningsOf(before: Model, { findings }: Comparison): ComparedFinding[] {
  const warnings = warningsIn(findings.new);
  const wasAdvised = ({ rule, subject, avoidableRenders }: ComparedFinding): boolean =>
    rules.some(
      (it) =>
        it.name === rule &&
        it
          .advise(before)
          .some(
            ({ cost, subject: old }) =>
              old === subject && typeof cost === 'object' && cost.renders >= (avoidableRenders ?? Infinity),
          ),
    );
  return warnings.filter((warning) => !wasAdvised(warning));
}

/** For runs with the same screen. A gain or a new warning counts only if every new run has it. */
export function judgeCost(
  before: VerifiedRun,
  runs: VerifiedRun[],
  comparisons: Comparison[],
): { outcome: 'improved' | 'no-better'; message: string; newWarnings: ComparedFinding[] } {
  const inEvery = (lists: ComparedFinding[][]): ComparedFinding[] =>
    lists[0]!.filter((it) =>
      lists.every((list) => list.some((other) => keyOfFinding(other) === keyOfFinding(it))),
    );
  const fixed = inEvery(comparisons.map(({ findings }) => warningsIn(findings.fixed)));
  const renders = renderFall(before, runs);
  // A cost that is within what the app's own runs differ by comes and goes with no change of its code.
  const newWarnings = inEvery(
    comparisons.map((comparison) => newWarningsOf(before.model, comparison)),
  ).filter(({ avoidableRenders }) => avoidableRenders === null || avoidableRenders > renders.spread);
  const promised = sumOf(fixed, ({ avoidableRenders }) => avoidableRenders ?? 0);
  const hasFallen =
    renders.fall > Math.max(renders.chance, LEAST_FALL * renders.before) ||
    (promised > 0 && renders.fall >= LEAST_OF_PROMISE * promised);
  const faults = fixed.filter(({ avoidableRenders }) => avoidableRenders === null);
  if (newWarnings.length > 0) {
    const message = `The screen is the same, but the change brought a new warning: ${listOf(newWarnings.map(keyOfFinding))}.`;
    return { outcome: 'no-better', message, newWarnings };
  }
  if (!hasFallen && faults.length === 0) {
    const message =
      'The screen is the same, but no fault is gone, and the renders did not fall by more than two runs can differ.';
    return { outcome: 'no-better', message, newWarnings };
  }
  const gains = [
    hasFallen && 'there are fewer renders',
    fixed.length > 0 && `${listOf(fixed.map(keyOfFinding))} ${fixed.length > 1 ? 'are' : 'is'} fixed`,
  ];
  return {
    outcome: 'improved',
    newWarnings,
    message: `${listOf(['The screen is the same', ...gains.filter((it) => it !== false)])}.`,
  };
}
