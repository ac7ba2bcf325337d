import { shownValue } from './describe-changes.ts';
import { type Difference, whenOf } from './difference.ts';
import { clocksAt } from './noise/noise.ts';
import { differsOnlyIn, varyingWords, wordsOf } from './noise/words.ts';
import type { VerifiedRun } from './verified-run.ts';

const errorsIn = ({ screens, afterWaits }: VerifiedRun): string[] => [
  ...new Set([...screens, ...afterWaits.values()].flatMap(({ errors = [] }) => errors)),
];

/**
 * The errors of a new run, up to screen `count`, that the earlier one never had. One that `other`, a run of the same
 * code, does not have either is left out as varying.
 */
export function errorDifferences(
  before: VerifiedRun,
  run: VerifiedRun,
  other: VerifiedRun | undefined,
  count: number,
): Difference[] {
  const [olds, others] = [errorsIn(before), other && errorsIn(other)];
  return run.screens.slice(0, count).flatMap((screen, index) =>
    (screen.errors ?? []).flatMap((error): Difference | [] => {
      if (olds.includes(error)) return [];
      // The same error may hold another id or time in each run.
      const varying = others?.map((it) => varyingWords(error, it)).sort((a, b) => a.length - b.length)[0];
      const isRepeated = !others || (varying && varying.length <= wordsOf(error).length / 4);
      const clocks = clocksAt(before, run, index);
      if (isRepeated && olds.some((old) => differsOnlyIn(old, error, varying ?? [], clocks))) return [];
      const after = shownValue(error, screen);
      const message = `There is a new error: ${after}`;
      const reason = isRepeated ? undefined : 'varies';
      return { ...whenOf(screen), kind: 'error', element: 'console', message, before: null, after, reason };
    }),
  );
}
