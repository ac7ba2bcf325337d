import { groupBy, type NonEmpty, sumOf } from '../group-by.ts';
import type * as Events from '../protocol/events.ts';
import { lookUp, lookUpAll, nameOf } from './entities.ts';
import { identityOf } from './identity.ts';
import { mayBeAppsOwn } from './origins.ts';
import type { PageDocument, Signal } from './records.ts';
import { keyOfWriter } from './writers.ts';

export function countSignalRuns(page: PageDocument, event: Events.SignalRunsEvent, isCounted: boolean): void {
  const signal = lookUp(page, 'signal', event.signal);
  if (!signal) return;
  signal.value = event.value;
  signal.isStale = event.stale === true;
  if (!isCounted) return;
  signal.runs += event.runs;
  signal.sameRuns += event.same;
  for (const write of event.writes ?? []) {
    const key = keyOfWriter(write);
    signal.writes.set(key, { ...write, count: write.count + (signal.writes.get(key)?.count ?? 0) });
  }
}

export const dependenciesOf = (signal: Signal): Signal[] =>
  lookUpAll(signal, 'signal', signal.facts.dependsOn);

export function ownerNameOf({ owner }: Signal): string | undefined {
  return owner && (owner.type === 'consumer' ? nameOf(owner) : owner.facts.token);
}

/** Such as `Basket.total`. */
export const fullNameOf = (signal: Signal): string =>
  libraryOf(signal) ?? [ownerNameOf(signal), signal.facts.name].filter(Boolean).join('.');

export interface SignalCounts {
  /** Null for a form, which is many signals. A template's are its component's checks. */
  runs: number | null;
  /** Null also for an effect, which has no result. */
  sameResult: number | null;
  writes: NonNullable<Events.SignalRunsEvent['writes']>;
}

/** Takes instances of one field. */
export function countsOfSignals(signals: NonEmpty<Signal>): SignalCounts {
  const { kind } = signals[0].facts;
  const all = groupBy(
    signals.flatMap(({ writes }) => [...writes.values()]),
    keyOfWriter,
  );
  const writes = [...all.values()]
    .map((same) => ({ ...same[0], count: sumOf(same, ({ count }) => count) }))
    .sort((a, b) => b.count - a.count);
  if (kind === 'template')
    return {
      runs: sumOf(signals, (it) => it.owner?.renders ?? 0),
      sameResult: sumOf(signals, (it) => it.owner?.wasted ?? 0),
      writes,
    };
  return {
    runs: kind === 'form' ? null : sumOf(signals, ({ runs }) => runs),
    sameResult: kind === 'form' || kind === 'effect' ? null : sumOf(signals, ({ sameRuns }) => sameRuns),
    writes,
  };
}

/** One field of a class, with all its instances. */
export interface SignalGroup {
  key: string;
  signals: NonEmpty<Signal>;
  dependsOn: Set<SignalGroup>;
  dependents: Set<SignalGroup>;
}

/** A template also reads the signals behind the host bindings of each library's directive in it, by the hundred. */
export function libraryOf({ owner }: Signal): string | undefined {
  return owner?.type === 'consumer' && !mayBeAppsOwn(owner.definition)
    ? (owner.definition.facts.package ?? 'a library')
    : undefined;
}

function groupKeyOf(signal: Signal): string {
  const { owner, facts } = signal;
  const whose = owner && identityOf(owner.type === 'consumer' ? owner.definition : owner);
  return libraryOf(signal) ?? `${whose} ${facts.name} ${facts.name === 'effect' ? facts.source?.line : ''}`;
}

/** These signals, all that they depend on and all that depends on them. */
export function graphAround(start: Signal[], all: Iterable<Signal>): SignalGroup[] {
  const dependents = groupBy(
    [...all].flatMap((signal) => dependenciesOf(signal).map((from) => ({ from, signal }))),
    ({ from }) => from,
  );
  const [above, below] = [new Set(start), new Set(start)];
  for (const signal of above) for (const next of dependenciesOf(signal)) above.add(next);
  for (const signal of below) for (const next of dependents.get(signal) ?? []) below.add(next.signal);
  const reached = new Set([...above, ...below]);
  const groupOf = new Map<Signal, SignalGroup>();
  const groups = [...groupBy(reached, groupKeyOf)].map(([key, signals]) => {
    const group: SignalGroup = { key, signals, dependsOn: new Set(), dependents: new Set() };
    for (const signal of signals) groupOf.set(signal, group);
    return group;
  });
  for (const [signal, group] of groupOf) {
    for (const from of dependenciesOf(signal).flatMap((it) => groupOf.get(it) ?? [])) {
      if (from === group) continue;
      group.dependsOn.add(from);
      from.dependents.add(group);
    }
  }
  return groups;
}
