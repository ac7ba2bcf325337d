import type { Write } from '../../../src/protocol/events.ts';
import { childPath } from '../../../src/protocol/paths.ts';
import type { Stream } from '../../stream/stream.ts';
import { type PathsWrite, unknownWrite } from '../../stream/writes.ts';
import { fieldOf } from '../../values/fields.ts';
import {
  hasRun,
  isComputed,
  isComputing,
  isStale,
  producerList,
  replaceEqual,
  signalNodeOf,
  storedValueOf,
} from '../internals/signals.ts';
import type { SignalNode } from '../internals/types.ts';
import { amend } from '../records/declared.ts';
import type { Consumer, Provider, Selection, StateSource } from '../records/entities.ts';
import { running } from '../records/running-code.ts';
import type { Subscriptions } from '../tree/subscriptions.ts';
import { Live, sharedWrappers } from '../wrappers.ts';
import type { Selections } from './selections.ts';
import { changesInPlaceOf, copyValue, exposeValue, newSource, reportChange } from './sources.ts';

/** With more computeds than this waiting for their first run, they are looked at only once a batch. */
const LOOKED_AT_EACH_PASS = 100;
/** A longer chain of computeds is no path into a store's state. */
const MOST_DEEP_STEPS = 50;

const FROM_OUTSIDE = unknownWrite('It was computed from a signal that belongs to no provider.');

const live = new Live<Signals>();

const wrapEqual = sharedWrappers(
  (equal) =>
    function (before, after) {
      const isSame = equal.call(this, before, after);
      if (!isSame) live.run((signals) => signals.changed(this as SignalNode, before, after));
      else if (before === after && typeof after === 'object')
        live.run((signals) => signals.setAgain(this as SignalNode, after));
      return isSame;
    },
);

/** The signals in providers' values: their changes, and who reads them. */
export class Signals {
  private readonly sources = new WeakMap<SignalNode, StateSource>();
  /** Computeds that have run since we last looked at what they read. */
  private recomputed: SignalNode[] = [];
  private neverRun: WeakRef<SignalNode>[] = [];
  /** Each is asked about a computed that has no source, and answers true if it has given it one. */
  readonly finders = new Set<(computed: SignalNode) => boolean>();

  constructor(
    private readonly stream: Stream,
    private readonly subscriptions: Subscriptions,
    private readonly selections: Selections,
  ) {
    live.set(this);
  }

  sourceOf(node: SignalNode): StateSource | undefined {
    const known = this.sources.get(node);
    if (known || !isComputed(node)) return known;
    if (this.finders.size > 0) for (const find of this.finders) if (find(node)) return this.sources.get(node);
    return this.deepSourceOf(node);
  }

  add(node: SignalNode, source: StateSource): void {
    const known = this.sources.get(node);
    // `count = _count.asReadonly()` shares the node of `_count`, and consumers know it as `count`.
    if (!known || known.provider.removed) this.sources.set(node, source);
    else if (known.provider === source.provider && known.path.startsWith('_')) known.path = source.path;
  }

  addSelection(node: SignalNode, selection: Selection): void {
    this.sources.set(node, newSource(selection.provider, '', { selection }));
  }

  watch(node: SignalNode): void {
    replaceEqual(node, wrapEqual);
    const source = this.sources.get(node);
    if (source && !source.copy && !isComputed(node)) copyValue(source, storedValueOf(node));
    if (!isComputed(node)) return;
    if (hasRun(node)) this.recomputed.push(node);
    else this.neverRun.push(new WeakRef(node));
  }

  changed(node: SignalNode, before: unknown, after: unknown): void {
    const source = this.sources.get(node);
    if (!source?.provider.watched) return;
    reportChange(
      this.stream,
      source,
      before,
      after,
      isComputing(node) ? { writes: this.writesBehind(node, source) } : { follows: this.behindEffect() },
    );
    if (isComputed(node)) this.recomputed.push(node);
  }

  /** The signal was set to the object that it holds. Angular takes that for no change, whatever is in it now. */
  setAgain(node: SignalNode, value: unknown): void {
    const source = this.sources.get(node);
    if (!source?.provider.watched || isComputing(node) || changesInPlaceOf(source, value).length === 0)
      return;
    // No check comes of it, so it is no cause of one.
    const { change, causes, writes } = source;
    reportChange(this.stream, source, value, value, { missedBy: [{ by: 'signal' }] });
    Object.assign(source, { change, causes, writes });
  }

  /** The providers' signals that this one is, or is computed from. */
  sourcesBehind(start: SignalNode): StateSource[] {
    const sources: StateSource[] = [];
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

  /** The providers' signals behind all that a computed or an effect has read. */
  sourcesReadBy(node: SignalNode): StateSource[] {
    return producerList(node).flatMap((producer) => this.sourcesBehind(producer));
  }

  noteRead(consumer: Consumer, node: SignalNode, via: string): void {
    const direct = this.sources.get(node);
    for (const source of direct ? [direct] : this.sourcesBehind(node)) this.addRead(consumer, source, via);
  }

  settle(): void {
    if (this.neverRun.length > 0 && this.neverRun.length <= LOOKED_AT_EACH_PASS) this.resolveNewlyComputed();
    if (this.recomputed.length === 0) return;
    for (const node of new Set(this.recomputed.splice(0))) this.resolveComputed(node);
  }

  /** A computed does not call `equal` on its first run, so we have to look whether it has run. */
  resolveNewlyComputed(): void {
    const computedAnew = new Set<Provider>();
    this.neverRun = this.neverRun.filter((ref) => {
      const node = ref.deref();
      const provider = node && this.sources.get(node)?.provider;
      if (!provider || provider.removed) return false;
      if (!hasRun(node)) return true;
      this.resolveComputed(node);
      computedAnew.add(provider);
      return false;
    });
    // Without their values again, a recording would go on saying that these were not computed yet.
    for (const provider of computedAnew) exposeValue(this.stream, provider);
  }

  /** For a write in an effect: the provider whose change is the newest among all that the effect reads. */
  private behindEffect(): Write['follows'] {
    const { phase, owner, note } = running.code;
    if (phase !== 'effect' || !owner?.id || !note) return undefined;
    const inputs = this.sourcesReadBy(note as SignalNode);
    const [newest] = inputs.filter(({ change }) => change > 0).sort((a, b) => b.change - a.change);
    return newest && { provider: newest.provider.facts.id, consumer: owner.id };
  }

  /** A computed runs when it is read, so the stack shows its reader. Its writers are those of the inputs that changed. */
  private writesBehind(node: SignalNode, { change, resolvedAt = 0 }: StateSource): PathsWrite[] {
    const writes = this.sourcesReadBy(node).flatMap((input) => {
      if (input.selection)
        return (input.selection.lastChange() ?? 0) > change
          ? this.stream.writes.behind(input.provider.facts.id)
          : [];
      const written = input.parent ?? input;
      return written.change > Math.max(change, resolvedAt) ? (written.writes ?? []) : [];
    });
    return writes.length > 0 ? writes.map(({ write }) => ({ write })) : FROM_OUTSIDE;
  }

  private addRead(consumer: Consumer, { provider, path, selection }: StateSource, via: string): void {
    if (selection) this.selections.read(consumer, selection);
    else this.subscriptions.addRead(consumer, provider, via, path);
  }

  /** `store.filter.text` is a computed that is a property of the signal `store.filter`, and reads only that signal. */
  private deepSourceOf(start: SignalNode): StateSource | undefined {
    const chain: SignalNode[] = [];
    let node = start;
    while (!this.sources.has(node)) {
      const [producer, another] = isComputed(node) ? producerList(node) : [];
      if (!producer || another || chain.push(node) > MOST_DEEP_STEPS) return undefined;
      node = producer;
    }
    return chain.reduceRight((outer, inner) => this.stepInto(outer, inner), this.sources.get(node));
  }

  private stepInto(outer: StateSource | undefined, node: SignalNode): StateSource | undefined {
    const key =
      outer?.deep &&
      Object.getOwnPropertyNames(outer.deep).find((name) => signalNodeOf(fieldOf(outer.deep, name)) === node);
    if (!outer || !key) return undefined;
    const deep = fieldOf(outer.deep, key) as object;
    const source = newSource(outer.provider, childPath(outer.path, key), {
      deep,
      parent: outer.parent ?? outer,
    });
    this.sources.set(node, source);
    return source;
  }

  /** A computed that reads another provider's signal makes its own provider a consumer of that one. */
  private resolveComputed(node: SignalNode): void {
    const computed = this.sources.get(node);
    const provider = computed?.provider;
    if (!provider || provider.removed) return;
    if (!isStale(node)) computed.resolvedAt = this.stream.newestId;
    for (const source of this.sourcesReadBy(node)) {
      const from = source.provider.facts.id;
      if (source.provider === provider) continue;
      if (provider.consumer) this.addRead(provider.consumer, source, 'computed');
      const known = provider.facts.derivesFrom ?? [];
      if (!known.includes(from)) amend(this.stream, provider, { derivesFrom: [...known, from] });
    }
  }
}
