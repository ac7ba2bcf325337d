import type { ShownChildren } from '../tree/narrow-tree.ts';
import type { TreeNode } from '../tree/nodes.ts';

/** A box shows this many chips, and this many boxes, until the user asks for more. */
export const PAGE_SIZE = 60;
const MOST_ITEMS = 120;

/** The boxes that start open: the outer ones first, until the map holds as much as can be taken in. */
export function boxesOpenAtFirst(shownChildren: ShownChildren): Set<TreeNode> {
  const open = new Set<TreeNode>();
  const pending = [...shownChildren()];
  let items = 0;
  for (const box of pending) {
    if (items >= MOST_ITEMS) break;
    const children = shownChildren(box);
    open.add(box);
    items += Math.min(children.length, PAGE_SIZE);
    pending.push(...children.filter(({ type }) => type === 'scope').slice(0, PAGE_SIZE));
  }
  return open;
}
