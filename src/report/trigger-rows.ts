import type { Model } from '../model/model.ts';
import type { Trigger } from '../model/records.ts';
import { describeTriggers, sourceOfTrigger, triggerTallies } from '../model/triggers.ts';
import type { SourceLocation } from '../protocol/events.ts';
import { type CommitCountsRow, countsRow } from './interaction-rows.ts';

/** The renders that one set of triggers led to. */
export interface TriggerRow extends CommitCountsRow {
  name: string;
  /** That of the first of them. In Angular, what started the pass comes first. */
  kind: Trigger['kind'];
  source: SourceLocation | null;
  /** Those whose changes lay on the way. */
  providers: number[];
}

export function triggerRows(model: Model): TriggerRow[] {
  return triggerTallies(model).map((tally) => ({
    name: describeTriggers(tally, Infinity),
    kind: tally.triggers[0].kind,
    source: sourceOfTrigger(tally.triggers[0]) ?? null,
    providers: tally.providers.map(({ id }) => id),
    ...countsRow(tally),
  }));
}
