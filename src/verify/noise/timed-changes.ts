// A toast, or a button that says "Copied", stays for more steps of a quicker run. Only a wait tells it from a fault.
import { groupBy } from '../../group-by.ts';
import type { Screen } from '../../protocol/screen.ts';
import { type Change, fieldOf } from '../changes/change.ts';
import { type Node, nodesOf } from '../changes/element-tree.ts';

/** A screen is read once the shorter timers of its step are done. */
const SHORTEST_TIMER_MS = 1000;
const LONGEST_WAIT_MS = 10_000;

/** One run still shows what it showed at an earlier screen, and the other has moved on. */
export interface Lag {
  node: Node;
  /** What the one run shows, and what the other does. */
  held: string | null;
  reached: string | null;
  /** The index of that earlier screen. */
  from: number;
  /** For how long the one has shown it, and within how long the other moved on. */
  heldMs: number;
  withinMs: number;
}

const byName = new WeakMap<Screen, Map<string, Node[]>>();

function valueIn(node: Node, { of, name }: Change): string | null {
  if (of === 'text') return node.text ?? null;
  return of === 'presence' ? node.tag : fieldOf(of === 'style' ? node.style : node.states, name);
}

function holders(screen: Screen, change: Change, { name }: Node, value: string | null): Node[] {
  if (!byName.has(screen))
    byName.set(
      screen,
      groupBy(nodesOf(screen), (it) => it.name),
    );
  return (byName.get(screen)!.get(name) ?? []).filter((node) => valueIn(node, change) === value);
}

/** The ways in which a change at this screen could be one run lagging behind the other. */
export function lagsOf(change: Change, index: number, before: Screen[], after: Screen[]): Lag[] {
  if (!['text', 'presence', 'state', 'style'].includes(change.of)) return [];
  const lagOf = (own: Screen[], other: Screen[], isOld: boolean): Lag | [] => {
    const [node, otherNode] = isOld ? [change.old, change.next] : [change.next, change.old];
    const [held, reached] = isOld ? [change.before, change.after] : [change.after, change.before];
    // What is not there yet has not been there since the load.
    let from = 0;
    if (node) {
      const holdersAt = (screens: Screen[], at: number): Node[] => holders(screens[at]!, change, node, held);
      const newIn = (screens: Screen[]): number =>
        holdersAt(screens, index).filter(({ since = 0 }) => since === index).length;
      // Of two toasts with one text, the step's own must be in both runs.
      if (newIn(own) > newIn(other)) return [];
      const oldest = holdersAt(own, index).reduce((least, { since = 0 }) => Math.min(least, since), index);
      for (from = index; from > oldest && holdersAt(own, from - 1).length > 0;) from--;
      if (holdersAt(other, from).length === 0) return [];
    }
    if (from === index) return [];
    const began = other[from - 1]?.time ?? other[0]!.time - SHORTEST_TIMER_MS;
    const [heldMs, withinMs] = [own[index]!.time - own[from]!.time, other[index]!.time - began];
    return { node: (node ?? otherNode)!, held, reached, from, heldMs, withinMs };
  };
  return [lagOf(before, after, true), lagOf(after, before, false)].flat();
}

/** By screen, how long a run must wait there to see whether these lags end by themselves. */
export function waitsFor(lags: Lag[]): Map<number, number> {
  const waits = new Map<number, number>();
  const same = groupBy(lags, ({ node, held, from }) => `${from} ${node.name} ${held}`);
  for (const [{ from, withinMs }] of same.values())
    if (withinMs >= SHORTEST_TIMER_MS)
      waits.set(from, Math.max(waits.get(from) ?? 0, Math.min(withinMs, LONGEST_WAIT_MS)));
  return waits;
}

/** Whether the same change came about in a wait of `waitedMs`, and the lag is no longer than that. */
export function endsByItself(change: Change, lag: Lag, inWait: Change[], waitedMs: number): boolean {
  const isSame = ({ of, name, old, before, after }: Change): boolean =>
    of === change.of &&
    name === change.name &&
    after === lag.reached &&
    // A toast may tell the time, which is another in each run.
    (before === lag.held || (after === null && old?.name === lag.node.name));
  return lag.heldMs <= waitedMs + SHORTEST_TIMER_MS && inWait.some(isSame);
}
