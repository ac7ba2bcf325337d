import type { FaultGuard } from '../boot/fault-guard.ts';
import { now } from '../natives.ts';
import type { Stream } from '../stream/stream.ts';
import { fieldOf } from '../values/fields.ts';
import type { RenderNote } from './render-note.ts';

const WRAPPED = Symbol('effect');

type Wrapper = (() => unknown) & { [WRAPPED]?: unknown };

/** The function that the app or a library gave to React. */
export function unwrappedEffect(create: unknown): unknown {
  return fieldOf(create, WRAPPED) ?? create;
}

/** Wraps effects, to put their runs on the record and to know whose effect is running. */
export class EffectRuns {
  /** The note of the component whose effect is running now. */
  running: RenderNote | undefined;
  private stream: Stream | undefined;
  private readonly record: (note: RenderNote, name: string, time: number) => void;

  constructor(stream: Stream, host: FaultGuard) {
    this.stream = stream;
    this.record = host.guard((note, name, time) => {
      const duration = Math.round((now() - time) * 1000) / 1000;
      // A layout effect runs before the commit tells us its component.
      note.whenKnown(({ id }) =>
        this.stream?.emit({ type: 'lifecycle', consumer: id, name, time, duration }),
      );
    });
  }

  around(create: () => unknown, kind: 'layout' | 'passive', note: RenderNote): () => unknown {
    const wrapper: Wrapper = () => {
      const cleanUp = this.run(create, kind === 'layout' ? 'layout effect' : 'passive effect', note);
      if (typeof cleanUp !== 'function') return cleanUp;
      return () => this.run(cleanUp as () => unknown, `${kind} clean-up`, note);
    };
    wrapper[WRAPPED] = create;
    return wrapper;
  }

  stop(): void {
    this.stream = undefined;
  }

  private run(effect: () => unknown, name: string, note: RenderNote): unknown {
    const outer = this.running;
    const start = this.stream?.recording ? now() : undefined;
    this.running = note;
    try {
      return effect();
    } finally {
      this.running = outer;
      if (start !== undefined) this.record(note, name, start);
    }
  }
}
