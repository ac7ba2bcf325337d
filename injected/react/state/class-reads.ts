import type { FaultGuard } from '../../boot/fault-guard.ts';
import { startReading, stopReading } from '../../reads/accessors.ts';
import { type Context, watchValueOf } from '../internals/contexts.ts';
import { attachToFiber, type Dispatcher } from '../internals/dispatcher.ts';
import { PendingInstance } from './pending-instance.ts';

/**
 * Classes and `Consumer`s get a context's value without calling a hook. For the contexts that have such
 * consumers, we see React take the value instead, and log the reads from then until the next component starts.
 */
export class ClassReads {
  private readonly stops = new Map<Context, (() => void) | undefined>();
  /** Null while a function component renders, since our hooks see its reads. */
  private dispatcher: Dispatcher | null = null;
  private reader: PendingInstance | undefined;

  constructor(
    private readonly faults: FaultGuard,
    private readonly gotContext: (context: Context, value: unknown) => void,
  ) {}

  watch(context: Context): void {
    if (this.stops.has(context)) return;
    const start = this.faults.guard((value: unknown) => this.start(context, value));
    this.stops.set(
      context,
      watchValueOf(context, (value) => this.dispatcher && start(value)),
    );
  }

  /** Ends the log that is open. `dispatcher` is null if no class can be the next to render. */
  next(dispatcher: Dispatcher | null): void {
    this.dispatcher = dispatcher;
    if (!this.reader) return;
    this.reader.readLog = stopReading();
    this.reader = undefined;
  }

  stop(): void {
    this.next(null);
    for (const stop of this.stops.values()) stop?.();
    this.stops.clear();
  }

  private start(context: Context, value: unknown): void {
    const reader = new PendingInstance();
    this.next(this.dispatcher);
    if (!attachToFiber(this.dispatcher!, reader)) return;
    this.reader = reader;
    startReading();
    this.gotContext(context, value);
  }
}
