import type { Screen } from '../protocol/screen.ts';
import { byPlace } from './noise.ts';
import { type Difference, differenceAt } from './screen-differences.ts';

/**
 * A clock that the change has frozen still differs from run to run, since each loads at another time. It gives itself
 * away by standing still for longer than the earlier one took to change twice.
 */
export function stoppedClocks(before: Screen[], first: Screen[], second: Screen[]): Difference[] {
  const [olds, firsts, seconds] = [before, first, second].map((run) =>
    run.map(({ lines }) => byPlace(lines)),
  );
  const watchedMs = (second.at(-1)?.time ?? 0) - (second[0]?.time ?? 0);
  return (first.at(-1)?.lines ?? []).flatMap((line) => {
    const textsIn = (run: typeof olds): (string | undefined)[] =>
      run!.map((lines) => lines.get(line.place)?.text);
    const [earlier, inFirst, inSecond] = [textsIn(olds), new Set(textsIn(firsts)), new Set(textsIn(seconds))];
    if (inFirst.size > 1 || inSecond.size > 1 || inSecond.has(line.text) || earlier.includes(undefined))
      return [];
    const changes = earlier.flatMap((text, index) => (index > 0 && text !== earlier[index - 1] ? index : []));
    const changedAt = changes.find(
      (index, at) => at > 0 && before[index]!.time - before[changes[at - 1]! - 1]!.time < watchedMs,
    );
    return changedAt === undefined
      ? []
      : differenceAt(before[changedAt]!, olds![changedAt]!.get(line.place), line);
  });
}
