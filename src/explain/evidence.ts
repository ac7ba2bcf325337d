// The parts of an explanation that rest on details, on the signal graph and on the searches of injectors.
import { groupBy, sumOf } from '../group-by.ts';
import { describeAction } from '../model/describe.ts';
import { changesOfValue, outputsOf, type Fact, nameOfValue } from '../model/describe-detail.ts';
import { nameOf } from '../model/entities.ts';
import type { Model } from '../model/model.ts';
import { readsOfConsumer } from '../model/reads.ts';
import { chainAbove, type Reason, reasonsOf } from '../model/reasons.ts';
import type { Consumer, DetailedRender } from '../model/records.ts';
import { resolutionOf } from '../model/resolution.ts';
import { countsOfSignals, fullNameOf, graphAround, type SignalGroup } from '../model/signals.ts';
import type { OwnValue, SignalEvent, Skipped, Write } from '../protocol/events.ts';
import { type SignalWriterRow, signalWriterRows } from '../report/signal-rows.ts';
import type { Candidate } from './candidates.ts';

export type ChangeRow = Fact & { writer?: Pick<Write, 'name' | 'source' | 'unknownReason'> };

export interface CauseRow {
  cause: string;
  renders: number;
  wasted: number;
  /** From the trigger down to the render before this one. */
  chain?: string[];
  /** What changed for one such render, and what one that was needed did. */
  changed?: ChangeRow[];
  neededFor?: Fact[];
}

export interface SignalGroupRow {
  name: string;
  kind: SignalEvent['kind'];
  instances: number;
  runs: number | null;
  sameResult: number | null;
  stale: boolean;
  dependsOn: string[];
  dependents: string[];
  writers: SignalWriterRow[];
}

export interface Evidence {
  causes: CauseRow[];
  /** As of the last render that has a detail. */
  ownState?: { kind: OwnValue['kind']; name: string; value: string }[];
  signals?: SignalGroupRow[];
  skipped?: { token: string; scope: string; because: Skipped['because'] }[];
}

function changesIn({ facts, consumer, causes }: DetailedRender): ChangeRow[] {
  const writerOf = ([write]: Write[] = []): ChangeRow['writer'] =>
    write && { name: write.name, source: write.source, unknownReason: write.unknownReason };
  const provided = causes.flatMap((cause) =>
    'provider' in cause && cause.change
      ? cause.change.facts.paths.slice(0, 3).map(({ path, before, after }) => ({
          label: `${cause.provider.facts.token} ${path}`.trim(),
          before,
          after,
          writer: writerOf(cause.change!.facts.writes),
        }))
      : [],
  );
  const own = facts.values.flatMap((value) =>
    changesOfValue(value, consumer.definition).map((fact) => ({ ...fact, writer: writerOf(value.writes) })),
  );
  return [...provided, ...own];
}

function causeRow(reason: Reason): CauseRow {
  const { description, renders, wasted, example, neededExample } = reason;
  const links = chainAbove(reason).map(
    ({ subject, description: why }) =>
      `${subject.type === 'provider' ? subject.facts.token : nameOf(subject)}${why && ` (${why})`}`,
  );
  const action = (neededExample ?? example)?.commit.action;
  return {
    cause: description,
    renders,
    wasted,
    chain: [...(action ? [describeAction(action)] : []), ...links],
    changed: example && changesIn(neededExample ?? example),
    neededFor: neededExample && outputsOf(neededExample).map(({ fact }) => fact),
  };
}

function signalGroupRow({ signals, dependsOn, dependents }: SignalGroup): SignalGroupRow {
  const namesOf = (groups: Set<SignalGroup>): string[] =>
    [...groups].map((group) => fullNameOf(group.signals[0]));
  const { writes, ...counts } = countsOfSignals(signals);
  return {
    name: fullNameOf(signals[0]),
    kind: signals[0].facts.kind,
    instances: signals.length,
    ...counts,
    stale: signals.some(({ isStale }) => isStale),
    dependsOn: namesOf(dependsOn),
    dependents: namesOf(dependents),
    writers: signalWriterRows(writes),
  };
}

function skippedBy(consumers: Consumer[]): NonNullable<Evidence['skipped']> {
  const rows = consumers
    .flatMap(readsOfConsumer)
    .flatMap((reads) =>
      reads.subscriptions.some(({ facts }) => facts.resolution?.skipped) ? resolutionOf(reads)!.skipped : [],
    )
    .map(({ provider, because }) => ({
      token: provider.facts.token,
      scope: provider.scope.facts.name,
      because,
    }));
  return [...groupBy(rows, (row) => JSON.stringify(row)).values()].map(([row]) => row);
}

const ifAny = <Row>(rows: Row[] | undefined): Row[] | undefined => (rows?.length ? rows : undefined);

export function evidenceOf(model: Model, { consumers, providers }: Candidate): Evidence {
  const mounts = sumOf(consumers, (it) => it.mounts);
  const [last] = consumers
    .flatMap(({ lastDetail }) => lastDetail ?? [])
    .sort((a, b) => b.commit.number - a.commit.number);
  const signals = [...consumers, ...providers].flatMap((owner) => owner.signals ?? []);
  return {
    causes: [
      ...reasonsOf(model, consumers)
        .sort((a, b) => b.wasted - a.wasted)
        .map(causeRow),
      ...(mounts > 0 ? [{ cause: 'mount', renders: mounts, wasted: 0 }] : []),
    ],
    ownState: ifAny(
      last?.facts.values.map((it) => ({
        kind: it.kind,
        name: nameOfValue(it, last.consumer.definition),
        value: it.preview,
      })),
    ),
    signals: signals.length > 0 ? graphAround(signals, model.signals).map(signalGroupRow) : undefined,
    skipped: ifAny(skippedBy(consumers)),
  };
}
