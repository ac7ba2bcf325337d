import { batch } from '../protocol/events.ts';
import { count, z } from '../protocol/fields.ts';

// A trace is gzip over lines of JSON: a header, one line for each batch, and an end line.
// Lines can be read as they arrive, and a file that was cut off is good up to the cut.

export const TRACE_FORMAT = 'provider-lens/trace';
export const TRACE_VERSION = 2;
export const TRACE_EXTENSION = 'plens';

export const traceHeader = z.object({
  format: z.literal(TRACE_FORMAT),
  version: z.int().min(1).max(TRACE_VERSION),
  /** Milliseconds since 1970. */
  startedAt: z.number(),
  endedAt: z.number(),
  /** Whether values are there, with secrets masked, or were all left out. */
  values: z.enum(['masked', 'none']),
});
export type TraceHeader = z.infer<typeof traceHeader>;

export const traceEnd = z.object({ end: z.literal(true), batches: count });

export const traceLine = z.union([traceHeader, batch, traceEnd]).meta({
  title: 'One line of a Provider Lens trace',
});
