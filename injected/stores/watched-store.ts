import type { Stream } from '../stream/stream.ts';
import { type Diff, diffValues } from '../values/diff.ts';
import type { Guard, Store, StoreReport } from './store-library.ts';

/** Makes a store the value of a declared provider, and turns what happens to it into change events. */
export class WatchedStore {
  readonly report: StoreReport;
  /** For the causes of the renders that follow. */
  lastChange: { id: number; diff: Diff } | undefined;

  private readonly stream: Stream;
  private readonly provider: number;
  private readonly store: Store;
  private readonly unwatch: (() => void) | undefined;
  /** The state at the last poll. */
  seen: unknown;
  private isStopped = false;

  constructor(stream: Stream, provider: number, store: Store, guard: Guard) {
    this.stream = stream;
    this.provider = provider;
    this.store = store;
    this.seen = store.state();
    this.report = {
      changed: guard((action) => this.poll(action)),
      changedAt: guard((path, before, after) => this.emit(diffValues(before, after, path))),
      refused: guard((action) => {
        const nothing = { changed: [], recreated: [], truncated: false };
        if (!this.isStopped) stream.change(provider, nothing, { action, refused: true });
      }),
      guard,
    };
    stream.expose(provider, () => (store.shown ? store.shown() : this.seen));
    this.unwatch = store.watch?.(this.report);
  }

  /** A subscriber may hear of a change, and render, before we do. So call this before using `lastChange`. */
  poll(action?: string): void {
    if (this.isStopped) return;
    const before = this.seen;
    const taken = this.store.takeAction?.();
    this.seen = this.store.state();
    if (!Object.is(before, this.seen)) this.emit(diffValues(before, this.seen), action ?? taken);
  }

  stop(): void {
    this.isStopped = true;
    this.unwatch?.();
  }

  private emit(diff: Diff, action?: string): void {
    if (!this.isStopped) this.lastChange = { id: this.stream.change(this.provider, diff, { action }), diff };
  }
}
