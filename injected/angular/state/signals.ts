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
import type { Consumer, Provider, Selection, ReactiveField } from '../records/entities.ts';
import { running } from '../records/running-code.ts';
import type { Subscriptions } from '../tree/subscriptions.ts';
import { Live, sharedWrappers } from '../wrappers.ts';
import type { Selections } from './selections.ts';
import {
  changesInPlaceOf,
  copyValue,
  exposeValue,
  newReactiveField,
  reportChange,
} from './reactive-fields.ts';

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
      if (live.part?.onAsked)
        live.run((signals) => signals.onAsked!(this as SignalNode, Boolean(isSame), before, after));
      return isSame;
    },
);

/** The signals in providers' values: their changes, and who reads them. */
export class Signals {
  /** The others that have our `equal` are only counted: a store reports the changes of its signals itself. */
  private readonly watched = new WeakSet<SignalNode>();
  private readonly reactives = new WeakMap<SignalNode, ReactiveField>();
  /** Computeds that have run since we last looked at what they read. */
  private recomputed: SignalNode[] = [];
  private neverRun: WeakRef<SignalNode>[] = [];
  /** Each is asked about a computed that belongs to no provider, and answers true if it has found the provider. */
  readonly finders = new Set<(computed: SignalNode) => boolean>();
  /** Computeds that only find the way to a part of a value. To read one is no read of that value. */
  readonly withoutData = new WeakSet<SignalNode>();
  /** Is called inside a write to a watched signal that belongs to no provider. */
  onOtherWrite: ((node: SignalNode) => void) | undefined;
  /** Is called as any signal that has our `equal` gets a new value. */
  onNewValue: ((node: SignalNode, before: unknown, after: unknown) => void) | undefined;
  /** Is called each time that a watched signal compares a new value with its old one. */
  onAsked: ((node: SignalNode, isSame: boolean, before: unknown, after: unknown) => void) | undefined;

  constructor(
    private readonly stream: Stream,
    private readonly subscriptions: Subscriptions,
    private readonly selections: Selections,
  ) {
    live.set(this);
  }

  reactiveOf(node: SignalNode): ReactiveField | undefined {
    const known = this.reactives.get(node);
    if (known || !isComputed(node)) return known;
    if (this.finders.size > 0)
      for (const find of this.finders) if (find(node)) return this.reactives.get(node);
    return this.deepReactiveOf(node);
  }

  add(node: SignalNode, reactive: ReactiveField): void {
    const known = this.reactives.get(node);
    // `count = _count.asReadonly()` shares the node of `_count`, and consumers know it as `count`.
    if (!known || known.provider.removed) this.reactives.set(node, reactive);
    else if (known.provider === reactive.provider && known.path.startsWith('_')) known.path = reactive.path;
  }

  /** Gives a path to a signal in a provider's value, and follows it if that is its provider. */
  addField(node: SignalNode | undefined, provider: Provider, path: string): void {
    if (!node) return;
    this.add(node, newReactiveField(provider, path));
    if (provider.watched && this.reactives.get(node)?.provider === provider) this.watch(node);
  }

  addSelection(node: SignalNode, selection: Selection): void {
    this.reactives.set(node, newReactiveField(selection.provider, '', { selection }));
  }

  watchWrites(node: SignalNode): void {
    this.watched.add(node);
    this.countRuns(node);
  }

  countRuns(node: SignalNode): void {
    replaceEqual(node, wrapEqual);
  }

  watch(node: SignalNode): void {
    this.watchWrites(node);
    const reactive = this.reactives.get(node);
    if (reactive && !reactive.copy && !isComputed(node)) copyValue(reactive, storedValueOf(node));
    if (!isComputed(node)) return;
    if (hasRun(node)) this.recomputed.push(node);
    else this.neverRun.push(new WeakRef(node));
  }

  changed(node: SignalNode, before: unknown, after: unknown): void {
    this.onNewValue?.(node, before, after);
    if (!this.watched.has(node)) return;
    const reactive = this.reactives.get(node);
    if (!reactive?.provider.watched) return this.onOtherWrite?.(node);
    reportChange(
      this.stream,
      reactive,
      before,
      after,
      isComputing(node) ? { writes: this.writesBehind(node, reactive) } : { follows: this.behindEffect() },
    );
    if (isComputed(node)) this.recomputed.push(node);
  }

  /** The signal was set to the object that it holds. Angular takes that for no change, whatever is in it now. */
  setAgain(node: SignalNode, value: unknown): void {
    const reactive = this.watched.has(node) ? this.reactives.get(node) : undefined;
    if (!reactive?.provider.watched || isComputing(node) || changesInPlaceOf(reactive, value).length === 0)
      return;
    // No check comes of it, so it is no cause of one.
    const { change, causes, writes } = reactive;
    reportChange(this.stream, reactive, value, value, { missedBy: [{ by: 'signal' }] });
    Object.assign(reactive, { change, causes, writes });
  }

  /** The providers' signals that this one is, or is computed from. */
  reactivesBehind(start: SignalNode): ReactiveField[] {
    const reactives: ReactiveField[] = [];
    const seen = new Set<SignalNode>();
    const waiting = [start];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      if (seen.has(node)) continue;
      seen.add(node);
      const reactive = this.reactiveOf(node);
      if (reactive) reactives.push(reactive);
      else if (!this.withoutData.has(node))
        for (const producer of producerList(node).reverse()) waiting.push(producer);
    }
    return reactives;
  }

  /** The providers' signals behind all that a computed or an effect has read. */
  reactivesReadBy(node: SignalNode): ReactiveField[] {
    return producerList(node).flatMap((producer) => this.reactivesBehind(producer));
  }

  noteRead(consumer: Consumer, node: SignalNode, via: string): void {
    const direct = this.reactives.get(node);
    for (const reactive of direct ? [direct] : this.reactivesBehind(node))
      this.addRead(consumer, reactive, via);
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
      const provider = node && this.reactives.get(node)?.provider;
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
    const inputs = this.reactivesReadBy(note as SignalNode);
    const [newest] = inputs.filter(({ change }) => change > 0).sort((a, b) => b.change - a.change);
    return newest && { provider: newest.provider.facts.id, consumer: owner.id };
  }

  /** A computed runs when it is read, so the stack shows its reader. Its writers are those of the inputs that changed. */
  private writesBehind(node: SignalNode, { change, resolvedAt = 0 }: ReactiveField): PathsWrite[] {
    const writes = this.reactivesReadBy(node).flatMap((input) => {
      if (input.selection)
        return (input.selection.lastChange() ?? 0) > change
          ? this.stream.writes.behind(input.provider.facts.id)
          : [];
      const written = input.parent ?? input;
      return written.change > Math.max(change, resolvedAt) ? (written.writes ?? []) : [];
    });
    return writes.length > 0 ? writes.map(({ write }) => ({ write })) : FROM_OUTSIDE;
  }

  private addRead(consumer: Consumer, { provider, path, selection }: ReactiveField, via: string): void {
    if (selection) this.selections.read(consumer, selection);
    else this.subscriptions.addRead(consumer, provider, via, path);
  }

  /** `store.filter.text` is a computed that is a property of the signal `store.filter`, and reads only that signal. */
  private deepReactiveOf(start: SignalNode): ReactiveField | undefined {
    const chain: SignalNode[] = [];
    let node = start;
    while (!this.reactives.has(node)) {
      const [producer, another] = isComputed(node) ? producerList(node) : [];
      if (!producer || another || chain.push(node) > MOST_DEEP_STEPS) return undefined;
      node = producer;
    }
    return chain.reduceRight((outer, inner) => this.stepInto(outer, inner), this.reactives.get(node));
  }

  private stepInto(outer: ReactiveField | undefined, node: SignalNode): ReactiveField | undefined {
    const key =
      outer?.deep &&
      Object.getOwnPropertyNames(outer.deep).find((name) => signalNodeOf(fieldOf(outer.deep, name)) === node);
    if (!outer || !key) return undefined;
    const deep = fieldOf(outer.deep, key) as object;
    const reactive = newReactiveField(outer.provider, childPath(outer.path, key), {
      deep,
      parent: outer.parent ?? outer,
    });
    this.reactives.set(node, reactive);
    return reactive;
  }

  /** A computed that reads another provider's signal makes its own provider a consumer of that one. */
  private resolveComputed(node: SignalNode): void {
    const computed = this.reactives.get(node);
    const provider = computed?.provider;
    if (!provider || provider.removed) return;
    if (!isStale(node)) computed.resolvedAt = this.stream.newestId;
    for (const reactive of this.reactivesReadBy(node)) {
      const from = reactive.provider.facts.id;
      if (reactive.provider === provider) continue;
      if (provider.consumer) this.addRead(provider.consumer, reactive, 'computed');
      const known = provider.facts.derivesFrom ?? [];
      if (!known.includes(from)) amend(this.stream, provider, { derivesFrom: [...known, from] });
    }
  }
}
