import type { Batch } from '../protocol/events.ts';
import type { KnownSecrets } from './known-secrets.ts';
import type { SourceNames } from './source-names.ts';

/** A snapshot and the events after it. Times are in milliseconds since 1970. */
export interface Recording {
  startedAt: number;
  endedAt: number;
  batches: Batch[];
  /** False for a trace that was saved without values. */
  hasValues?: boolean;
  /** What masking needs to know. Only a recording that has not been masked yet has these. */
  secrets?: KnownSecrets;
  source?: SourceNames;
}
