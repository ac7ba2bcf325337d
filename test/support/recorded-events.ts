import type { LensEvent } from '../../src/protocol/events.ts';
import type { Session } from '../../src/session/session.ts';

/** The events of one type in the running recording. Call `lens.report()` first, to take in those on their way. */
export function recorded<Type extends LensEvent['type']>(session: Session, type: Type) {
  const events = session.recordingSoFar()!.batches.flatMap((batch) => batch.events);
  return events.filter((event): event is Extract<LensEvent, { type: Type }> => event.type === type);
}
