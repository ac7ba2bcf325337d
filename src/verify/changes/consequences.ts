// A longer text pushes its neighbours aside and changes pixels. Those are no differences of their own.
import type { Box } from '../../protocol/screen.ts';
import { type Pixels, tilesAt } from '../../protocol/tiles.ts';
import { type Change, SIDES } from './change.ts';
import { closest, type Node } from './element-tree.ts';

/** Several texts in a row push together, and a table spreads one column's growth over the others. */
const PUSH_FACTOR = 4;
/** How far from its box an element draws: a letter's overhang or an outline, and a shadow. */
const [NEAR, SHADOW] = [4, 48];

const TABLE_PARTS = ['td', 'th', 'tr', 'thead', 'tbody', 'tfoot'];

const nodesIn = ({ old, next }: Change): Node[] => [old, next].filter((it) => it !== undefined);

/**
 * The element beyond which a node's change pushes nothing: the nearest that kept its size, or that floats. The cells
 * of a row move those of the other rows. Undefined stands for the page.
 */
function reachOf(node: Node, hasResized: (node: Node) => boolean): Node | undefined {
  const layer = closest(node, ({ style }) => style.position === 'fixed');
  const holds = (it: Node): boolean => !hasResized(it) && !TABLE_PARTS.includes(it.tag);
  return closest(node, (it) => it === layer || holds(it) || (!layer && it.style.position === 'absolute'));
}

/** How far a change can push other elements, across and down. */
function pushOf({ of, old, next }: Change): number[] {
  if (!old || !next) return [PUSH_FACTOR * ((old ?? next)?.box?.[2] ?? 0), Infinity];
  const growth = (key: 'box' | 'textBox', side: number): number =>
    Math.abs((old[key]?.[side] ?? 0) - (next[key]?.[side] ?? 0));
  return [2, 3].map(
    (side) => PUSH_FACTOR * Math.max(growth('box', side), of === 'text' ? growth('textBox', side) : 0),
  );
}

const axisOf = ({ name }: Change): number => SIDES.findIndex((side) => side === name) % 2;

/** Tells whether a box's change is within what these causes, among all changes, can have pushed it by. */
export function isPushedBy(causes: Change[], all: Change[]): (box: Change) => boolean {
  const pushes = ['width', 'height'].map((size, axis) => {
    const resized = new Set(all.flatMap((it) => (it.of === 'box' && it.name === size ? nodesIn(it) : [])));
    const byReach = new Map<Node | undefined, number>();
    for (const cause of causes.filter(({ of }) => ['text', 'presence', 'ignored'].includes(of))) {
      const push = pushOf(cause)[axis]!;
      // The box of what is ignored, new or gone is not compared, so it is not among the resized.
      const isUnpaired = cause.of === 'ignored' || !cause.old || !cause.next;
      for (const node of nodesIn(cause)) {
        const reach = reachOf(node, (it) => resized.has(it) || (it === node && isUnpaired));
        byReach.set(reach, Math.max(push, byReach.get(reach) ?? 0));
      }
    }
    return byReach;
  });
  return (change) => {
    const move = Math.abs(Number(change.after) - Number(change.before));
    const reaches = (node: Node | undefined): boolean => (pushes[axisOf(change)]!.get(node) ?? 0) >= move;
    return reaches(undefined) || nodesIn(change).some((node) => closest(node, reaches));
  };
}

/** A container that only grew is drawn anew at that edge alone. */
function areasOf(change: Change, node: Node): (Box | undefined)[] {
  const { of, name } = change;
  if (of === 'text') return [node.textBox];
  if (of === 'state' && change.kind !== 'look') return [];
  if (of !== 'box' || !node.box || name === 'left' || name === 'top') return [node.box];
  const [x, y, width, height] = node.box;
  const [from, to] = [Number(change.before), Number(change.after)].sort((a, b) => a - b) as [number, number];
  const edge: Box = name === 'width' ? [x + from, y, to - from, height] : [x, y + from, width, to - from];
  return [edge, node.textBox];
}

/** The tiles that these changes account for. */
export function tilesUnder(changes: Change[], pixels: Pixels | undefined): Set<number> {
  const tiles = new Set<number>();
  if (!pixels) return tiles;
  for (const change of changes) {
    for (const node of nodesIn(change)) {
      const hasShadow = change.of !== 'text' && (node.style['box-shadow'] ?? 'none') !== 'none';
      for (const area of areasOf(change, node))
        for (const tile of area ? tilesAt(pixels, area, hasShadow ? SHADOW : NEAR) : []) tiles.add(tile);
    }
  }
  return tiles;
}
