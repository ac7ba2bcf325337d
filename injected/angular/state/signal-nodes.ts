// Reads Angular's signal graph. Nothing here evaluates a computed or counts as a read.
import { isObject, ownValue, Unseen } from '../../values/shape.ts';
import { behindProxies } from '../../values/proxies.ts';
import type { SignalNode } from '../internals.ts';

const NOT_COMPUTED = new Unseen('(not computed yet)');
const STALE = new Unseen('(computed again when next read)');
const THREW = new Unseen('(threw an error)');
const MOST_NODES = 1000;

export function nodeOf(value: unknown): SignalNode | undefined {
  if (typeof value !== 'function') return undefined;
  const signal = behindProxies(value);
  const key = Object.getOwnPropertySymbols(signal).find(({ description }) => description === 'SIGNAL');
  const node = key && ownValue(signal, key);
  return isObject(node) ? (node as SignalNode) : undefined;
}

/** Fills the two lists with what a template, computed or effect last read, and returns how many there are. */
export function producersOf(
  consumer: SignalNode,
  nodes: (SignalNode | undefined)[],
  versions: number[],
): number {
  let count = 0;
  for (let link = consumer.producers; link !== undefined; link = link.nextProducer) {
    nodes[count] = link.producer;
    versions[count++] = link.lastReadVersion;
  }
  const { producerNode, producerLastReadVersion } = consumer;
  for (; producerNode !== undefined && count < producerNode.length; count++) {
    nodes[count] = producerNode[count];
    versions[count] = producerLastReadVersion![count]!;
  }
  return count;
}

export function producerList(consumer: SignalNode): SignalNode[] {
  const nodes: SignalNode[] = [];
  producersOf(consumer, nodes, []);
  return nodes;
}

export const hasRun = (node: SignalNode): boolean =>
  typeof node.value !== 'symbol' || node.value.description !== 'UNSET';

function isStale(start: SignalNode): boolean {
  const reached = new Set([start]);
  for (const node of reached) {
    const [nodes, versions]: [SignalNode[], number[]] = [[], []];
    producersOf(node, nodes, versions);
    if (nodes.some((producer, index) => producer.version !== versions[index])) return true;
    if (reached.size <= MOST_NODES) for (const producer of nodes) reached.add(producer);
  }
  return false;
}

/** A computed keeps its old value until the app reads it again, and we may not be the ones to do that. */
export function presentValue(node: SignalNode): unknown {
  if (!node.computation) return node.value;
  if (!hasRun(node)) return NOT_COMPUTED;
  if (typeof node.value === 'symbol' && node.value.description === 'ERRORED') return THREW;
  return isStale(node) ? STALE : node.value;
}

export function fieldNameOf(holder: object, node: SignalNode): string | undefined {
  const object = behindProxies(holder);
  return Object.keys(object).find((key) => nodeOf(ownValue(object, key)) === node);
}
