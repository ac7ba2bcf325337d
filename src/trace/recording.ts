import type { Batch } from '../protocol/events.ts';

/** A snapshot and the events after it. Times are in milliseconds since 1970. */
export interface Recording {
  startedAt: number;
  endedAt: number;
  batches: Batch[];
  /** False for a trace that was saved without values. */
  hasValues?: boolean;
}
