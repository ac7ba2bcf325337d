import { remountsOf } from '../model/activity.ts';
import { setOffBy } from '../model/account.ts';
import { type RenderCounts, sumCounts } from '../model/cost.ts';
import { stateNameOf } from '../model/describe.ts';
import { lookUp, lookUpAll } from '../model/entities.ts';
import { attributionOfScope } from '../model/origins.ts';
import { hookBehind, isOpen, type Reads } from '../model/reads.ts';
import type { Consumer, Provider, Scope, Subscription } from '../model/records.ts';
import { resolutionOf } from '../model/resolution.ts';
import type * as Events from '../protocol/events.ts';
import { type WriterRows, writerRowsOf } from './writer-rows.ts';

export interface CountsRow {
  renders: number;
  wasted: number;
  /** Null where no render was timed. */
  ms: number | null;
}

export interface ScopeRow
  extends Pick<Events.ScopeEvent, 'id' | 'app' | 'parent' | 'kind' | 'name'>, Events.Attribution {
  framework: Events.Framework;
  removed: boolean;
}

export interface ProviderRow
  extends Omit<Events.ProviderEvent, 'type' | 'tokenId' | 'remount' | 'memoReadings' | 'hides'>, WriterRows {
  /** The provider whose place it took, because of an inline component or an unstable key. */
  remountOf?: number;
  /** New values, of which `identityChanges` held the same data as the one before. */
  changes: number;
  identityChanges: number;
  refusedChanges: number;
  changedPaths: Record<string, number>;
  recreatedPaths: Record<string, number>;
  /** An emitter's events. */
  emissions?: Record<string, { count: number; payload?: string }>;
  /** The renders of its readers that it caused. */
  renders: number;
  wasted: number;
  /** All that its changes set off, further down too. */
  withDescendants: CountsRow;
  removed: boolean;
}

export interface ConsumerRow extends Omit<Events.DefinitionEvent, 'type' | 'skipsEqualInputs'> {
  /** `memo`, `PureComponent` or OnPush. */
  memoized?: boolean;
  app: number;
  parent: number | null;
  scope: number | null;
  key?: string;
  /** For a service: the provider whose instance it is. */
  provider?: number;
  remountOf?: number;
  /** With the mount. */
  renders: number;
  wasted: number;
  verdicts: Record<Events.Verdict, number>;
  /** Null where no render was timed. */
  ms: number | null;
  /** The part of `ms` that is estimated from samples, where any is. */
  estimatedMs?: number;
  /** For a library's component: the nearest of the app's that rendered it. */
  renderedBy?: number;
  /** For one of the app's: its renders together with those of the library components that it rendered. */
  withLibraries?: CountsRow;
  /** How often each effect or lifecycle hook ran. */
  lifecycle?: Record<string, number>;
  /** How often each of its own states changed, by name. */
  stateChanges?: Record<string, number>;
  removed: boolean;
}

export interface SelectorRow extends NonNullable<Events.SubscriptionEvent['selector']> {
  paths: string[] | null;
  /** Null where runs cannot be seen. */
  runs: number | null;
  renders: number;
}

/** All that one consumer takes from one provider. */
export interface SubscriptionRow extends Pick<
  Events.SubscriptionEvent,
  'consumer' | 'provider' | 'token' | 'paths' | 'unknownReason' | 'missing' | 'flags' | 'source'
> {
  via: string[];
  /** The hook that a React component called to get at it, such as `useNavigate`. */
  hook?: string;
  /** Scopes, and then providers of the token: those beyond the one found, and the nearer ones, with a reason for each. */
  resolution?: {
    searched: number[];
    shadowed: number[];
    skipped: number[];
    skippedBecause: Events.Skipped['because'][];
  };
  selectors?: SelectorRow[];
  /** Listeners and RxJS subscriptions: all that were made, those still open, and those that outlived the consumer. */
  listeners?: { made: number; open: number; leaked: number };
}

export function roundMs(ms: number | undefined): number | null {
  return ms === undefined ? null : Math.round(ms * 1000) / 1000;
}

export function rowOfCounts({ renders, wasted, ms }: RenderCounts): CountsRow {
  return { renders, wasted, ms: renders === 0 ? 0 : roundMs(ms) };
}

export function scopeRow(scope: Scope): ScopeRow {
  const { id, app, parent, facts, removed } = scope;
  const { kind, name } = facts;
  return {
    id,
    parent: parent?.id ?? null,
    framework: app.facts.framework,
    kind,
    name,
    app: app.id,
    ...attributionOfScope(scope),
    removed,
  };
}

export function providerRow(provider: Provider): ProviderRow {
  const {
    type: _type,
    tokenId: _tokenId,
    memoReadings: _memos,
    hides: _hides,
    remount,
    ...facts
  } = provider.facts;
  return {
    ...facts,
    id: provider.id,
    scope: provider.scope.id,
    derivesFrom: facts.derivesFrom && lookUpAll(provider, 'provider', facts.derivesFrom).map(({ id }) => id),
    remountOf: lookUp(provider.document, 'provider', remount?.of)?.id,
    changes: provider.changes,
    identityChanges: provider.identityChanges,
    refusedChanges: provider.refusedChanges,
    changedPaths: Object.fromEntries(provider.changedPaths),
    recreatedPaths: Object.fromEntries(provider.recreatedPaths),
    ...writerRowsOf(provider),
    emissions: provider.emitted.size > 0 ? Object.fromEntries(provider.emitted) : undefined,
    renders: provider.renders,
    wasted: provider.wasted,
    withDescendants: rowOfCounts(setOffBy([provider])),
    removed: provider.removed,
  };
}

export function consumerRow(
  consumer: Consumer,
  hasCompiledCode: boolean,
  renderedBy?: Consumer | null,
  inLibraries?: RenderCounts,
): ConsumerRow {
  const { name, kind, inferred, skipsEqualInputs, wrapper, origin, source } = consumer.definition.facts;
  const { renders, mounts, wasted, unread, sameOutput, unknown, facts } = consumer;
  const together = inLibraries && sumCounts([consumer, inLibraries]);
  return {
    id: consumer.id,
    name,
    kind,
    renders,
    wasted,
    verdicts: {
      mount: mounts,
      remount: remountsOf(consumer),
      needed: renders - mounts - wasted - unknown,
      unread,
      'same-output': sameOutput,
      unknown,
    },
    ms: roundMs(consumer.ms),
    estimatedMs: roundMs(consumer.estimatedMs) ?? undefined,
    renderedBy: renderedBy?.id,
    withLibraries: together && { ...together, ms: roundMs(together.ms) },
    app: consumer.app.id,
    parent: consumer.parent?.id ?? null,
    scope: consumer.scope?.id ?? null,
    key: facts.key,
    provider: lookUp(consumer.document, 'provider', facts.provider)?.id,
    remountOf: lookUp(consumer.document, 'consumer', facts.remountOf)?.id,
    inferred,
    memoized: skipsEqualInputs,
    compiled: hasCompiledCode ? consumer.definition.facts.compiled === true : undefined,
    wrapper,
    origin,
    package: consumer.definition.facts.package,
    source,
    stateChanges:
      consumer.stateChanges &&
      Object.fromEntries(
        [...consumer.stateChanges].map(([state, count]) => [stateNameOf(consumer.definition, state), count]),
      ),
    lifecycle: consumer.hooks && Object.fromEntries(consumer.hooks),
    removed: consumer.removed,
  };
}

export function selectorRow({ facts, selection }: Subscription): SelectorRow {
  return {
    ...facts.selector,
    paths: facts.paths,
    result: selection?.result ?? facts.selector?.result,
    runs: selection?.runs ?? null,
    renders: selection?.renders ?? 0,
  };
}

export function subscriptionRow(reads: Reads): SubscriptionRow {
  const { consumer, provider, subscriptions, paths, unknownReason } = reads;
  const first = <Key extends keyof Events.SubscriptionEvent>(
    key: Key,
  ): Events.SubscriptionEvent[Key] | undefined =>
    subscriptions.find(({ facts }) => facts[key] !== undefined)?.facts[key];
  const selectors = subscriptions.filter(({ facts }) => facts.selector);
  const listeners = subscriptions.filter(({ facts }) => facts.listens);
  const resolution = first('resolution') && resolutionOf(reads);
  return {
    consumer: consumer.id,
    provider: provider?.id ?? null,
    paths,
    unknownReason,
    token: provider ? undefined : first('token'),
    missing: first('missing'),
    via: [...new Set(subscriptions.map(({ facts }) => facts.via))],
    hook: hookBehind(reads)?.name,
    flags: first('flags'),
    resolution: resolution && {
      searched: resolution.searched.map(({ id }) => id),
      shadowed: resolution.shadowed.map(({ id }) => id),
      skipped: resolution.skipped.map((it) => it.provider.id),
      skippedBecause: resolution.skipped.map(({ because }) => because),
    },
    selectors: selectors.length > 0 ? selectors.map(selectorRow) : undefined,
    listeners: listeners[0] && {
      made: listeners.length,
      open: listeners.filter(isOpen).length,
      leaked: listeners.filter(({ leaked }) => leaked).length,
    },
    source: first('source'),
  };
}
