import { now } from '../../natives.ts';
import type { Stream } from '../../stream/stream.ts';
import type { Consumer, Phase } from '../records/entities.ts';
import { running, type RunningCode } from '../records/running-code.ts';

/** A run of a lifecycle hook or an effect. `note` is whatever the caller of `startCall` wants back afterwards. */
export interface TimedCall<Note> extends RunningCode {
  owner: Consumer;
  name: string;
  /** Undefined unless a recording is on. */
  started: number | undefined;
  nestedBefore: number;
  note: Note;
}

/** In a class that was compiled to ES5, `super.ngOnInit()` is a `call` too, and is no second run. */
export const isInCall = (owner: Consumer, name: string): boolean =>
  running.code.owner === owner && running.code.name === name;

/** Makes this the running code. Returns undefined if there is nothing to do afterwards. */
export function startCall<Note>(
  stream: Stream,
  owner: Consumer,
  phase: Phase,
  name: string,
  note: Note,
): TimedCall<Note> | undefined {
  const started = stream.recording ? now() : undefined;
  const call: TimedCall<Note> = { owner, phase, name, started, nestedBefore: running.nestedMs, note };
  running.code = call;
  return started !== undefined || note !== undefined ? call : undefined;
}

export function endCall(stream: Stream, { owner, name, started, nestedBefore }: TimedCall<unknown>): void {
  if (started === undefined) return;
  const duration = now() - started;
  running.nestedMs = nestedBefore + duration;
  if (owner.id !== 0) stream.emit({ type: 'lifecycle', consumer: owner.id, name, time: started, duration });
}
