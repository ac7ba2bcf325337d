import { groupBy } from '../group-by.ts';
import type { HookSite } from '../protocol/events.ts';
import { outermost } from '../protocol/paths.ts';
import { lookUp } from './entities.ts';
import type { Consumer, Provider, Subscription } from './records.ts';

/** All that one consumer takes from one provider, or asks of one missing token. */
export interface Reads {
  consumer: Consumer;
  provider: Provider | null;
  subscriptions: Subscription[];
  /** Null where reads are unknown. */
  paths: string[] | null;
  /** Set too where some reads are known and others are not. */
  unknownReason: string | undefined;
}

function merge(subscriptions: Subscription[]): Reads {
  const { consumer, provider } = subscriptions[0]!;
  const known = subscriptions.flatMap(({ facts }) => facts.paths ?? []);
  const unknown = subscriptions.find(({ facts }) => facts.paths === null);
  return {
    consumer,
    provider,
    subscriptions,
    paths: unknown && known.length === 0 ? null : known.length > 1 ? outermost(known) : known,
    unknownReason: unknown && (unknown.facts.unknownReason ?? 'Its reads could not be seen.'),
  };
}

function mergeBy(
  subscriptions: Iterable<Subscription>,
  keyOf: (subscription: Subscription) => unknown,
): Reads[] {
  return [...groupBy(subscriptions, keyOf).values()].map(merge);
}

export function readsOfConsumer(consumer: Consumer): Reads[] {
  return mergeBy(consumer.subscriptions, ({ provider, facts }) => provider ?? facts.token ?? '');
}

export function readsOfProvider(provider: Provider): Reads[] {
  return mergeBy(provider.subscriptions, ({ consumer }) => consumer);
}

/** Still listening, though perhaps for a consumer that is gone. */
export function isOpen(subscription: Subscription): boolean {
  return !subscription.removed || subscription.leaked;
}

/** The component that renders this provider, if it asks for the same context itself and finds none. */
export function hostThatMisses({ scope, facts }: Provider): Consumer | undefined {
  const host = lookUp(scope.document, 'consumer', scope.facts.host);
  // A source map may have renamed the provider since the page named the token that was missed.
  const isSame = (missed: Subscription['facts']): boolean =>
    missed.tokenId === facts.tokenId || missed.token === facts.token;
  return host?.subscriptions.some(({ provider, facts: missed }) => !provider && isSame(missed))
    ? host
    : undefined;
}

/** Each once, however many of these providers it takes from. */
export function consumersOf(providers: Provider[]): Consumer[] {
  return [...new Set(providers.flatMap(({ subscriptions }) => [...subscriptions].map((it) => it.consumer)))];
}

/** The hook that a React component called to get at this context, such as `useNavigate`. */
export function hookBehind({ consumer, provider, subscriptions }: Reads): HookSite | undefined {
  const tokenId = provider?.facts.tokenId ?? subscriptions[0]?.facts.tokenId;
  return tokenId === undefined
    ? undefined
    : consumer.definition.facts.hookSites?.find((site) => site.tokenId === tokenId);
}
