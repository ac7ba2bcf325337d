// An event is serialised only when its batch leaves. Until then it can be changed in place, which saves a second one.
import type { LensEvent } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';

/** The event that declared something, and the batch that it leaves with. */
export interface Declared<Facts> {
  facts: Facts;
  batch: number;
}

/** The `batch` of facts that have not been emitted yet. */
export const UNDECLARED = -1;
let batch = 0;

export function endBatch(): void {
  batch++;
}

/** Emits the facts, and returns their batch. */
export function declare(stream: Stream, facts: LensEvent): number {
  stream.emit(facts);
  return batch;
}

/** Use `redeclare` for a change that names another entity, which must come before it in the stream. */
export function amend<Facts extends LensEvent>(
  stream: Stream,
  declared: Declared<Facts>,
  changes: Partial<Facts>,
): void {
  if (declared.batch === batch) Object.assign(declared.facts, changes);
  else redeclare(stream, declared, changes);
}

export function redeclare<Facts extends LensEvent>(
  stream: Stream,
  declared: Declared<Facts>,
  changes: Partial<Facts>,
): void {
  declared.facts = { ...declared.facts, ...changes };
  declared.batch = declare(stream, declared.facts);
}
