import { findingsOf } from '../findings/diagnose.ts';
import { unfolded } from '../findings/finding.ts';
import { compiledApps } from '../findings/react-compiler.ts';
import { addCounts, groupBy, knownSumOf, sumOf } from '../group-by.ts';
import { setOffBy } from '../model/account.ts';
import { costOf, type RenderCounts, sumCounts } from '../model/cost.ts';
import { nameOf } from '../model/entities.ts';
import { identityOf } from '../model/identity.ts';
import type { Model } from '../model/model.ts';
import { appOwnersOf, libraryCountsOf, nearestOwn } from '../model/origins.ts';
import { hookBehind, type Reads, readsOfConsumer, readsOfProvider } from '../model/reads.ts';
import type { Provider } from '../model/records.ts';
import { writersOf } from '../model/writers.ts';
import type { Attribution, SourceLocation } from '../protocol/events.ts';
import { generalPath, outermost } from '../protocol/paths.ts';
import { type CountsRow, roundMs, rowOfCounts } from '../report/rows.ts';
import { knownWriterRows, type WriterRow } from '../report/writer-rows.ts';
import { type ComparedFinding, comparedFinding } from '../trace/compare.ts';
import { type Candidate, findCandidate } from './candidates.ts';
import { type Evidence, evidenceOf } from './evidence.ts';

interface Counts {
  renders: number;
  wasted: number;
}

/** One side of a subscription: a reader of the provider, or a provider that the component reads. */
export interface ReadRow extends Counts {
  name: string;
  source?: SourceLocation;
  instances: number;
  /** Null where the reads are unknown. */
  paths: string[] | null;
  unknownReason?: string;
  /** The hook that a React component called to get at it. */
  hook?: string;
  /** Nothing provides it. */
  missing?: true;
}

/** What `explain --json` prints. Fields may be added; none is renamed or removed. */
export interface Explanation extends Attribution, Counts, Evidence {
  format: 'provider-lens/explanation';
  version: 1;
  name: string;
  kind: string;
  source?: SourceLocation;
  instances: number;
  /** The scopes that provide it, or the components above it. */
  within: string[];
  /** With `renders` and `wasted`: a component's own, or those that a provider caused. Null where none was timed. */
  ms: number | null;
  /** Some of that time is estimated from samples. */
  isTimeEstimated?: boolean;
  withLibraries?: Counts;
  /** Whether React Compiler compiled it. Absent in an app that has no compiled code. */
  compiled?: boolean;
  /** These are for a provider. */
  withDescendants?: CountsRow;
  changes?: number;
  identityChanges?: number;
  changedPaths?: Record<string, number>;
  recreatedPaths?: Record<string, number>;
  writers?: WriterRow[];
  unknownWriters?: { reason: string; changes: number }[];
  readers?: ReadRow[];
  /** What a component or a service reads. */
  reads: ReadRow[];
  findings: (ComparedFinding & { snippet?: string })[];
  gaps: { code: string; message: string }[];
}

const byWaste = (a: Counts, b: Counts): number => b.wasted - a.wasted || b.renders - a.renders;

function countsOf(all: RenderCounts[]): Counts {
  const { renders, wasted } = sumCounts(all);
  return { renders, wasted };
}

function pathCounts(all: Map<string, number>[]): Record<string, number> {
  return Object.fromEntries([...addCounts(all)].sort((a, b) => b[1] - a[1]));
}

/** The renders are those that these providers caused in these components. */
function readRow(
  name: string,
  source: SourceLocation | undefined,
  reads: Reads[],
  instances: number,
): ReadRow {
  const definitions = new Set(reads.map(({ consumer }) => consumer.definition));
  const caused = [...new Set(reads.flatMap(({ provider }) => provider ?? []))]
    .flatMap((provider) => [...provider.caused.values()])
    .filter(({ definition }) => definitions.has(definition));
  const paths = [...new Set(reads.flatMap((it) => it.paths ?? []).map(generalPath))];
  return {
    name,
    source,
    instances,
    paths: reads.every((it) => it.paths === null) ? null : outermost(paths),
    unknownReason: reads.find((it) => it.unknownReason)?.unknownReason,
    hook: reads.map(hookBehind).find(Boolean)?.name,
    missing: reads.every(({ provider }) => !provider) || undefined,
    ...countsOf(caused.map(costOf)),
  };
}

function providerFacts(providers: Provider[]): Partial<Explanation> {
  const writers = writersOf(providers);
  const readers = groupBy(providers.flatMap(readsOfProvider), ({ consumer }) =>
    identityOf(consumer.definition),
  );
  return {
    instances: providers.length,
    within: [...new Set(providers.map(({ scope }) => scope.facts.name))],
    ...countsOf(providers),
    ms: roundMs(knownSumOf(providers, ({ ms }) => ms)),
    isTimeEstimated: providers.some(({ estimated }) => estimated) || undefined,
    withDescendants: rowOfCounts(setOffBy(providers)),
    changes: sumOf(providers, ({ changes }) => changes),
    identityChanges: sumOf(providers, ({ identityChanges }) => identityChanges),
    changedPaths: pathCounts(providers.map(({ changedPaths }) => changedPaths)),
    recreatedPaths: pathCounts(providers.map(({ recreatedPaths }) => recreatedPaths)),
    writers: knownWriterRows(writers),
    unknownWriters: writers.flatMap(({ source, unknownReason: reason = '', changes }) =>
      source ? [] : { reason, changes },
    ),
    readers: [...readers.values()]
      .map((reads) => {
        const { name, source } = reads[0].consumer.definition.facts;
        return readRow(name, source, reads, new Set(reads.map(({ consumer }) => consumer)).size);
      })
      .sort(byWaste),
  };
}

function readsOf({ consumers }: Candidate): ReadRow[] {
  const tokenOf = ({ provider, subscriptions }: Reads): string =>
    provider?.facts.token ?? subscriptions[0]?.facts.token ?? '';
  return [...groupBy(consumers.flatMap(readsOfConsumer), tokenOf)]
    .map(([token, reads]) =>
      readRow(
        token,
        reads[0].provider?.facts.source,
        reads,
        new Set(reads.map(({ provider }) => provider)).size,
      ),
    )
    .sort(byWaste);
}

/** All that is known of the provider or component with this name. */
export function explain(model: Model, name: string): Explanation {
  const candidate = findCandidate(model, name);
  const { providers, consumers, ...facts } = candidate;
  const libraryCounts = libraryCountsOf(appOwnersOf(model));
  const beneath = consumers.flatMap((consumer) => libraryCounts.get(consumer) ?? []);
  const instances = new Set<unknown>([...providers, ...consumers]);
  return {
    format: 'provider-lens/explanation',
    version: 1,
    ...facts,
    instances: consumers.length,
    within: [...new Set(consumers.flatMap(({ parent }) => (parent ? nameOf(nearestOwn(parent)) : [])))],
    ...countsOf(consumers),
    ms: roundMs(knownSumOf(consumers, ({ ms }) => ms)),
    isTimeEstimated: consumers.some(({ estimatedMs }) => estimatedMs !== undefined) || undefined,
    withLibraries: beneath[0] && countsOf([...consumers, ...beneath]),
    compiled:
      consumers[0] && compiledApps(model).has(consumers[0].app)
        ? consumers[0].definition.facts.compiled === true
        : undefined,
    ...(providers.length > 0 && providerFacts(providers)),
    reads: readsOf(candidate),
    ...evidenceOf(model, candidate),
    findings: findingsOf(model)
      .flatMap(unfolded)
      .filter((it) => [...it.providers, ...it.consumers].some((entity) => instances.has(entity)))
      .map((finding) => ({ ...comparedFinding(finding), snippet: finding.snippet })),
    gaps: [...model.gaps.values()].map(({ code, message }) => ({ code, message })),
  };
}
