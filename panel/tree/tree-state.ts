import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { NonEmpty } from '../../src/group-by.ts';
import { selfAndAncestors } from '../../src/model/entities.ts';
import type { Model } from '../../src/model/model.ts';
import type { Consumer, Entity, Provider } from '../../src/model/records.ts';
import type { Recordings } from '../state/recordings.ts';
import type { StoredSettings } from '../state/settings.ts';
import { componentsKey, type Shows, type Tree, TreeBuilder } from './build-tree.ts';
import { narrowTree, type ShownChildren } from './narrow-tree.ts';
import { instancesOf } from './node-text.ts';
import { childrenOf, consumersNode, keyOf, scopeNode, type TreeNode } from './nodes.ts';
import { moreKey, type NodeRow, visibleRows } from './visible-rows.ts';

/** The tree of the shown model, what is open in it, and what is selected. */
export class TreeState {
  /** Rises when the selection is made from elsewhere, and the view should move to it. */
  readonly revealCount = signal(0);
  /** The selected row, which for "more consumers" is not a node. */
  readonly selectedKey = signal<string | undefined>(undefined);
  readonly whole: ReadonlySignal<Tree>;
  readonly shownChildren: ReadonlySignal<ShownChildren>;
  readonly rows: ReadonlySignal<NodeRow[]>;
  /** One that has left the tree stays selected, with its last counts. */
  readonly selected: ReadonlySignal<TreeNode | undefined>;
  /** What the user has opened or closed, by key. */
  readonly opened = signal<ReadonlyMap<string, boolean>>(new Map());

  private readonly builder: ReadonlySignal<TreeBuilder>;
  private readonly chosen = signal<{ node: TreeNode; model: Model } | undefined>(undefined);
  /** As it was when it was selected. To read this builds no tree. */
  readonly chosenNode = computed(() => this.chosen.value?.node);
  private built: { model: Model; version: number; builder: TreeBuilder } | undefined;

  constructor(
    private readonly recordings: Recordings,
    stored: StoredSettings,
    private readonly filter: Signal<string>,
  ) {
    const setting = (name: 'onlyWaste' | 'showFramework' | 'showLibraries'): ReadonlySignal<boolean> =>
      computed(() => stored.current.value[name]);
    const [onlyWaste, showFramework, showLibraries] = [
      setting('onlyWaste'),
      setting('showFramework'),
      setting('showLibraries'),
    ];

    const shows = computed((): Shows => ({
      showFramework: showFramework.value,
      showLibraries: showLibraries.value,
    }));

    this.builder = computed(() => this.builderFor(recordings.model));
    this.whole = computed(() => this.builder.value.build(shows.value));
    this.shownChildren = computed(() => {
      const { query } = this;
      // Only a search depends on counts and changed paths. Without one, the rows last until the structure changes.
      if (query !== '' || onlyWaste.value) void recordings.model;
      return narrowTree(this.whole.value, { query, onlyWaste: onlyWaste.value, ...shows.value });
    });
    this.rows = computed(() =>
      visibleRows(this.shownChildren.value, this.opened.value, {
        query: this.query,
        onlyWaste: onlyWaste.value,
      }),
    );
    this.selected = computed(() => {
      const chosen = this.chosen.value;
      if (!chosen) return undefined;
      return (
        this.find(chosen.node.key) ??
        (chosen.model === recordings.model ? chosen.node : this.counterpartOf(chosen.node))
      );
    });
  }

  /** What the filter box asks for, in lower case. */
  get query(): string {
    return this.filter.value.trim().toLowerCase();
  }

  select(node: TreeNode, key: string = node.key): void {
    batch(() => {
      this.chosen.value = { node, model: this.recordings.model };
      this.selectedKey.value = key;
    });
  }

  deselect(): void {
    batch(() => {
      this.chosen.value = undefined;
      this.selectedKey.value = undefined;
    });
  }

  setOpen(keys: string[], isOpen: boolean): void {
    this.opened.value = new Map([...this.opened.value, ...keys.map((key) => [key, isOpen] as const)]);
  }

  reveal(entity: Entity): void {
    const node = this.nodeFor(entity);
    if (node) this.revealNode(node);
  }

  /** Shows these instances and no others, so that the details have the figures of the sum that was clicked. */
  revealAll(instances: NonEmpty<Provider> | NonEmpty<Consumer>): void {
    const [first] = instances;
    const all =
      first.type === 'consumer'
        ? this.find(`${componentsKey(first.app)}/${first.definition.facts.id}`)
        : this.nodeFor(first)?.parent;
    const one =
      first.type === 'consumer' ? all && this.find(`${all.key}/${first.facts.id}`) : this.nodeFor(first);
    const isIt = (node: TreeNode | null | undefined): boolean => {
      const members = new Set(node ? instancesOf(node) : []);
      return members.size === instances.length && instances.every((it) => members.has(it));
    };
    this.revealNode(
      [all, one].find(isIt) ?? this.nodeOfAll(`${keyOf(first)} and ${instances.length - 1} more`, instances),
    );
  }

  /** Shows all instances of its component: those that read `provider`, where one is given. */
  revealComponent(consumer: Consumer, provider?: Provider): void {
    const groupIn = (place: string): TreeNode | undefined =>
      this.find(`${place}/${consumer.definition.facts.id}`);
    const group = (provider && groupIn(keyOf(provider))) ?? groupIn(componentsKey(consumer.app));
    this.revealNode(group ?? this.nodeForConsumer(consumer));
  }

  revealNode(node: TreeNode): void {
    const above = selfAndAncestors(node.parent).map(({ key }) => key);
    const isInRows = (): boolean => this.rows.value.some(({ key }) => key === node.key);
    batch(() => {
      this.setOpen(above, true);
      if (!isInRows()) this.filter.value = '';
      const provider = node.parent?.type === 'consumers' ? node.parent.parent : node.parent;
      if (!isInRows() && provider) this.setOpen([moreKey(provider)], true);
      this.select(node);
      this.revealCount.value++;
    });
  }

  private nodeOfAll(key: string, instances: NonEmpty<Provider> | NonEmpty<Consumer>): TreeNode {
    return instances[0].type === 'provider'
      ? this.builder.value.groupOf(key, instances as NonEmpty<Provider>)
      : consumersNode(key, instances as Consumer[]);
  }

  /** Each range has a model of its own, in which the same things are other objects. */
  private counterpartOf(node: TreeNode): TreeNode | undefined {
    const { documents } = this.recordings.model;
    const instances = (node.type === 'scope' ? [] : instancesOf(node)).flatMap(
      ({ document: page, facts }) => documents.get(page.stream)?.entities.get(facts.id) ?? [],
    );
    return instances.length > 0
      ? this.nodeOfAll(node.key, instances as NonEmpty<Provider> | NonEmpty<Consumer>)
      : undefined;
  }

  private builderFor(model: Model): TreeBuilder {
    if (this.built?.model !== model || this.built.version !== model.structureVersion) {
      const { shown, range } = this.recordings;
      // A whole recording shows all that ever was. The live page and a moment show what is there.
      const withRemoved = shown.peek() !== undefined && range.peek() === undefined;
      this.built = { model, version: model.structureVersion, builder: new TreeBuilder(model, withRemoved) };
    }
    return this.built.builder;
  }

  private find(key: string): TreeNode | undefined {
    const node = this.whole.value.nodes.get(key);
    if (node || !key.includes('/')) return node;
    // A consumer's key begins with that of the row above it.
    const parent = this.find(key.slice(0, key.lastIndexOf('/')));
    return parent && childrenOf(parent).find((it) => it.key === key);
  }

  private nodeFor(entity: Entity): TreeNode | undefined {
    if (entity.type === 'consumer') return this.nodeForConsumer(entity);
    if (entity.type === 'provider') return this.find(keyOf(entity)) ?? this.builder.value.nodeOf(entity);
    if (entity.type !== 'scope') return this.find(keyOf(entity));
    const [provider] = entity.providers;
    if (entity.facts.kind === 'provider' && provider) return this.nodeFor(provider);
    return this.find(keyOf(entity)) ?? scopeNode([entity], entity.facts.name);
  }

  /** Under the first provider of the app's own that it reads, and else among all components. */
  private nodeForConsumer(consumer: Consumer): TreeNode {
    const providers = consumer.subscriptions.flatMap(({ provider }) => provider ?? []);
    const own = providers.filter(({ facts }) => (facts.origin ?? 'app') === 'app');
    for (const place of [...own.map(keyOf), componentsKey(consumer.app), ...providers.map(keyOf)]) {
      const group = this.find(`${place}/${consumer.definition.facts.id}`);
      if (group?.type !== 'consumers') continue;
      const node = group.consumers.length === 1 ? group : this.find(`${group.key}/${consumer.facts.id}`);
      if (node?.type === 'consumers' && node.consumers[0]?.facts.id === consumer.facts.id) return node;
    }
    return consumersNode(keyOf(consumer), [consumer]);
  }
}
