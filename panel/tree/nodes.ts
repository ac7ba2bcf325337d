import { groupBy, type NonEmpty } from '../../src/group-by.ts';
import { setOffBy } from '../../src/model/account.ts';
import { nameOf } from '../../src/model/entities.ts';
import { mayBeAppsOwn } from '../../src/model/origins.ts';
import type {
  App,
  Consumer,
  Definition,
  Entity,
  Interaction,
  Provider,
  Scope,
} from '../../src/model/records.ts';
import { generalPath } from '../../src/protocol/paths.ts';
import type { Stretch } from './boxes.ts';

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
  /** The one that they are listed under. */
  provider: Provider | undefined;
  paths: string[];
  hasUnknownReads: boolean;
}

/** One provider with its consumers as children, or several alike, each of which is a child. */
export interface ProviderNode extends Common {
  type: 'provider';
  providers: NonEmpty<Provider>;
  /** The first of them. */
  provider: Provider;
  stretch?: Stretch;
  /** What tells it from other rows of its name. */
  qualifier?: string | undefined;
}

/** Libraries' providers that the app does not use itself. */
export interface FoldNode extends Common {
  type: 'fold';
  providers: Provider[];
  packages: string[];
}

export type TreeNode =
  | ConsumersNode
  | ProviderNode
  | FoldNode
  | (Common & { type: 'app'; app: App })
  | (Common & { type: 'scope'; scopes: Scope[] })
  | (Common & { type: 'folder'; note: string });

export function keyOf({ document: page, facts }: Entity | Interaction): string {
  return `${page.stream}:${facts.id}`;
}

export function commonOf(key: string, name: string, moreText = ''): Common {
  return { key, name, text: `${name} ${moreText}`.toLowerCase(), index: -1, parent: null, children: [] };
}

export function providerNode(key: string, providers: NonEmpty<Provider>): ProviderNode {
  const [provider] = providers;
  const { facts, scope } = provider;
  const moreText = `${scope.facts.kind === 'provider' ? scope.facts.name : ''} ${facts.package ?? ''}`;
  return { ...commonOf(key, facts.token, moreText), type: 'provider', providers, provider };
}

export function scopeNode(scopes: Scope[], name: string): TreeNode {
  return Object.assign(commonOf(keyOf(scopes[0]!), name), { type: 'scope' as const, scopes });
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
    provider,
    paths: sorted,
    hasUnknownReads,
  });
}

/** One node for each component. The order never follows a count, which would move rows under the pointer. */
export function consumersNodes(
  parent: TreeNode,
  consumers: Iterable<Consumer>,
  provider?: Provider,
): TreeNode[] {
  const groups = [...groupBy(consumers, ({ definition }) => definition)];
  groups.sort(([a], [b]) => Number(mayBeAppsOwn(b)) - Number(mayBeAppsOwn(a)) || a.id - b.id);
  return groups.map(([{ facts }, group]) =>
    Object.assign(consumersNode(`${parent.key}/${facts.id}`, group, provider), { parent }),
  );
}

/** A group's instances are made only when it is opened: there can be a hundred thousand. */
export function childrenOf(node: TreeNode): TreeNode[] {
  if (node.type === 'consumers' && node.consumers.length > 1 && node.children.length === 0) {
    node.children = node.consumers.map((consumer, index) => {
      const instance = consumersNode(`${node.key}/${consumer.facts.id}`, [consumer], node.provider);
      instance.name = `${nameOf(consumer)} ${consumer.facts.key === undefined ? `#${index + 1}` : `key=${consumer.facts.key}`}`;
      instance.parent = node;
      return instance;
    });
  }
  return node.children;
}

/** A provider counts all that it set off, and a reader beneath it only the renders that this provider caused. */
export function countsOf(node: TreeNode): { renders: number; wasted: number } | undefined {
  if (node.type === 'provider' || node.type === 'fold') return setOffBy(node.providers);
  if (node.type !== 'consumers' || node.definition.facts.kind !== 'component') return undefined;
  const { consumers, provider } = node;
  const counts = { renders: 0, wasted: 0 };
  for (const consumer of consumers) {
    for (const each of provider ? consumer.subscriptions : [consumer]) {
      if (each.type === 'subscription' && each.provider !== provider) continue;
      counts.renders += each.renders;
      counts.wasted += each.wasted;
    }
  }
  return counts;
}

/** What to outline in the page for it. */
export function consumersUnder(node: TreeNode): Consumer[] {
  if (node.type === 'consumers') return node.consumers;
  return node.type === 'provider' ? node.children.flatMap(consumersUnder) : [];
}

/** From 0, for no wasted render, to 3, by its share of the waste. */
export function heatOf(wasted: number, share: number): number {
  return wasted === 0 ? 0 : share >= 0.4 ? 3 : share >= 0.1 ? 2 : 1;
}
