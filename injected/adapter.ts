import type { Exposed, Stream } from './stream/stream.ts';

/** Turns one framework's internals into events. Ids are valid for one stream only. */
export interface Adapter {
  /** Someone is watching: declare all that exists now, then what happens. May come before any app has started. */
  attach(stream: Stream): void;
  /** Back to idle: drop the stream and its ids. */
  detach(): void;
  /** A batch is about to leave: finish deferred work. `stream.schedule()` asks for this call. */
  flush?(): void;
  /** A consumer's outermost elements; none if it is not this adapter's. */
  elementsOf(consumer: number): Element[];
  /** The nearest component that rendered this node. */
  consumerAt(node: Node): number | null;
  /** A component's props or inputs, and its states or signals. */
  ownStateOf(consumer: number): Exposed | undefined;
  /** The consumer's function or class, for "jump to source". */
  implementationOf(consumer: number): unknown;
}
