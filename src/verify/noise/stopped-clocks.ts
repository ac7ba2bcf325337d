import type { Screen } from '../../protocol/screen.ts';
import type { Change } from '../changes/change.ts';
import { type Node, nodesOf } from '../changes/element-tree.ts';
import type { VerifiedRun } from '../verified-run.ts';

const byPlace = (screen: Screen): Map<string, Node> =>
  new Map(nodesOf(screen).flatMap((node) => (node.text === undefined ? [] : [[node.place, node]])));

/**
 * A clock that the change has frozen still differs between the new runs, since they start at other times. It gives
 * itself away by standing still for longer than the earlier one took to change twice.
 */
export function stoppedClocks(
  before: Screen[],
  first: Screen[],
  second: VerifiedRun,
): { index: number; change: Change }[] {
  const watched = [...second.screens, ...second.afterWaits.values()];
  const [olds, firsts, seconds] = [before, first, watched].map((run) => run.map(byPlace));
  const times = watched.map(({ time }) => time);
  const watchedMs = Math.max(...times) - Math.min(...times);
  return [...(firsts!.at(-1)?.values() ?? [])].flatMap((next) => {
    const textsIn = (run: typeof olds): (string | undefined)[] =>
      run!.map((nodes) => nodes.get(next.place)?.text);
    const [earlier, inFirst, inSecond] = [textsIn(olds), new Set(textsIn(firsts)), new Set(textsIn(seconds))];
    if (inFirst.size > 1 || inSecond.size > 1 || inSecond.has(next.text) || earlier.includes(undefined))
      return [];
    const changes = earlier.flatMap((text, index) => (index > 0 && text !== earlier[index - 1] ? index : []));
    const index = changes.find(
      (it, at) => at > 0 && before[it]!.time - before[changes[at - 1]! - 1]!.time < watchedMs,
    );
    if (index === undefined) return [];
    const old = olds![index]!.get(next.place)!;
    return {
      index,
      change: { kind: 'text', of: 'text', name: '', old, next, before: old.text!, after: next.text! },
    };
  });
}
