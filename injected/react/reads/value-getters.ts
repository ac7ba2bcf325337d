import type { FaultGuard } from '../../boot/fault-guard.ts';
import type { Context, Dispatcher } from '../internals.ts';
import { RenderNote } from '../render-note.ts';
import { startReading, stopReading } from './accessors.ts';

const { defineProperty, getOwnPropertyDescriptor } = Reflect;
const KEY = '_currentValue';

/**
 * Classes and `Consumer`s get their value without the dispatcher. For the contexts that have such consumers,
 * we see React take the value instead, and note the reads from then until the next component starts.
 */
export class ValueGetters {
  private readonly host: FaultGuard;
  private readonly gotContext: (context: Context, value: unknown) => void;
  private readonly restores = new Map<Context, () => void>();
  /** Null while a function component renders, whose reads the dispatcher sees. */
  private idle: Dispatcher | null = null;
  private open: RenderNote | undefined;

  constructor(host: FaultGuard, gotContext: (context: Context, value: unknown) => void) {
    this.host = host;
    this.gotContext = gotContext;
  }

  watch(context: Context): void {
    if (this.restores.has(context)) return;
    const original = getOwnPropertyDescriptor(context, KEY);
    if (!original?.configurable || !('value' in original)) return;
    let value: unknown = original.value;
    const taken = this.host.guard(() => this.taken(context, value));
    defineProperty(context, KEY, {
      get: () => {
        if (this.idle) taken();
        return value;
      },
      set: (next: unknown) => {
        value = next;
      },
    });
    this.restores.set(context, () => defineProperty(context, KEY, { ...original, value }));
  }

  pause(): void {
    this.idle = null;
    if (!this.open) return;
    this.open.trail = stopReading();
    this.open = undefined;
  }

  resume(idle: Dispatcher | null): void {
    this.idle = idle;
  }

  stop(): void {
    this.pause();
    for (const restore of this.restores.values()) restore();
    this.restores.clear();
  }

  private taken(context: Context, value: unknown): void {
    const idle = this.idle!;
    const note = new RenderNote();

    this.pause();
    this.resume(idle);
    try {
      idle.readContext(note);
    } catch {
      // React is not rendering.
      return;
    }
    this.open = note;
    startReading();
    this.gotContext(context, value);
  }
}
