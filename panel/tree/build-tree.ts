import { groupBy } from '../../src/group-by.ts';
import { describeApp } from '../../src/model/describe.ts';
import type { Model } from '../../src/model/model.ts';
import { mayBeAppsOwn } from '../../src/model/origins.ts';
import type { App, Consumer, Entity, Provider, Scope } from '../../src/model/records.ts';
import { isPresent } from '../../src/model/remove.ts';
import { commonOf, consumersNode, keyOf, type TreeNode } from './nodes.ts';

export interface Tree {
  roots: TreeNode[];
  /** Parents before children. Without the instances of a group. */
  nodes: Map<string, TreeNode>;
}

export function componentsKey(app: App): string {
  return `${keyOf(app)}/components`;
}

export function providerNode(provider: Provider): TreeNode {
  const { facts, scope } = provider;
  const isMerged = scope.facts.kind === 'provider';
  return {
    ...commonOf(keyOf(provider), facts.token, isMerged ? scope.facts.name : ''),
    type: 'provider',
    provider,
  };
}

export function scopeNode(scope: Scope): TreeNode {
  return { ...commonOf(keyOf(scope), scope.facts.name), type: 'scope', scope };
}

class TreeBuilder implements Tree {
  readonly roots: TreeNode[] = [];
  readonly nodes = new Map<string, TreeNode>();
  private readonly includes: (entity: Entity) => boolean;

  constructor(model: Model, withRemoved: boolean) {
    this.includes = withRemoved ? () => true : isPresent;
    const scopes = groupBy([...model.scopes].filter(this.includes), (scope) =>
      scope.parent && this.includes(scope.parent) ? scope.parent : scope.app,
    );
    const consumers = groupBy([...model.consumers].filter(this.includes), ({ app }) => app);
    for (const app of [...model.apps].filter(this.includes)) {
      const root = this.add(null, {
        ...commonOf(keyOf(app), app.facts.name, describeApp(app)),
        type: 'app',
        app,
      });
      const pending: [Scope | App, TreeNode][] = [[app, root]];
      for (const [owner, node] of pending) {
        for (const scope of scopes.get(owner) ?? []) pending.push([scope, this.addScope(node, scope)]);
      }
      this.addFolders(root, app, consumers.get(app) ?? []);
    }
  }

  private add(parent: TreeNode | null, node: TreeNode): TreeNode {
    node.index = this.nodes.size;
    node.parent = parent;
    (parent?.children ?? this.roots).push(node);
    this.nodes.set(node.key, node);
    return node;
  }

  /** A context provider is its own scope, so the two are one row. */
  private addScope(parent: TreeNode, scope: Scope): TreeNode {
    const providers = [...scope.providers].filter(this.includes);
    if (scope.facts.kind === 'provider' && providers.length === 1)
      return this.addProvider(parent, providers[0]!);
    const node = this.add(parent, scopeNode(scope));
    const ownFirst = providers.sort((a, b) => Number(mayBeAppsOwn(b)) - Number(mayBeAppsOwn(a)));
    for (const provider of ownFirst) this.addProvider(node, provider);
    return node;
  }

  private addProvider(parent: TreeNode, provider: Provider): TreeNode {
    const node = this.add(parent, providerNode(provider));
    const consumers = new Set<Consumer>();
    for (const subscription of provider.subscriptions) {
      if (subscription.leaked || this.includes(subscription)) consumers.add(subscription.consumer);
    }
    this.addConsumers(node, consumers, provider);
    return node;
  }

  private addConsumers(parent: TreeNode, consumers: Iterable<Consumer>, provider?: Provider): void {
    const groups = [...groupBy(consumers, ({ definition }) => definition)];
    // Never by a count, which would move rows under the pointer.
    groups.sort(([a], [b]) => Number(mayBeAppsOwn(b)) - Number(mayBeAppsOwn(a)) || a.id - b.id);
    for (const [{ facts }, group] of groups)
      this.add(parent, consumersNode(`${parent.key}/${facts.id}`, group, provider));
  }

  private addFolders(root: TreeNode, app: App, consumers: Consumer[]): void {
    const folder = (key: string, name: string, note: string): TreeNode => ({
      ...commonOf(key, name),
      type: 'folder',
      note,
    });
    const unprovided = consumers.filter(
      ({ subscriptions, definition }) =>
        mayBeAppsOwn(definition) &&
        subscriptions.some(({ facts }) => facts.missing && facts.missing !== 'optional'),
    );
    if (unprovided.length > 0) {
      const note = 'These asked for something that nothing above them provides.';
      this.addConsumers(this.add(root, folder(`${keyOf(app)}/unprovided`, 'No provider', note)), unprovided);
    }
    const components = consumers.filter(({ definition }) => definition.facts.kind === 'component');
    const note = 'Every component of this app, whether or not it takes anything from a provider.';
    this.addConsumers(this.add(root, folder(componentsKey(app), 'All components', note)), components);
  }
}

export function buildTree(model: Model, withRemoved: boolean): Tree {
  return new TreeBuilder(model, withRemoved);
}
