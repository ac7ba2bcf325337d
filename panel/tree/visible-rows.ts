import { mayBeAppsOwn } from '../../src/model/origins.ts';
import type { TreeRow } from '../widgets/tree-list.tsx';
import type { Narrowing, ShownChildren } from './narrow-tree.ts';
import type { TreeNode } from './nodes.ts';

/** A provider's further consumers wait behind one row, so that they do not bury the providers after it. */
const CONSUMERS_SHOWN = 8;
/** As many as a panel of 720 pixels has room for. */
const ROWS_ON_A_SCREEN = 26;
/** A longer list of providers reads best by itself, and a docked panel has no room for more. */
const FEW_PROVIDERS = 8;

export interface NodeRow extends TreeRow {
  node: TreeNode;
  /** Set on the row that stands for this many further consumers of `node`. */
  more?: number;
}

export function moreKey(node: TreeNode): string {
  return `${node.key}/more`;
}

/** How a library uses its own provider is of little interest, so there only the app's own consumers lead. */
function childrenShownOf(node: TreeNode, children: TreeNode[]): number {
  if (node.type !== 'provider' || node.providers.length > 1) return children.length;
  const first = children.slice(0, CONSUMERS_SHOWN);
  const shown = mayBeAppsOwn(node.provider)
    ? first.length
    : first.filter((it) => it.type === 'consumers' && mayBeAppsOwn(it.definition)).length;
  return children.length > shown + 1 ? shown : children.length;
}

/** Of a few providers, the first start open, as long as that pushes no other off the first screen. */
function providersOpenAtFirst(shownChildren: ShownChildren): Set<TreeNode> {
  const [open, providers] = [new Set<TreeNode>(), [] as TreeNode[]];
  let room = ROWS_ON_A_SCREEN;
  const stack = shownChildren().toReversed();
  for (let node = stack.pop(); node && room > 0; node = stack.pop(), room--) {
    if (node.type === 'provider') providers.push(node);
    if (node.type === 'app' || node.type === 'scope')
      for (const child of shownChildren(node).toReversed()) stack.push(child);
  }
  if (providers.length > FEW_PROVIDERS) return open;
  for (const node of providers) {
    const children = shownChildren(node);
    room -= Math.min(children.length, childrenShownOf(node, children) + 1);
    if (room < 0) break;
    open.add(node);
    if (children[0]?.type === 'provider') providers.push(...children);
  }
  return open;
}

/** `opened` holds what the user has opened or closed. */
export function visibleRows(
  shownChildren: ShownChildren,
  opened: ReadonlyMap<string, boolean>,
  { query, onlyWaste }: Pick<Narrowing, 'query' | 'onlyWaste'>,
): NodeRow[] {
  const isSearch = query !== '' || onlyWaste;
  const openProviders = providersOpenAtFirst(shownChildren);
  const startsOpen = (node: TreeNode): boolean => {
    if (node.type === 'fold' || node.type === 'folder') return isSearch;
    if (node.type !== 'provider') return node.type !== 'consumers';
    // Instances are listed only where the search is for something in some of them.
    return (
      openProviders.has(node) || (isSearch && (node.providers.length === 1 || !node.text.includes(query)))
    );
  };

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
    const isOpen = opened.get(node.key) ?? startsOpen(node);
    const children = isOpen || node.type !== 'consumers' ? shownChildren(node) : undefined;
    row.isExpanded = children?.length === 0 ? undefined : isOpen;
    if (!isOpen || !children) continue;

    const shown = isSearch ? children.length : childrenShownOf(node, children);
    if (shown === children.length) {
      pushAll(children, depth + 1);
      continue;
    }
    const isExpanded = opened.get(moreKey(node)) ?? false;
    if (isExpanded) pushAll(children.slice(shown), depth + 2);
    stack.push({ key: moreKey(node), node, depth: depth + 1, isExpanded, more: children.length - shown });
    pushAll(children.slice(0, shown), depth + 1);
  }
  return rows;
}
