import { hierarchy, type HierarchyPointNode, tree } from 'd3-hierarchy';
import type { TreeNode } from '../tree/nodes.ts';

export const NODE = { width: 156, height: 40 };
const SPACING: [number, number] = [NODE.width + 14, NODE.height + 26];
const MOST_CONSUMERS = 12;

export type Placed = HierarchyPointNode<TreeNode>;

/** The provider whose consumers are drawn: the selected one, or the one that the selected consumer sits under. */
export function focusOf(selected: TreeNode | undefined): TreeNode | undefined {
  let node = selected ?? null;
  while (node?.type === 'consumers') node = node.parent;
  return node ?? undefined;
}

/** Scopes and providers as a tidy tree, with the consumers of one node. */
export function layOut(
  shownChildren: (node?: TreeNode) => TreeNode[],
  focus: TreeNode | undefined,
): Map<string, Placed> {
  const childrenOf = (node: TreeNode | undefined): TreeNode[] => {
    if (node?.type === 'consumers') return [];
    const children = shownChildren(node);
    const consumers = node === focus ? children.filter(({ type }) => type === 'consumers') : [];
    const rest = children.filter(
      (child) => child.type !== 'consumers' && (child.type !== 'folder' || child === focus),
    );
    return [...rest, ...consumers.slice(0, MOST_CONSUMERS)];
  };
  // One unseen root holds the apps.
  const root = tree<TreeNode | undefined>()
    .nodeSize(SPACING)
    .separation(() => 1)(hierarchy<TreeNode | undefined>(undefined, childrenOf));
  const placed = new Map<string, Placed>();
  root.each((node) => node.data && placed.set(node.data.key, node as Placed));
  return placed;
}

export function treeEdge(from: Placed, to: Placed): string {
  const [top, bottom] = [from.y + NODE.height / 2, to.y - NODE.height / 2];
  return `M${from.x},${top}V${(top + bottom) / 2}H${to.x}V${bottom}`;
}

/** It bows out to the side, clear of the nodes in between. */
export function subscriptionEdge(provider: Placed, consumer: Placed): string {
  const side = consumer.x < provider.x ? -1 : 1;
  const [from, to] = [provider.x + (side * NODE.width) / 2, consumer.x + (side * NODE.width) / 2];
  const bow = side * (30 + Math.min(60, Math.abs(consumer.y - provider.y) / 8));
  return `M${from},${provider.y}C${to + bow},${provider.y} ${to + bow},${consumer.y} ${to},${consumer.y}`;
}
