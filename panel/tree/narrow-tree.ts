import { isOriginHidden, type Shows, type Tree } from './build-tree.ts';
import { childrenOf, countsOf, type TreeNode } from './nodes.ts';

export interface Narrowing extends Shows {
  query: string;
  onlyWaste: boolean;
}

/** The children that a node shows, or with no node the roots. */
export type ShownChildren = (node?: TreeNode) => TreeNode[];

function matches(node: TreeNode, { query, onlyWaste }: Narrowing): boolean {
  if (node.type === 'fold' || (onlyWaste && !countsOf(node)?.wasted)) return false;
  if (node.text.includes(query)) return true;
  // A provider that is asked for by name comes with its consumers.
  if (node.type === 'consumers') return node.parent?.type === 'provider' && node.parent.text.includes(query);
  if (node.type !== 'provider') return false;
  for (const path of node.provider.changedPaths.keys()) if (path.toLowerCase().includes(query)) return true;
  return false;
}

const numbered = new WeakMap<Tree, TreeNode[]>();

/** All nodes but the instances of a group of consumers, each given its index. Only a search needs that. */
function numberedNodesOf(tree: Tree): TreeNode[] {
  let all = numbered.get(tree);
  if (all) return all;
  numbered.set(tree, (all = [...tree.roots]));
  for (let index = 0; index < all.length; index++) {
    const node = all[index]!;
    node.index = index;
    if (node.type !== 'consumers') for (const child of node.children) all.push(child);
  }
  return all;
}

export function narrowTree(tree: Tree, narrowing: Narrowing): ShownChildren {
  const isSearch = narrowing.query !== '' || narrowing.onlyWaste;
  const isHidden = (node: TreeNode): boolean =>
    node.type === 'consumers' && isOriginHidden(node.definition.facts.origin, narrowing);
  // A mark for each node's place in the tree's order costs far less than a set of a hundred thousand nodes.
  const all = isSearch ? numberedNodesOf(tree) : [];
  const wanted = new Uint8Array(all.length);
  for (const node of all) {
    if (!matches(node, narrowing) || isHidden(node)) continue;
    for (let above: TreeNode | null = node; above && !wanted[above.index]; above = above.parent)
      wanted[above.index] = 1;
  }
  return (parent) =>
    parent?.type === 'consumers'
      ? childrenOf(parent).filter((it) => !narrowing.onlyWaste || countsOf(it)?.wasted)
      : (parent?.children ?? tree.roots).filter(
          (node) => (!isSearch || wanted[node.index]) && !isHidden(node),
        );
}
