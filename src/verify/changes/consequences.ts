// A longer text pushes its neighbours aside and changes pixels. Those are no differences of their own.
import type { Box } from '../../protocol/screen.ts';
import { type Pixels, tilesAt } from '../../protocol/tiles.ts';
import { type Change, SIDES } from './change.ts';
import { closest, type Node } from './element-tree.ts';

/** Several texts in a row push together, and a table spreads one column's growth over the others. */
const PUSH_FACTOR = 4;
/** How far from its box an element draws: a letter's overhang or an outline, and a shadow. */
const [NEAR, SHADOW] = [4, 48];

const nodesIn = ({ old, next }: Change): Node[] => [old, next].filter((it) => it !== undefined);

/** What floats pushes nothing outside itself. Undefined stands for the page. */
function layerOf(node: Node): Node | undefined {
  const floating = (position: string): Node | undefined =>
    closest(node, (it) => it.style.position === position);
  return floating('fixed') ?? floating('absolute');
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

/** Tells whether a box's change is within what these changes can have pushed it by. */
export function isPushedBy(causes: Change[]): (box: Change) => boolean {
  const pushes = new Map<Node | undefined, number[]>();
  for (const cause of causes) {
    if (!['text', 'presence', 'ignored'].includes(cause.of)) continue;
    for (const layer of nodesIn(cause).map(layerOf))
      pushes.set(
        layer,
        pushOf(cause).map((push, axis) => Math.max(push, pushes.get(layer)?.[axis] ?? 0)),
      );
  }
  return (change) => {
    const axis = SIDES.findIndex((side) => side === change.name) % 2;
    const move = Math.abs(Number(change.after) - Number(change.before));
    const reaches = (layer: Node | undefined): boolean => (pushes.get(layer)?.[axis] ?? 0) >= move;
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
