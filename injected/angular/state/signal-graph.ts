import type { SignalRunsEvent } from '../../../src/protocol/events.ts';
import { now } from '../../natives.ts';
import type { Stream } from '../../stream/stream.ts';
import type { HeldWrite } from '../../stream/writes.ts';
import { describeChange } from '../../values/describe-change.ts';
import { previewOf } from '../../values/preview.ts';
import {
  hasRun,
  isComputed,
  isComputing,
  isStale,
  presentValueOf,
  signalConsumerOf,
  versionOf,
} from '../internals/signals.ts';
import type { SignalNode } from '../internals/types.ts';
import { componentViewAt } from '../internals/views.ts';
import type { ClassClues } from '../naming/class-clues.ts';
import { Consumer, isSurelyLibrary, type Provider, valueOf } from '../records/entities.ts';
import type { Consumers } from '../tree/consumers.ts';
import { type GraphNode, GraphNodes, type Owner } from './graph-nodes.ts';
import type { Signals } from './signals.ts';
import { captureWrite } from './writes.ts';

const FRAMES_TO_THE_WRITER = 30;
const MOST_WRITES = 200;
/** With more computeds than this waiting for their first run, they are looked at only once a batch. */
const LOOKED_AT_EACH_PASS = 200;
const UNNAMED_EFFECT = 'effect';

const isLibrarys = (owner: Owner): boolean =>
  owner instanceof Consumer ? !owner.definition || isSurelyLibrary(owner.definition) : isSurelyLibrary(owner);

/** Reports the signal graph and its runs, while a recording runs or something is selected. It evaluates nothing. */
export class SignalGraph {
  private readonly nodes: GraphNodes;
  private all: WeakRef<GraphNode>[] = [];
  private readonly unreported = new Set<GraphNode>();
  /** A computed does not ask its `equal` about its first result. */
  private neverRun: GraphNode[] = [];
  private unplaced: GraphNode[] = [];
  private isOn = false;
  private isRecording = false;
  private hasActivity = false;

  constructor(
    private readonly stream: Stream,
    private readonly clues: ClassClues,
    private readonly consumers: Consumers,
    private readonly signals: Signals,
  ) {
    this.nodes = new GraphNodes(stream, consumers, signals, (node) => {
      this.all.push(new WeakRef(node));
      this.unreported.add(node);
      this.unplaced.push(node);
      if (node.counted && !hasRun(node.counted)) this.neverRun.push(node);
      stream.schedule();
    });
  }

  of(node: SignalNode): GraphNode | undefined {
    return this.nodes.of(node);
  }

  /** Call this before anything that the graph may have to see. */
  follow(): void {
    const { details, recording } = this.stream;
    if (this.isOn === details.isOn && this.isRecording === recording) return;
    this.isOn = details.isOn;
    this.isRecording = recording;
    this.signals.onAsked = this.isOn ? (...asked): void => this.asked(...asked) : undefined;
    if (!this.isOn) return;
    // What ran in the meantime was not counted, and a recording needs each value anew.
    for (const node of this.present()) {
      node.version = node.counted ? versionOf(node.counted) : 0;
      this.unreported.add(node);
    }
    for (const consumer of this.consumers.byInstance.values()) {
      this.addOwner(consumer, false);
      this.templateRan(consumer);
    }
  }

  created(owner: Owner, instance: unknown): void {
    this.follow();
    if (this.isOn && !isLibrarys(owner)) this.addOwner(owner, true, instance);
  }

  removed(owner: Owner): void {
    this.nodes.release(owner);
  }

  templateRan(component: Consumer): void {
    const { element } = component;
    if (!this.isOn || element?.component !== component || isLibrarys(component)) return;
    const reader = signalConsumerOf(componentViewAt(element.view, element.tNode));
    const known = this.nodes.ownedBy(component)?.find(({ facts }) => facts.kind === 'template');
    if (!reader && !known) return;
    const node = known ?? this.nodes.add(component, 'template', 'template', {});
    node.members = reader ? [reader] : [];
    this.unreported.add(node);
  }

  effectRan(effect: SignalNode, consumer: Consumer): void {
    this.follow();
    const owner = consumer.provider ?? consumer;
    if (!this.isOn || isLibrarys(owner)) return;
    this.addOwner(owner, false);
    const node = this.of(effect) ?? this.nodes.add(owner, UNNAMED_EFFECT, 'effect', { members: [effect] });
    if (node.facts.kind === 'effect') node.effectRuns++;
    this.touch(node);
  }

  /** At the end of a pass, so that a range which ends with its commit has these runs. */
  settle(time: number = now()): void {
    if (this.neverRun.length > 0 && this.neverRun.length <= LOOKED_AT_EACH_PASS) this.findFirstRuns();
    if (this.unreported.size === 0) return;
    this.nodes.renewForms();
    for (const node of this.unreported) if (!node.owner?.removed) this.declare(node);
    for (const node of this.unreported) if (!node.owner?.removed) this.reportRuns(node, time);
    this.unreported.clear();
  }

  flush(): void {
    this.follow();
    if (!this.isOn) return;
    this.findFirstRuns();
    for (const node of this.hasActivity ? this.present() : [])
      if (node.shown && isStale(node.shown) !== node.isStale) this.unreported.add(node);
    this.hasActivity = false;
    this.settle();
    for (const node of this.unplaced.splice(0)) this.place(node);
  }

  private present(): GraphNode[] {
    this.all = this.all.filter((ref) => ref.deref() && !ref.deref()!.owner?.removed);
    return this.all.map((ref) => ref.deref()!);
  }

  private findFirstRuns(): void {
    this.neverRun = this.neverRun.filter((node) => {
      if (!node.counted) return false;
      if (hasRun(node.counted)) this.unreported.add(node);
      return !hasRun(node.counted);
    });
  }

  /** Its services come first, so that a signal which it only borrows from one stays theirs. */
  private addOwner(start: Owner, isNew: boolean, instance?: unknown): void {
    const owners = new Set([start]);
    for (const owner of owners) {
      if (this.nodes.ownedBy(owner)) continue;
      const consumer = owner instanceof Consumer ? owner : owner.consumer;
      for (const { provider } of consumer?.subscriptions ?? [])
        if (provider.consumer && !isLibrarys(provider)) owners.add(provider);
    }
    for (const owner of [...owners].reverse()) {
      if (isLibrarys(owner)) continue;
      const value = owner instanceof Consumer ? owner.instance : valueOf(owner as Provider);
      this.nodes.addFieldsOf(owner, (owner === start && instance) || value, isNew && owner === start);
    }
  }

  private touch(node: GraphNode): void {
    node.time = now();
    this.hasActivity = true;
    this.unreported.add(node);
    this.stream.schedule();
  }

  /** A signal asks its `equal` about each write, and a computed about each result but its first. */
  private asked(signal: SignalNode, isSame: boolean, before: unknown, after: unknown): void {
    const node = this.of(signal);
    if (!node) return;
    this.touch(node);
    if (signal !== node.counted) return;
    if (isSame) node.sameRuns++;
    const isWrite = node.facts.kind !== 'input' && !(isComputed(signal) && isComputing(signal));
    const write = isWrite ? this.writeTo(signal, isSame) : undefined;
    if (write && node.writes.length < MOST_WRITES) node.writes.push(write);
    // A provider's change tells the same.
    if (isSame || (node.owner && !(node.owner instanceof Consumer))) return;
    const { change, paths } = describeChange(before, after);
    node.last = { change, paths, write, commit: this.stream.details.commit };
  }

  private writeTo(signal: SignalNode, isSame: boolean): HeldWrite {
    const reactive = isSame ? undefined : this.signals.reactiveOf(signal);
    return (
      (reactive?.provider.watched && reactive.writes?.[0]?.write) ||
      captureWrite(this.stream, FRAMES_TO_THE_WRITER, true)
    );
  }

  private declare(node: GraphNode): void {
    const dependsOn = this.nodes.dependenciesOf(node);
    if (node.isDeclared && dependsOn.join() === node.facts.dependsOn.join()) return;
    node.isDeclared = true;
    this.stream.emit((node.facts = { ...node.facts, dependsOn }));
  }

  private reportRuns(node: GraphNode, settledAt: number): void {
    const { facts, counted, shown, sameRuns, effectRuns, time = settledAt } = node;
    if (facts.kind === 'template' || facts.kind === 'form') return;
    const version = counted ? versionOf(counted) : 0;
    node.isStale = shown !== undefined && isStale(shown);
    this.stream.emit({
      type: 'signal-runs',
      signal: facts.id,
      time,
      runs: version - node.version + sameRuns + effectRuns,
      same: sameRuns,
      value: shown && previewOf(presentValueOf(shown)),
      stale: node.isStale || undefined,
      writes: this.countWrites(node.writes),
    });
    Object.assign(node, { version, sameRuns: 0, effectRuns: 0, time: undefined, writes: [] });
  }

  private countWrites(writes: HeldWrite[]): SignalRunsEvent['writes'] {
    if (writes.length === 0) return undefined;
    const keys = writes.map((write) => this.stream.writes.stackIdOf(write) ?? write.unknownReason);
    return this.stream.writes.toSend(writes).map((write) => ({
      ...write,
      count: keys.filter((key) => key === (write.stack?.id ?? write.unknownReason)).length,
    }));
  }

  private place({ facts, owner }: GraphNode): void {
    const type =
      owner instanceof Consumer
        ? owner.definition?.type
        : (owner?.consumer?.definition?.type ?? owner?.token);
    if (!owner || typeof type !== 'function' || facts.kind === 'template' || isLibrarys(owner)) return;
    if (facts.name !== UNNAMED_EFFECT)
      return this.clues.field(facts.id, type, { name: facts.name.split('.')[0]! });
    const effects = this.nodes.ownedBy(owner)!.filter((it) => it.facts.name === UNNAMED_EFFECT);
    this.clues.field(facts.id, type, {
      index: effects.findIndex((it) => it.facts.id === facts.id),
      count: effects.length,
    });
  }
}
