import type { FaultGuard } from '../../boot/fault-guard.ts';
import { now } from '../../natives.ts';
import type { Stream } from '../../stream/stream.ts';
import { markAsWrapperOf } from '../internals/hooks.ts';
import { PendingInstance } from './pending-instance.ts';

/** Knows whose render or effect is running. It wraps effects for that, and to put their runs on the record. */
export class RunningComponent {
  /** A function component is rendering. */
  isRendering = false;
  /** The component whose effect is running. */
  inEffect: PendingInstance | undefined;
  private inRender: PendingInstance | undefined;
  private readonly record: (pending: PendingInstance, name: string, time: number) => void;

  constructor(
    private stream: Stream | undefined,
    faults: FaultGuard,
  ) {
    this.record = faults.guard((pending, name, time) => {
      const duration = Math.round((now() - time) * 1000) / 1000;
      // A layout effect runs before the commit tells us its component.
      pending.whenKnown(({ id }) =>
        this.stream?.emit({ type: 'lifecycle', consumer: id, name, time, duration }),
      );
    });
  }

  /** The function component that is rendering, if one is. */
  rendering(): PendingInstance | undefined {
    return this.isRendering ? (this.inRender ??= new PendingInstance()) : undefined;
  }

  /** Returns the component that was rendering, if anybody has asked for it. */
  endRender(): PendingInstance | undefined {
    const { inRender } = this;
    this.isRendering = false;
    this.inRender = undefined;
    return inRender;
  }

  wrapEffect(create: unknown, kind: 'layout' | 'passive'): unknown {
    const pending = typeof create === 'function' ? this.rendering() : undefined;
    if (!pending) return create;
    return markAsWrapperOf(create, () => {
      const name = kind === 'layout' ? 'layout effect' : 'passive effect';
      const cleanUp = this.run(create as () => unknown, name, pending);
      if (typeof cleanUp !== 'function') return cleanUp;
      return () => this.run(cleanUp as () => unknown, `${kind} clean-up`, pending);
    });
  }

  stop(): void {
    this.stream = undefined;
  }

  private run(effect: () => unknown, name: string, pending: PendingInstance): unknown {
    const outer = this.inEffect;
    const start = this.stream?.recording ? now() : undefined;
    this.inEffect = pending;
    try {
      return effect();
    } finally {
      this.inEffect = outer;
      if (start !== undefined) this.record(pending, name, start);
    }
  }
}
