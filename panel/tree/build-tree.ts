import { groupBy, type NonEmpty } from '../../src/group-by.ts';
import { describeApp, describeSource } from '../../src/model/describe.ts';
import type { Model } from '../../src/model/model.ts';
import { mayBeAppsOwn } from '../../src/model/origins.ts';
import type { App, Consumer, Entity, Provider, Scope } from '../../src/model/records.ts';
import { isPresent } from '../../src/model/remove.ts';
import type { Origin } from '../../src/protocol/events.ts';
import { alikeProviders, type Box, boxOfApp, type Stretch } from './boxes.ts';
import {
  commonOf,
  consumersNodes,
  keyOf,
  type ProviderNode,
  providerNode,
  scopeNode,
  type TreeNode,
} from './nodes.ts';

const MOST_TOLD_APART = 100;

export interface Tree {
  roots: TreeNode[];
  /** By key, and without consumers: a hundred thousand keys take too long to hash. */
  nodes: Map<string, TreeNode>;
  /** The providers that the settings leave out. */
  hidden: Provider[];
}

export interface Shows {
  showFramework: boolean;
  showLibraries: boolean;
}

export function isOriginHidden(origin: Origin | undefined, { showFramework, showLibraries }: Shows): boolean {
  return (origin === 'framework' && !showFramework) || (origin === 'library' && !showLibraries);
}

export function componentsKey(app: App): string {
  return `${keyOf(app)}/components`;
}

/** The packages of these providers, the one with most of them first. */
function packagesOf(providers: Provider[]): string[] {
  // A kit such as Radix has a package for each widget, and its name is their common scope.
  // For Angular Material that scope would read as the framework.
  const names = providers.map(({ facts }) => facts.package ?? 'unknown package');
  const byScope = [...groupBy(names, (name) => name.split('/')[0])].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  return byScope.flatMap(([scope, same]) =>
    new Set(same).size > 1 && scope !== '@angular' ? `${scope}/*` : [...new Set(same)],
  );
}

/** Builds the trees of one state of a model. Its trees share their consumers' nodes, so only the last is valid. */
export class TreeBuilder {
  private readonly includes: (entity: Entity) => boolean;
  private readonly inner: Map<Scope | App, Scope[]>;
  private readonly providerNodes = new Map<Provider, ProviderNode>();
  private readonly folders = new Map<App, TreeNode[]>();
  private readonly namesakes: Map<string, Provider[]>;
  private tree!: Tree;

  constructor(
    private readonly model: Model,
    withRemoved: boolean,
  ) {
    this.includes = withRemoved ? () => true : isPresent;
    this.inner = groupBy([...model.scopes].filter(this.includes), (scope) =>
      scope.parent && this.includes(scope.parent) ? scope.parent : scope.app,
    );
    this.namesakes = groupBy(model.providers, (it) =>
      this.includes(it) && mayBeAppsOwn(it) ? `${it.scope.app.id} ${it.facts.token}` : undefined,
    );
    const consumers = groupBy([...model.consumers].filter(this.includes), ({ app }) => app);
    for (const app of model.apps) this.folders.set(app, foldersOf(app, consumers.get(app) ?? []));
  }

  build(shows: Shows): Tree {
    const tree: Tree = (this.tree = { roots: [], nodes: new Map(), hidden: [] });
    const isShown = (provider: Provider): boolean => {
      if (!this.includes(provider)) return false;
      const isHidden = isOriginHidden(provider.facts.origin, shows);
      if (isHidden) tree.hidden.push(provider);
      return !isHidden;
    };
    for (const app of [...this.model.apps].filter(this.includes)) {
      const common = commonOf(keyOf(app), app.facts.name, describeApp(app));
      const root = this.add(null, { ...common, type: 'app', app });
      const pending: [Box, TreeNode][] = [[boxOfApp(app, this.inner, isShown), root]];
      for (const [box, node] of pending) this.fill(node, box, pending);
      for (const folder of this.folders.get(app)!) this.add(root, folder);
    }
    return tree;
  }

  /** With its consumers as children. It need not be in the tree. */
  nodeOf(provider: Provider): ProviderNode {
    let node = this.providerNodes.get(provider);
    if (node) return node;
    const consumers = new Set<Consumer>();
    for (const subscription of provider.subscriptions)
      if (subscription.leaked || this.includes(subscription)) consumers.add(subscription.consumer);
    node = providerNode(keyOf(provider), [provider]);
    node.children = consumersNodes(node, consumers, provider);
    this.providerNodes.set(provider, node);
    return node;
  }

  /** For instances that the tree has in different places, or no longer has. */
  groupOf(key: string, providers: NonEmpty<Provider>): ProviderNode {
    if (providers.length === 1) return this.nodeOf(providers[0]);
    return { ...providerNode(key, providers), children: providers.map((provider) => this.nodeOf(provider)) };
  }

  /** Its file if a namesake has another, and otherwise its number among the instances. */
  private qualifierOf([provider, ...alike]: NonEmpty<Provider>): string | undefined {
    const all = this.namesakes.get(`${provider.scope.app.id} ${provider.facts.token}`) ?? [];
    if (all.length <= alike.length + 1 || all.length > MOST_TOLD_APART) return undefined;
    const placeOf = ({ facts: { source } }: Provider): string | undefined => source && describeSource(source);
    const here = all.filter((it) => placeOf(it) === placeOf(provider));
    if (here.length === alike.length + 1) return placeOf(provider);
    return `instance ${all.indexOf(provider) + 1}${alike.length > 0 ? ' and others' : ''} of ${all.length}`;
  }

  private add(parent: TreeNode | null, node: TreeNode): TreeNode {
    const { nodes, roots } = this.tree;
    node.parent = parent;
    (parent?.children ?? roots).push(node);
    nodes.set(node.key, node);
    return node;
  }

  /** All that is the app's own comes before any library's row, however many of those there are. */
  private fill(node: TreeNode, { leading, folded, boxes }: Box, pending: [Box, TreeNode][]): void {
    for (const isOwn of [true, false]) {
      for (const { providers, stretch } of leading)
        if (mayBeAppsOwn(providers[0]) === isOwn) this.addProviders(node, providers, stretch);
      if (!isOwn && folded.length > 0) this.addFold(node, folded);
      for (const box of boxes)
        if (box.hasOwn === isOwn) pending.push([box, this.add(node, scopeNode(box.scopes, box.name))]);
    }
  }

  private addProviders(parent: TreeNode, providers: NonEmpty<Provider>, stretch?: Stretch): void {
    const group =
      providers.length > 1 &&
      this.add(parent, {
        ...providerNode(`${keyOf(providers[0])}/all`, providers),
        stretch,
        qualifier: this.qualifierOf(providers),
      });
    providers.forEach((provider, index) => {
      const node = this.nodeOf(provider);
      this.add(group || parent, node);
      node.stretch = stretch;
      node.qualifier = group ? undefined : this.qualifierOf(providers);
      node.name = group ? `${provider.facts.token} #${index + 1}` : provider.facts.token;
    });
  }

  private addFold(parent: TreeNode, providers: Provider[]): void {
    const common = commonOf(`${parent.key}/fold`, '');
    const fold = this.add(parent, { ...common, type: 'fold', providers, packages: packagesOf(providers) });
    const byPackage = groupBy(alikeProviders(providers), ([{ facts }]) => facts.package ?? '');
    for (const group of [...byPackage.values()].flat()) this.addProviders(fold, group);
  }
}

function foldersOf(app: App, consumers: Consumer[]): TreeNode[] {
  const folder = (key: string, name: string, note: string, members: Consumer[]): TreeNode => {
    const node: TreeNode = { ...commonOf(key, name), type: 'folder', note };
    node.children = consumersNodes(node, members);
    return node;
  };
  const all = folder(
    componentsKey(app),
    'All components',
    'Every component of this app, whether or not it takes anything from a provider.',
    consumers.filter(({ definition }) => definition.facts.kind === 'component'),
  );
  const unprovided = consumers.filter(
    ({ subscriptions, definition }) =>
      mayBeAppsOwn(definition) &&
      subscriptions.some(({ facts }) => facts.missing && facts.missing !== 'optional'),
  );
  const note = 'These asked for something that nothing above them provides.';
  return unprovided.length > 0
    ? [folder(`${keyOf(app)}/unprovided`, 'No provider', note, unprovided), all]
    : [all];
}
