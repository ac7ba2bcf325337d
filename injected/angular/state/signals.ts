import { childPath } from '../../../src/protocol/paths.ts';
import { fieldOf } from '../../values/fields.ts';
import type { AnyFunction, SignalNode } from '../internals.ts';
import type { Consumer, Provider, Source } from '../records.ts';
import type { Selection } from '../stores/selection.ts';
import { isTapped, markTapped, whileLive } from '../tap.ts';
import { addRead } from '../ties.ts';
import type { Tracker } from '../tracker.ts';
import { hasRun, nodeOf, producerList } from './signal-nodes.ts';

/** With more computeds than this waiting for their first run, they are looked at only once a batch. */
const LOOKED_AT_EACH_PASS = 100;
/** A longer line of computeds is no path into a store's state. */
const MOST_DEEP_STEPS = 50;

const tappedEquals = new WeakMap<AnyFunction, AnyFunction>();

/** A signal asks its `equal` about each write, and a computed about each new result. */
function tapEqual(equal: AnyFunction): AnyFunction {
  let tapped = isTapped(equal) ? equal : tappedEquals.get(equal);
  if (tapped) return tapped;
  tapped = function (before, after) {
    const isSame = equal.call(this, before, after);
    if (!isSame) whileLive(({ signals }) => signals.changed(this as SignalNode, before, after));
    return isSame;
  };
  tappedEquals.set(equal, markTapped(tapped, equal));
  return tapped;
}

/** The signals in providers' values: their changes, and who reads them. */
export class Signals {
  private readonly tracker: Tracker;
  private readonly sources = new WeakMap<SignalNode, Source>();
  /** Computeds that have run since we last looked at what they read. */
  private recomputed: SignalNode[] = [];
  private neverRun: WeakRef<SignalNode>[] = [];

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  sourceOf(node: SignalNode): Source | undefined {
    return this.sources.get(node) ?? (node.computation ? this.deepSourceOf(node) : undefined);
  }

  add(node: SignalNode, source: Source): void {
    const known = this.sources.get(node);
    // A read-only view shares its node, and is the name that consumers know.
    if (!known) this.sources.set(node, source);
    else if (known.provider === source.provider && known.path.startsWith('_')) known.path = source.path;
  }

  addSelection(node: SignalNode, selection: Selection): void {
    this.sources.set(node, {
      provider: selection.provider,
      path: '',
      change: 0,
      causes: undefined,
      selection,
    });
  }

  watch(node: SignalNode): void {
    if (node.equal) node.equal = tapEqual(node.equal);
    if (!node.computation) return;
    if (hasRun(node)) this.recomputed.push(node);
    else this.neverRun.push(new WeakRef(node));
  }

  changed(node: SignalNode, before: unknown, after: unknown): void {
    const source = this.sources.get(node);
    if (!source?.provider.watched) return;
    this.tracker.state.change(source, before, after);
    if (node.computation) this.recomputed.push(node);
  }

  /** The providers' signals that this one is, or is computed from. */
  sourcesBehind(start: SignalNode): Source[] {
    const sources: Source[] = [];
    const seen = new Set<SignalNode>();
    const waiting = [start];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      if (seen.has(node)) continue;
      seen.add(node);
      const source = this.sourceOf(node);
      if (source) sources.push(source);
      else for (const producer of producerList(node).reverse()) waiting.push(producer);
    }
    return sources;
  }

  noteRead(consumer: Consumer, node: SignalNode, via: string): void {
    const direct = this.sources.get(node);
    for (const source of direct ? [direct] : this.sourcesBehind(node)) {
      this.tie(consumer, source, via);
    }
  }

  settle(): void {
    if (this.neverRun.length > 0 && this.neverRun.length <= LOOKED_AT_EACH_PASS) this.resolveNewlyComputed();
    if (this.recomputed.length === 0) return;
    for (const node of new Set(this.recomputed.splice(0))) this.resolveComputed(node);
  }

  /** A computed's first run compares nothing, so only looking tells us of it. */
  resolveNewlyComputed(): void {
    const grown = new Set<Provider>();
    this.neverRun = this.neverRun.filter((ref) => {
      const node = ref.deref();
      const provider = node && this.sources.get(node)?.provider;
      if (!provider || provider.removed) return false;
      if (!hasRun(node)) return true;
      this.resolveComputed(node);
      grown.add(provider);
      return false;
    });
    // A recording would go on saying that these were not computed yet.
    for (const provider of grown) this.tracker.state.expose(provider);
  }

  private tie(consumer: Consumer, { provider, path, selection }: Source, via: string): void {
    if (selection) this.tracker.stores.tie(consumer, selection);
    else addRead(this.tracker, consumer, provider, via, path);
  }

  /** `store.filter.text` is a computed that hangs on the signal `store.filter`, and reads only that. */
  private deepSourceOf(start: SignalNode): Source | undefined {
    const line: SignalNode[] = [];
    let node = start;
    while (!this.sources.has(node)) {
      const [producer, another] = node.computation ? producerList(node) : [];
      if (!producer || another || line.push(node) > MOST_DEEP_STEPS) return undefined;
      node = producer;
    }
    return line.reduceRight((outer, inner) => this.stepInto(outer, inner), this.sources.get(node));
  }

  private stepInto(outer: Source | undefined, node: SignalNode): Source | undefined {
    const key =
      outer?.deep &&
      Object.getOwnPropertyNames(outer.deep).find((name) => nodeOf(fieldOf(outer.deep, name)) === node);
    if (!outer || !key) return undefined;
    const deep = fieldOf(outer.deep, key) as object;
    const source = {
      provider: outer.provider,
      path: childPath(outer.path, key),
      change: 0,
      causes: undefined,
      deep,
      parent: outer.parent ?? outer,
    };
    this.sources.set(node, source);
    return source;
  }

  private resolveComputed(node: SignalNode): void {
    const provider = this.sources.get(node)?.provider;
    if (!provider || provider.removed) return;
    for (const source of producerList(node).flatMap((producer) => this.sourcesBehind(producer))) {
      const from = source.provider.facts.id;
      if (source.provider === provider) continue;
      if (provider.consumer) this.tie(provider.consumer, source, 'computed');
      const known = provider.facts.derivesFrom ?? [];
      if (!known.includes(from)) this.tracker.amend(provider, { derivesFrom: [...known, from] });
    }
  }
}
