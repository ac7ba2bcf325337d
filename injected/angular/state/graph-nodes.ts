import type { OwnValue, SignalEvent } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import type { HeldWrite } from '../../stream/writes.ts';
import { fieldOf } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, ownValue, shapeOf } from '../../values/shape.ts';
import { effectNodeOf, formRootOf, resourcePartsOf, signalsOfForm } from '../internals/signal-holders.ts';
import {
  debugNameOf,
  isComputed,
  isInputSignal,
  isLinkedSignal,
  producerList,
  signalNodeOf,
  versionOf,
} from '../internals/signals.ts';
import type { SignalNode } from '../internals/types.ts';
import { Consumer, type Provider } from '../records/entities.ts';
import type { Consumers } from '../tree/consumers.ts';
import type { Signals } from './signals.ts';

const MOST_FIELDS = 200;
const MOST_INNER_NODES = 1000;

export type Owner = Consumer | Provider;

/** One named thing of the signal graph, which stands for one or more of Angular's nodes. */
export interface GraphNode {
  facts: SignalEvent;
  owner: Owner | undefined;
  /** What these have read is what it depends on. */
  members: SignalNode[];
  /** The node whose versions count its runs. */
  counted: SignalNode | undefined;
  /** The node whose value it shows. */
  shown: SignalNode | undefined;
  form?: object | undefined;
  isDeclared: boolean;
  /** As last reported. */
  version: number;
  isStale: boolean;
  /** Not yet reported: the runs that gave no new version, when the last run was, and who wrote. */
  sameRuns: number;
  effectRuns: number;
  time: number | undefined;
  writes: HeldWrite[];
  /** Its last change, and the number of the commit that was to come next. */
  last?: Pick<OwnValue, 'change' | 'paths'> & { write: HeldWrite | undefined; commit: number };
}

function kindOf(node: SignalNode): SignalEvent['kind'] {
  if (isInputSignal(node)) return 'input';
  return isLinkedSignal(node) ? 'linkedSignal' : isComputed(node) ? 'computed' : 'signal';
}

/** Names the signals in the app's fields, and works out which of those each one depends on. */
export class GraphNodes {
  private readonly byNode = new WeakMap<SignalNode, GraphNode>();
  private readonly byOwner = new WeakMap<Owner, GraphNode[]>();
  private forms: WeakRef<GraphNode>[] = [];

  constructor(
    private readonly stream: Stream,
    private readonly consumers: Consumers,
    private readonly signals: Signals,
    private readonly onAdded: (node: GraphNode) => void,
  ) {}

  of(node: SignalNode): GraphNode | undefined {
    return this.byNode.get(node);
  }

  ownedBy(owner: Owner): GraphNode[] | undefined {
    return this.byOwner.get(owner);
  }

  /** What one that `isNew` has run so far, it ran in its constructor. */
  addFieldsOf(owner: Owner, instance: unknown, isNew: boolean): void {
    if (this.byOwner.has(owner)) return;
    this.byOwner.set(owner, []);
    this.addValue(owner, '', instance, isNew);
  }

  add(
    owner: Owner | undefined,
    name: string,
    kind: SignalEvent['kind'],
    parts: Partial<GraphNode>,
  ): GraphNode {
    const ownerId = owner && (owner instanceof Consumer ? this.consumers.idOf(owner) : owner.facts.id);
    const node: GraphNode = {
      facts: { type: 'signal', id: this.stream.nextId(), name, kind, owner: ownerId, dependsOn: [] },
      owner,
      members: [],
      counted: undefined,
      shown: undefined,
      isDeclared: false,
      version: parts.counted ? versionOf(parts.counted) : 0,
      isStale: false,
      sameRuns: 0,
      effectRuns: 0,
      time: undefined,
      writes: [],
      ...parts,
    };
    if (kind !== 'template') this.claim(node, node.members);
    if (node.counted) this.signals.countRuns(node.counted);
    if (owner) this.byOwner.get(owner)?.push(node);
    this.onAdded(node);
    return node;
  }

  /** One of its signals may outlive it. That must not keep its view, and may get another owner. */
  release(owner: Owner): void {
    for (const node of this.byOwner.get(owner) ?? []) {
      for (const member of node.members) if (this.of(member) === node) this.byNode.delete(member);
      node.members = [];
      node.counted = node.shown = node.form = node.last = undefined;
    }
  }

  /** A form makes the signals of a field only when that is first used. */
  renewForms(): void {
    this.forms = this.forms.filter((ref) => {
      const node = ref.deref();
      if (!node || node.owner?.removed) return false;
      this.claim(node, (node.members = signalsOfForm(node.form!)));
      return true;
    });
  }

  /** A computed that has no name, such as one inside a library, is looked through. */
  dependenciesOf(node: GraphNode): number[] {
    const isGroup = node.facts.kind === 'resource' || node.facts.kind === 'form';
    const found = new Set<GraphNode>();
    const reached = new Set(
      node.members
        .filter((it) => node.facts.kind === 'template' || this.of(it) === node)
        .flatMap(producerList),
    );
    for (const producer of reached) {
      const named = this.of(producer) ?? this.adopt(producer, isGroup);
      if (named) found.add(named);
      else if (reached.size < MOST_INNER_NODES) for (const next of producerList(producer)) reached.add(next);
    }
    found.delete(node);
    return [...found].map(({ facts }) => facts.id);
  }

  private claim(node: GraphNode, members: SignalNode[]): void {
    for (const member of members) if (!this.byNode.has(member)) this.byNode.set(member, node);
  }

  /** For a signal in a library's service, or in no field at all. A resource's or a form's own are its business. */
  private adopt(node: SignalNode, isForGroup: boolean): GraphNode | undefined {
    const reactive = this.signals.reactiveOf(node);
    const parts = { members: [node], counted: node, shown: node };
    if (reactive?.path) return this.add(reactive.provider, reactive.path, kindOf(node), parts);
    if (isForGroup || isComputed(node)) return undefined;
    return this.add(undefined, debugNameOf(node) ?? 'unnamed signal', kindOf(node), parts);
  }

  private addValue(owner: Owner, name: string, value: unknown, isNew: boolean): void {
    if (!isObject(value)) return;
    const version = isNew ? { version: 0 } : {};
    const signal = signalNodeOf(value);
    if (signal) {
      const known = this.of(signal);
      // `count = _count.asReadonly()` shares the node of `_count`, and readers know it as `count`.
      if (known?.owner === owner && known.facts.name.startsWith('_')) known.facts.name = name;
      const parts = { members: [signal], counted: signal, shown: signal };
      // The first value of a signal is no write, and that of an input is set before its first check.
      if (!known)
        this.add(owner, name || 'value', kindOf(signal), { ...parts, ...(isComputed(signal) && version) });
      return;
    }
    const object = behindProxies(value);
    const form = formRootOf(value);
    const resource = resourcePartsOf(object);
    const effect = effectNodeOf(object);
    if (form) {
      const members = signalsOfForm(form);
      if (!members[0] || this.forms.some((ref) => ref.deref()?.form === form)) return;
      this.forms.push(new WeakRef(this.add(owner, name, 'form', { form, members })));
    } else if (resource) {
      const { members, request } = resource;
      const shown = signalNodeOf(fieldOf(object, 'value'));
      if (!this.of(shown!))
        this.add(owner, name, 'resource', { members, counted: request, shown, ...version });
    } else if (effect) {
      if (!this.of(effect)) this.add(owner, name, 'effect', { members: [effect] });
    } else if (name === '' || (shapeOf(object) === 'plain' && !name.includes('.'))) {
      const keys = shapeOf(object) === 'plain' || shapeOf(object) === 'instance' ? Object.keys(object) : [];
      for (const key of keys.length > MOST_FIELDS ? [] : keys)
        this.addValue(owner, name ? `${name}.${key}` : key, ownValue(object, key), isNew);
    }
  }
}
