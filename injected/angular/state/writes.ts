import type { Write } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import type { HeldWrite } from '../../stream/writes.ts';
import type { Phase } from '../records/entities.ts';
import { running } from '../records/running-code.ts';

/** A subscriber's callback counts as a handler, so for that the running event decides. */
const DURING: Record<Phase, Write['during']> = {
  render: 'render',
  template: 'render',
  constructor: 'render',
  hook: 'effect',
  effect: 'effect',
  handler: undefined,
  unknown: undefined,
};

/** The id of the consumer whose effect or lifecycle hook is running. */
export function ownerOfRunningEffect(): number | undefined {
  const { phase, owner } = running.code;
  return (DURING[phase] === 'effect' && owner?.id) || undefined;
}

/** For a write that is being made right now. */
export function captureWrite(stream: Stream, frames: number, isForDetails = false): HeldWrite {
  const write = stream.writes.capture(frames, DURING[running.code.phase], isForDetails);
  write.effectOf = ownerOfRunningEffect();
  return write;
}
