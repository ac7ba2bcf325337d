import { groupBy } from '../../group-by.ts';
import { selfAndAncestors, lookUp, nameOf } from '../../model/entities.ts';
import { identityOf } from '../../model/identity.ts';
import type { Model } from '../../model/model.ts';
import { isAppsOwn, nearestOwn } from '../../model/origins.ts';
import type { Consumer, Provider } from '../../model/records.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { THRESHOLDS } from '../thresholds.ts';

/** The lowest component that holds all of them. */
function commonAncestor([first, ...rest]: Consumer[]): Consumer | undefined {
  const line = selfAndAncestors(first ?? null);
  const heights = new Map(line.map((consumer, height) => [consumer, height]));
  let highest = 0;
  for (const consumer of rest) {
    let current: Consumer | null = consumer;
    while (current && !heights.has(current)) current = current.parent;
    if (!current) return undefined;
    highest = Math.max(highest, heights.get(current)!);
  }
  return line[highest];
}

function placeFor(
  provider: Provider,
  hosts: Set<Consumer>,
): { place: Consumer; distance: number } | undefined {
  const consumers = [...provider.subscriptions].map(({ consumer }) => consumer);
  if (!isAppsOwn(provider) || consumers.some(({ definition }) => definition.facts.kind === 'service'))
    return undefined;
  const common = commonAncestor(consumers);
  if (!common) return undefined;
  const place = nearestOwn(common);
  const host = lookUp(provider.document, 'consumer', provider.scope.facts.host);
  const above = selfAndAncestors(place.parent);
  if (host && !above.includes(host)) return undefined;
  // A stack of providers, or a library's wrappers, is no distance that the app could close.
  const { framework } = provider.scope.app.facts;
  const between = above.slice(0, host ? above.indexOf(host) : undefined);
  const distance = between.filter(
    (it) => isAppsOwn(it.definition) && (framework === 'angular' || !hosts.has(it)),
  ).length;
  return distance >= THRESHOLDS.farProvider[framework] ? { place, distance } : undefined;
}

function advise(model: Model): Advice[] {
  const hosts = new Set(
    [...model.scopes].flatMap((scope) => lookUp(scope.document, 'consumer', scope.facts.host) ?? []),
  );
  const far = [...model.providers].flatMap((provider) => {
    // A module's store, or a route's service, has no place among the components to measure from.
    const { kind, host } = provider.scope.facts;
    const isMovable = host !== undefined || (kind === 'root' && provider.facts.kind === 'injectable');
    const found = isMovable ? placeFor(provider, hosts) : undefined;
    return found ? { provider, ...found } : [];
  });
  return [...groupBy(far, ({ provider }) => identityOf(provider)).values()].map((all) => {
    const [{ provider, distance }] = all;
    const { token } = provider.facts;
    const places = listOf(all.map(({ place }) => nameOf(place)));
    return {
      subject: token,
      providers: all.map((it) => it.provider),
      consumers: all.map(({ place }) => place),
      target: provider,
      cost: 'none',
      restsOnAbsence: true,
      message: `${token} is provided in ${provider.scope.facts.name}, but was used only within ${places}, ${plural(distance + 1, 'level')} down.`,
      fix: `If no other part of the app needs it, provide ${token} at ${places}. Its state then lives and ends with that part.`,
      source: provider.facts.source,
    };
  });
}

export const overScopedProvider = {
  name: 'over-scoped-provider',
  onlyInforms: true,
  advise,
} as const satisfies Rule;
