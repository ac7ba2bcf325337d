import { sumOf } from '../../src/group-by.ts';
import { nameOf, wastedOf } from '../../src/model/entities.ts';
import type { App, Consumer, Definition, Entity, Provider, Scope } from '../../src/model/records.ts';
import { generalPath } from '../../src/protocol/paths.ts';

interface Common {
  /** It stays the same across updates, a recording's start and a change of range. */
  key: string;
  name: string;
  /** What the filter matches, in lower case. */
  text: string;
  /** Its place among the tree's nodes. */
  index: number;
  parent: TreeNode | null;
  children: TreeNode[];
}

/** The instances of one component that read one provider, or one such instance. */
export interface ConsumersNode extends Common {
  type: 'consumers';
  definition: Definition;
  consumers: Consumer[];
  paths: string[];
  hasUnknownReads: boolean;
}

export type TreeNode =
  | ConsumersNode
  | (Common & { type: 'app'; app: App })
  | (Common & { type: 'scope'; scope: Scope })
  | (Common & { type: 'provider'; provider: Provider })
  | (Common & { type: 'folder'; note: string });

export function keyOf({ document: page, facts }: Entity): string {
  return `${page.stream}:${facts.id}`;
}

export function commonOf(key: string, name: string, moreText = ''): Common {
  return { key, name, text: `${name} ${moreText}`.toLowerCase(), index: -1, parent: null, children: [] };
}

export function consumersNode(key: string, consumers: Consumer[], provider?: Provider): ConsumersNode {
  const { definition } = consumers[0]!;
  const paths = new Set<string>();
  let hasUnknownReads = false;
  for (const { subscriptions } of provider ? consumers : []) {
    for (const { facts, provider: source } of subscriptions) {
      if (source !== provider) continue;
      hasUnknownReads ||= facts.paths === null;
      for (const path of facts.paths ?? []) paths.add(consumers.length > 1 ? generalPath(path) : path);
    }
  }
  const sorted = [...paths].sort();
  const common = commonOf(key, definition.facts.name, sorted.join(' '));
  return Object.assign(common, {
    type: 'consumers' as const,
    definition,
    consumers,
    paths: sorted,
    hasUnknownReads,
  });
}

/** A group's instances are made only when it is opened: there can be a hundred thousand. */
export function childrenOf(node: TreeNode): TreeNode[] {
  if (node.type === 'consumers' && node.consumers.length > 1 && node.children.length === 0) {
    const provider = node.parent?.type === 'provider' ? node.parent.provider : undefined;
    node.children = node.consumers.map((consumer, index) => {
      const instance = consumersNode(`${node.key}/${consumer.facts.id}`, [consumer], provider);
      instance.name = `${nameOf(consumer)} ${consumer.facts.key === undefined ? `#${index + 1}` : `key=${consumer.facts.key}`}`;
      instance.parent = node;
      return instance;
    });
  }
  return node.children;
}

export function countsOf(node: TreeNode): { renders: number; wasted: number } | undefined {
  if (node.type === 'provider') return node.provider;
  if (node.type !== 'consumers' || node.definition.facts.kind !== 'component') return undefined;
  return {
    renders: sumOf(node.consumers, ({ renders }) => renders),
    wasted: sumOf(node.consumers, wastedOf),
  };
}

/** What to outline in the page for it. */
export function consumersUnder(node: TreeNode): Consumer[] {
  if (node.type === 'consumers') return node.consumers;
  return node.type === 'provider'
    ? node.children.flatMap((child) => (child.type === 'consumers' ? child.consumers : []))
    : [];
}

/** From 0 to 3: its share of all wasted renders. */
export function heatOf(wasted: number, totalWasted: number): number {
  const share = wasted / Math.max(totalWasted, 1);
  return wasted === 0 ? 0 : share >= 0.4 ? 3 : share >= 0.1 ? 2 : 1;
}
