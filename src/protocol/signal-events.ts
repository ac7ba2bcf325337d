import { count, id, preview, sourceLocation, time, z } from './fields.ts';
import { write } from './write.ts';

/** One node of Angular's signal graph. It ends with its owner. */
export const signalEvent = z.object({
  type: z.literal('signal'),
  id,
  /** That of the field which holds it. */
  name: z.string(),
  kind: z.enum(['signal', 'input', 'computed', 'linkedSignal', 'resource', 'form', 'effect', 'template']),
  /** A consumer or a provider. A signal that lies in no field has none. */
  owner: id.optional(),
  /** What it read in its last run. Any order. */
  dependsOn: z.array(id),
  source: sourceLocation.optional(),
});

/** A signal was set, or a computed or an effect ran, `runs` more times. `same` of those left its value as it was. */
export const signalRunsEvent = z.object({
  type: z.literal('signal-runs'),
  signal: id,
  time,
  runs: count,
  same: count,
  value: preview.optional(),
  /** What it read has changed since, and nobody has asked for it again. */
  stale: z.boolean().optional(),
  writes: z.array(write.extend({ count })).optional(),
});

export type SignalEvent = z.infer<typeof signalEvent>;
export type SignalRunsEvent = z.infer<typeof signalRunsEvent>;
