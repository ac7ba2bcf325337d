// Reads Angular's signal graph. Nothing here evaluates a computed or counts as a read.
import { STALE_PREVIEW } from '../../../src/protocol/paths.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, ownValue, Unseen } from '../../values/shape.ts';
import type { AnyFunction, LView, SignalNode } from './types.ts';

const NOT_COMPUTED = new Unseen('(not computed yet)');
const STALE = new Unseen(STALE_PREVIEW);
const ERRORED = new Unseen('(threw an error)');
const MOST_NODES = 1000;
/** Slots of a view. Version 19 put the effects where the template's node had been, and moved that up by one. */
const EFFECTS = 23;
const SIGNAL_CONSUMER = 24;

export const RESOURCE_FIELDS = ['value', 'status', 'error', 'isLoading'];

/** A linked signal has a computation too. */
export const isComputed = (node: SignalNode): boolean => !!node.computation;
export const isLinkedSignal = (node: SignalNode): boolean => 'sourceValue' in node;
export const isInputSignal = (node: SignalNode): boolean => !!node.applyValueToInputSignal;
export const isWritable = (node: SignalNode): boolean =>
  !isInputSignal(node) && (!isComputed(node) || isLinkedSignal(node));
/** For a computed this may be out of date. See `presentValueOf`. */
export const storedValueOf = (node: SignalNode): unknown => node.value;
/** Rises with each new value. */
export const versionOf = (node: SignalNode): number => node.version;
export const debugNameOf = (node: SignalNode): string | undefined => node.debugName || undefined;
export const computationOf = (node: SignalNode): AnyFunction | undefined => node.computation;

export function setComputation(node: SignalNode, computation: AnyFunction): void {
  node.computation = computation;
}

/** A signal asks its `equal` about each write, and a computed about each new result. */
export function replaceEqual(node: SignalNode, wrap: (equal: AnyFunction) => AnyFunction): void {
  node.equal &&= wrap(node.equal);
}

export function nodeUnderSymbol(holder: object): SignalNode | undefined {
  const key = Object.getOwnPropertySymbols(holder).find(({ description }) => description === 'SIGNAL');
  const node = key && ownValue(holder, key);
  return isObject(node) ? (node as SignalNode) : undefined;
}

export function signalNodeOf(value: unknown): SignalNode | undefined {
  return typeof value === 'function' ? nodeUnderSymbol(behindProxies(value)) : undefined;
}

/** What a template, computed or effect read: each signal, followed by the version that it had then. */
export type ProducerVersions = (SignalNode | number)[];

export function producerVersionsOf(consumer: SignalNode): ProducerVersions {
  const read: ProducerVersions = [];
  for (let link = consumer.producers; link !== undefined; link = link.nextProducer)
    read.push(link.producer, link.lastReadVersion);
  consumer.producerNode?.forEach((node, index) => read.push(node, consumer.producerLastReadVersion![index]!));
  return read;
}

export const producerList = (consumer: SignalNode): SignalNode[] =>
  producerVersionsOf(consumer).filter((entry) => typeof entry !== 'number');

/** The signals that can be set, among those that this has read and those that they are computed from. */
export function writableSignalsBehind(consumer: SignalNode): SignalNode[] {
  const reached = new Set(producerList(consumer));
  for (const node of reached)
    if (reached.size <= MOST_NODES) for (const next of producerList(node)) reached.add(next);
  return [...reached].filter((node) => !isComputed(node) || isLinkedSignal(node));
}

/** A read that is tracked notes the signal's version. Returns the function that stops watching. */
export function watchFirstRead(node: SignalNode, read: () => void): () => void {
  let { version } = node;
  let isRead = false;
  Reflect.defineProperty(node, 'version', {
    get() {
      if (!isRead) read();
      isRead = true;
      return version;
    },
    set(next: number) {
      version = next;
    },
    enumerable: true,
    configurable: true,
  });
  return () => void Reflect.defineProperty(node, 'version', { value: version, writable: true });
}

export const SAME_VERSIONS = -1;
export const OTHER_PRODUCERS = -2;

/**
 * Compares what the consumer has read with the `ProducerVersions` between two places of `known`. If it read the same
 * signals and just one of them has a new version, the result is that signal's place.
 */
export function findNewVersion(consumer: SignalNode, known: unknown[], from: number, until: number): number {
  const nodes = consumer.producerNode;
  let link = consumer.producers;
  let found = SAME_VERSIONS;
  let index = 0;
  for (let at = from; at < until; at += 2, index++, link = link?.nextProducer) {
    if (known[at] !== (nodes ? nodes[index] : link?.producer)) return OTHER_PRODUCERS;
    if (known[at + 1] === (nodes ? consumer.producerLastReadVersion![index] : link!.lastReadVersion))
      continue;
    if (found !== SAME_VERSIONS) return OTHER_PRODUCERS;
    found = at;
  }
  return (nodes ? nodes.length === index : link === undefined) ? found : OTHER_PRODUCERS;
}

/** The version that the consumer read of its signal with this index. */
export function versionReadAt(consumer: SignalNode, index: number): number {
  let link = consumer.producers;
  for (let left = index; link && left > 0; left--) link = link.nextProducer;
  return link ? link.lastReadVersion : consumer.producerLastReadVersion![index]!;
}

export const hasRun = (node: SignalNode): boolean =>
  typeof node.value !== 'symbol' || node.value.description !== 'UNSET';

/** A linked signal asks its `equal` both when it is set and when it is computed again. */
export const isComputing = (node: SignalNode): boolean =>
  typeof node.value === 'symbol' && node.value.description === 'COMPUTING';

export function isStale(start: SignalNode): boolean {
  const reached = new Set([start]);
  for (const node of reached) {
    const read = producerVersionsOf(node);
    for (let at = 0; at < read.length; at += 2) {
      const producer = read[at] as SignalNode;
      if (producer.version !== read[at + 1]) return true;
      if (reached.size <= MOST_NODES) reached.add(producer);
    }
  }
  return false;
}

/** A computed keeps its old value until the app reads it again, and we may not be the ones to do that. */
export function presentValueOf(node: SignalNode): unknown {
  if (!node.computation) return node.value;
  if (!hasRun(node)) return NOT_COMPUTED;
  if (typeof node.value === 'symbol' && node.value.description === 'ERRORED') return ERRORED;
  return isStale(node) ? STALE : node.value;
}

/** One that `debounced` made has no loader. */
export function isResource(object: object): boolean {
  return (
    (Object.hasOwn(object, 'loaderFn') || Object.hasOwn(object, 'isValueDefined')) &&
    RESOURCE_FIELDS.every((field) => signalNodeOf(ownValue(object, field)))
  );
}

/** What a signal or a resource holds. Undefined for anything else. */
export function contentOfSignal(holder: object): { value: unknown } | undefined {
  const node = signalNodeOf(holder);
  if (node) return { value: presentValueOf(node) };
  if (!isResource(holder)) return undefined;
  return { value: Object.fromEntries(RESOURCE_FIELDS.map((field) => [field, ownValue(holder, field)])) };
}

/** The node through which a view's template reads signals. A template that reads none has no node. */
export function signalConsumerOf(view: LView): SignalNode | undefined {
  const later = view[SIGNAL_CONSUMER] as SignalNode | null;
  if (later?.lView === view) return later;
  const earlier = view[EFFECTS] as SignalNode | null;
  return earlier?.lView === view ? earlier : undefined;
}

/** From version 19, a directive's effects are kept in the view that holds its element. */
export function effectsOf(view: LView): Set<SignalNode> | undefined {
  return view[EFFECTS] instanceof Set ? (view[EFFECTS] as Set<SignalNode>) : undefined;
}

export const hasEffectRun = (effect: SignalNode): boolean => !!effect.hasRun;
export const injectorOfEffect = (effect: unknown): unknown => (effect as SignalNode).injector;

/** False for an effect that has been destroyed. */
export function replaceEffectFunction(effect: SignalNode, wrap: (run: AnyFunction) => AnyFunction): boolean {
  return !!(effect.fn &&= wrap(effect.fn));
}

/** Versions up to 18 schedule a handle that holds the effect's node. Later ones schedule the node. */
export function scheduledEffectOf(scheduled: unknown): SignalNode | undefined {
  const { watcher } = scheduled as { watcher?: Record<symbol, SignalNode> };
  return watcher ? watcher[Object.getOwnPropertySymbols(watcher)[0]!] : (scheduled as SignalNode);
}

/**
 * If this service is the scheduler of effects: the method that first sees an effect. Up to version 18 that is
 * `scheduleEffect`, which sees a component's effect long after it was made. In 19 it is `schedule`, and then `add`.
 */
export function effectSchedulerOf(service: object): { method: string; mayBeLate: boolean } | undefined {
  if (!Object.hasOwn(service, 'queues')) return undefined;
  const method = ['scheduleEffect', 'add', 'schedule'].find((name) => name in service);
  return method === undefined ? undefined : { method, mayBeLate: method === 'scheduleEffect' };
}

export function fieldNameOf(holder: object, node: SignalNode): string | undefined {
  const object = behindProxies(holder);
  return Object.keys(object).find((key) => signalNodeOf(ownValue(object, key)) === node);
}
