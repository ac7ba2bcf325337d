import type { ChangeEvent } from '../../src/protocol/events.ts';
import type { Stream } from '../stream/stream.ts';
import type { HeldWrite } from '../stream/writes.ts';
import { diffValues } from '../values/compare.ts';
import type { Diff } from '../values/diff.ts';
import type { DataCopy } from '../values/data-copy.ts';
import { changesInPlace, copyToFindWrites } from '../values/in-place.ts';
import { addChangesInPlace, keptPathsOf } from '../values/mutations.ts';
import { withValueAt } from '../values/with-value-at.ts';
import type { Guard, Store, StoreReport } from './store-library.ts';

/** A dispatch can pass through many frames of middleware and operators. */
const FRAMES_TO_THE_WRITER = 120;
const FOUND_LATER: HeldWrite[] = [
  { unknownReason: 'The store does not tell of a write as it is made, so the change was found afterwards.' },
];

type FindWrites = () => HeldWrite[];

/** Makes a store the value of a declared provider, and turns what happens to it into change events. */
export class WatchedStore {
  /** For the causes of the renders that follow. */
  lastChange: { id: number; diff: Diff } | undefined;
  /** The state at the last poll. */
  seen: unknown;
  private readonly unwatch: (() => void) | undefined;
  private copy: DataCopy | undefined;
  private isStopped = false;

  constructor(
    private readonly stream: Stream,
    private readonly provider: number,
    private readonly store: Store,
    private readonly guard: Guard,
    private readonly capture: (frames: number) => HeldWrite[],
  ) {
    this.seen = store.state();
    if (store.isMadeByApp) this.copy = copyToFindWrites(this.seen);
    stream.expose(provider, {
      read: () => (store.shown ? store.shown() : this.seen),
      set:
        store.replaceState &&
        ((steps, value) => store.replaceState!(withValueAt(store.state(), steps, value))),
    });
    // A store's own listener runs inside the write.
    this.unwatch = store.watch?.(
      this.reportWith(() => capture(store.framesToWriter ?? FRAMES_TO_THE_WRITER)),
    );
  }

  /** For a change that shows in a subscriber, whose own update may have the writer on its stack. */
  reportWith(findWrites: FindWrites): StoreReport {
    const { guard } = this;
    return {
      changed: guard((action, write) => this.poll(write ? () => [write] : findWrites, action, true)),
      changedAt: guard((path, before, after) => this.emit(diffValues(before, after, path), findWrites())),
      refused: guard((action) => {
        const nothing = { changed: [], recreated: [], truncated: false };
        const writes = findWrites().map((write) => ({ write }));
        if (!this.isStopped) this.stream.change(this.provider, nothing, writes, { action, refused: true });
      }),
      captureWrite: guard(() => this.capture(FRAMES_TO_THE_WRITER)[0]),
      guard,
    };
  }

  /** A subscriber may hear of a change, and render, before we do. So call this before using `lastChange`. */
  poll(findWrites: FindWrites = () => FOUND_LATER, action?: string, isAnnounced = false): void {
    if (this.isStopped) return;
    const before = this.seen;
    const taken = this.store.takeAction?.();
    this.seen = this.store.state();
    const isNew = !Object.is(before, this.seen);
    // A reducer that writes to its state and returns it still has the store call its listeners.
    const written = this.copy && (isNew || isAnnounced) ? changesInPlace(this.copy) : [];
    if (!isNew && written.length === 0) return;
    if (this.store.isMadeByApp) this.copy = copyToFindWrites(this.seen, this.copy);
    const diff = diffValues(before, this.seen);
    const kept = written.length > 0 ? keptPathsOf(before, this.seen, written) : [];
    if (kept.length > 0) addChangesInPlace(diff, written);
    if (!isNew && kept.length === 0) return;
    const missedBy =
      kept.length > 0 ? kept.map((keptAt) => ({ by: 'selector' as const, keptAt })) : undefined;
    this.emit(diff, taken?.write ? [taken.write] : findWrites(), {
      action: action ?? taken?.action,
      missedBy,
    });
  }

  stop(): void {
    this.isStopped = true;
    this.unwatch?.();
  }

  private emit(diff: Diff, held: HeldWrite[], about?: Pick<ChangeEvent, 'action' | 'missedBy'>): void {
    if (this.isStopped) return;
    const writes = held.map((write) => ({ write, follows: write.follows }));
    this.lastChange = { id: this.stream.change(this.provider, diff, writes, about), diff };
  }
}
