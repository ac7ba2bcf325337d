import { mayBeAppsOwn } from '../../src/model/origins.ts';
import type { Origin } from '../../src/protocol/events.ts';
import type { TreeRow } from '../widgets/tree-list.tsx';
import type { Tree } from './build-tree.ts';
import { childrenOf, countsOf, type TreeNode } from './nodes.ts';

/** A provider's further consumers wait behind one row, so that they do not bury the providers beneath it. */
const CONSUMERS_SHOWN = 8;

export interface Narrowing {
  query: string;
  onlyWaste: boolean;
  showFramework: boolean;
  showLibraries: boolean;
}

export interface NodeRow extends TreeRow {
  node: TreeNode;
  /** Set on the row that stands for this many further consumers of `node`. */
  more?: number;
}

export function moreKey(node: TreeNode): string {
  return `${node.key}/more`;
}

function matches(node: TreeNode, { query, onlyWaste }: Narrowing): boolean {
  if (onlyWaste && !countsOf(node)?.wasted) return false;
  if (node.text.includes(query)) return true;
  // A provider that is asked for by name comes with its consumers.
  if (node.type === 'consumers') return node.parent?.type === 'provider' && node.parent.text.includes(query);
  if (node.type !== 'provider') return false;
  for (const path of node.provider.changedPaths.keys()) if (path.toLowerCase().includes(query)) return true;
  return false;
}

function isHidden(node: TreeNode, narrowing: Narrowing): boolean {
  const hides = (origin: Origin | undefined): boolean =>
    (origin === 'framework' && !narrowing.showFramework) ||
    (origin === 'library' && !narrowing.showLibraries);
  if (node.type === 'provider') return hides(node.provider.facts.origin);
  if (node.type === 'consumers')
    return hides(node.definition.facts.origin) || isHidden(node.parent!, narrowing);
  if (node.type !== 'scope' || node.scope.facts.kind === 'root' || narrowing.showFramework) return false;
  return !node.children.some((child) => child.type === 'provider' && !isHidden(child, narrowing));
}

/** The children that each node shows. Those of a hidden node move up to its parent. */
export function narrowTree({ roots, nodes }: Tree, narrowing: Narrowing): (node?: TreeNode) => TreeNode[] {
  const isSearch = narrowing.query !== '' || narrowing.onlyWaste;
  // A mark for each node's place in the tree's order costs far less than a set of a hundred thousand nodes.
  const wanted = new Uint8Array(nodes.size);
  for (const node of isSearch ? nodes.values() : []) {
    if (!matches(node, narrowing) || isHidden(node, narrowing)) continue;
    for (let above: TreeNode | null = node; above && !wanted[above.index]; above = above.parent)
      wanted[above.index] = 1;
  }
  return (parent) => {
    if (parent?.type === 'consumers')
      return childrenOf(parent).filter((it) => !narrowing.onlyWaste || countsOf(it)?.wasted);
    const shown: TreeNode[] = [];
    const stack = (parent?.children ?? roots).toReversed();
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (isSearch && !wanted[node.index]) continue;
      if (!isHidden(node, narrowing)) shown.push(node);
      else if (node.type !== 'consumers') for (const child of node.children.toReversed()) stack.push(child);
    }
    return shown;
  };
}

/** How a library uses its own provider is of little interest, so there only the app's own consumers lead. */
function consumersShownOf(node: TreeNode, children: TreeNode[]): number {
  if (node.type !== 'provider' || mayBeAppsOwn(node.provider)) return CONSUMERS_SHOWN;
  return children
    .slice(0, CONSUMERS_SHOWN)
    .filter((it) => it.type === 'consumers' && mayBeAppsOwn(it.definition)).length;
}

/** `opened` holds what the user has opened or closed. */
export function visibleRows(
  shownChildren: (node?: TreeNode) => TreeNode[],
  opened: ReadonlyMap<string, boolean>,
  isSearch: boolean,
): NodeRow[] {
  const rows: NodeRow[] = [];
  const stack: NodeRow[] = [];
  const pushAll = (nodes: TreeNode[], depth: number): void => {
    for (let i = nodes.length - 1; i >= 0; i--)
      stack.push({ key: nodes[i]!.key, node: nodes[i]!, depth, isExpanded: undefined });
  };
  pushAll(shownChildren(), 0);
  for (let row = stack.pop(); row; row = stack.pop()) {
    rows.push(row);
    const { node, depth } = row;
    if (row.more !== undefined || (node.type === 'consumers' && node.consumers.length === 1)) continue;
    const isOpen = opened.get(node.key) ?? (node.type === 'folder' ? isSearch : node.type !== 'consumers');
    const children = isOpen || node.type !== 'consumers' ? shownChildren(node) : undefined;
    row.isExpanded = children?.length === 0 ? undefined : isOpen;
    if (!isOpen || !children) continue;

    const consumers =
      node.type === 'provider' ? children.findLastIndex(({ type }) => type === 'consumers') + 1 : 0;
    const shown = consumersShownOf(node, children);
    if (isSearch || consumers <= shown + 1) {
      pushAll(children, depth + 1);
      continue;
    }
    const showsAll = opened.get(moreKey(node)) ?? false;
    pushAll(children.slice(consumers), depth + 1);
    if (showsAll) pushAll(children.slice(shown, consumers), depth + 2);
    stack.push({
      key: moreKey(node),
      node,
      depth: depth + 1,
      isExpanded: showsAll,
      more: consumers - shown,
    });
    pushAll(children.slice(0, shown), depth + 1);
  }
  return rows;
}
