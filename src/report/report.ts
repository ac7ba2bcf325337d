import { diagnose } from '../findings/diagnose.ts';
import type { Finding } from '../findings/finding.ts';
import { compiledApps } from '../findings/react-compiler.ts';
import type { RuleName } from '../findings/rules.ts';
import type { Model } from '../model/model.ts';
import { appOwnersOf, libraryCountsOf } from '../model/origins.ts';
import { readsOfConsumer } from '../model/reads.ts';
import { unfinishedGapOf } from '../model/unseen.ts';
import type { AppEvent, SourceLocation } from '../protocol/events.ts';
import { type CommitCountsRow, countsRow, type InteractionRow, interactionRow } from './interaction-rows.ts';
import {
  type ConsumerRow,
  consumerRow,
  type ProviderRow,
  providerRow,
  roundMs,
  type ScopeRow,
  scopeRow,
  type SubscriptionRow,
  subscriptionRow,
} from './rows.ts';
import { type SignalRow, signalRow } from './signal-rows.ts';
import { type TriggerRow, triggerRows } from './trigger-rows.ts';
import { knownWriterRows, type WriterRow } from './writer-rows.ts';

export interface FindingRow extends Omit<
  Finding<RuleName>,
  'providers' | 'consumers' | 'writers' | 'places' | 'fixKey'
> {
  places?: FindingRow[];
  providers: number[];
  consumers: number[];
  writers?: WriterRow[];
}

export interface AppRow extends Omit<AppEvent, 'type'> {
  url: string;
}

/** What `report --json` prints. Fields may be added; none is renamed or removed. */
export interface Report {
  format: 'provider-lens/report';
  version: 1;
  /** Why the run did not come to its end. Null if it did. */
  unfinished: { code: string; message: string } | null;
  totals: Omit<Model['totals'], 'ms'> & { ms: number | null };
  /** The part of the totals that came before the first step or interaction. Null if there was no such part. */
  load: CommitCountsRow | null;
  /** They add up to the totals. */
  triggers: TriggerRow[];
  apps: AppRow[];
  scopes: ScopeRow[];
  providers: ProviderRow[];
  consumers: ConsumerRow[];
  subscriptions: SubscriptionRow[];
  signals: SignalRow[];
  interactions: InteractionRow[];
  findings: FindingRow[];
  /** The warnings that save renders, by their index, in the order to apply them. Each saving is on top of those before. */
  plan: { finding: number; renders: number; ms: number | null }[];
  /** What all warnings together would spare. Each render counts once. */
  avoidable: { renders: number; ms: number | null };
  /** The waste that no warning would spare, where that is more than a tenth of it. */
  unexplained: {
    renders: number;
    ms: number | null;
    share: number;
    places: { name: string; source?: SourceLocation; renders: number; ms: number | null; cause: string }[];
  } | null;
  gaps: { code: string; message: string; count?: number }[];
}

const idsOf = (entities: { id: number }[]): number[] => entities.map(({ id }) => id);

function findingRow({ fixKey: _fixKey, ...finding }: Finding<RuleName>): FindingRow {
  return {
    ...finding,
    avoidableMs: roundMs(finding.avoidableMs) ?? undefined,
    places: finding.places?.map(findingRow),
    providers: idsOf(finding.providers),
    consumers: idsOf(finding.consumers),
    writers: finding.writers && knownWriterRows(finding.writers),
  };
}

export function reportOf(model: Model): Report {
  const consumers = [...model.consumers];
  const owners = appOwnersOf(model);
  const inLibraries = libraryCountsOf(owners);
  const { findings, plan, saving, unexplained } = diagnose(model);
  const unfinished = unfinishedGapOf(model);
  const compiled = compiledApps(model);
  return {
    format: 'provider-lens/report',
    version: 1,
    unfinished: unfinished ? { code: unfinished.code, message: unfinished.message } : null,
    totals: {
      ...model.totals,
      ms: roundMs(model.totals.ms),
      estimatedMs: roundMs(model.totals.estimatedMs) ?? undefined,
    },
    load: model.load ? countsRow(model.load) : null,
    triggers: triggerRows(model),
    apps: [...model.apps].map(({ id, facts: { framework, name, version, build }, document: page }) => ({
      id,
      framework,
      name,
      version,
      build,
      url: page.facts.url,
    })),
    scopes: [...model.scopes].map(scopeRow),
    providers: [...model.providers].map(providerRow),
    consumers: consumers.map((consumer) =>
      consumerRow(consumer, compiled.has(consumer.app), owners.get(consumer), inLibraries.get(consumer)),
    ),
    subscriptions: consumers.flatMap(readsOfConsumer).map(subscriptionRow),
    signals: [...model.signals].map(signalRow),
    interactions: model.interactions.map(interactionRow),
    findings: findings.map(findingRow),
    plan: plan.map(({ finding, adds }) => ({
      finding: findings.indexOf(finding),
      renders: adds.renders,
      ms: roundMs(adds.ms),
    })),
    avoidable: { renders: saving.renders, ms: roundMs(saving.ms) },
    unexplained: unexplained
      ? {
          renders: unexplained.renders,
          ms: roundMs(unexplained.ms),
          share: Math.round(unexplained.share * 1000) / 1000,
          places: unexplained.places.map(({ definition: { facts }, renders, ms, cause }) => ({
            name: facts.name,
            source: facts.source,
            renders,
            ms: roundMs(ms),
            cause,
          })),
        }
      : null,
    gaps: [...model.gaps.values()].map(({ code, message, count }) => ({ code, message, count })),
  };
}
