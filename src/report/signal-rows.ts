import type { Signal } from '../model/records.ts';
import { countsOfSignals, dependenciesOf, ownerNameOf, type SignalCounts } from '../model/signals.ts';
import type { SignalEvent, Write } from '../protocol/events.ts';

export type SignalWriterRow = Pick<Write, 'name' | 'source' | 'unknownReason'> & { writes: number };

export interface SignalRow extends Omit<SignalEvent, 'type' | 'owner'>, Omit<SignalCounts, 'writes'> {
  /** The name of the component or service. Null for a signal that lies in no field. */
  owner: string | null;
  /** That instance. */
  consumer?: number;
  provider?: number;
  /** What it read has changed since its last run. */
  stale: boolean;
  writers: SignalWriterRow[];
}

export function signalWriterRows(writes: SignalCounts['writes']): SignalWriterRow[] {
  return writes.map(({ name, source, unknownReason, count }) => ({
    name,
    source,
    unknownReason,
    writes: count,
  }));
}

export function signalRow(signal: Signal): SignalRow {
  const { id, facts, owner, isStale } = signal;
  const { writes, ...counts } = countsOfSignals([signal]);
  return {
    id,
    name: facts.name,
    kind: facts.kind,
    owner: ownerNameOf(signal) ?? null,
    ...(owner && { [owner.type]: owner.id }),
    source: facts.source ?? (owner?.type === 'consumer' ? owner.definition : owner)?.facts.source,
    dependsOn: dependenciesOf(signal).map((it) => it.id),
    ...counts,
    stale: isStale,
    writers: signalWriterRows(writes),
  };
}
