// Whose code each thing is, and which of the app's components a library's renders count for.
import type { Attribution } from '../protocol/events.ts';
import type { Cost } from './cost.ts';
import { lookUp, ownerOf } from './entities.ts';
import type { Model } from './model.ts';
import type { Consumer, Definition, Provider, Scope } from './records.ts';

/** A `styled` component is declared by the app, but its render is a library's work, which the app cannot change. */
function isWrapper({ facts }: Provider | Definition): boolean {
  return facts.type === 'definition' && facts.wrapper === true;
}

export function isAppsOwn(entity: Provider | Definition): boolean {
  return entity.facts.origin === 'app' && !isWrapper(entity);
}

/** Also true where the origin is unknown, as in a bundle with no source map. */
export function mayBeAppsOwn(entity: Provider | Definition): boolean {
  return entity.facts.origin === undefined || isAppsOwn(entity);
}

/** Known to be a library's or the framework's. */
export function isInPackage({ origin }: Attribution): boolean {
  return origin === 'library' || origin === 'framework';
}

/** The nearest component that may be the app's, from this one up. With none, this one. */
export function nearestOwn(consumer: Consumer): Consumer {
  let current: Consumer | null = consumer;
  while (current && !mayBeAppsOwn(current.definition)) current = current.parent;
  return current ?? consumer;
}

export function attributionOf({ facts }: { facts: Attribution }): Attribution {
  return { origin: facts.origin, package: facts.package };
}

/** A scope is of whoever wrote its provider's element, or the component that it belongs to. */
export function attributionOfScope(scope: Scope): Attribution {
  const { kind, host } = scope.facts;
  if (kind === 'platform') return { origin: 'framework', package: '@angular/core' };
  const providers = [...scope.providers];
  if (kind === 'provider' && providers[0]?.facts.origin) return attributionOf(providers[0]);
  const component = lookUp(scope.document, 'consumer', host);
  if (component) return attributionOf(component.definition);
  if (kind === 'root' || kind === 'route' || providers.some(isAppsOwn)) return { origin: 'app' };
  const known = providers.filter(({ facts }) => facts.origin !== undefined);
  const telling = known.find(({ facts }) => facts.origin === 'library') ?? known[0];
  return telling && known.length === providers.length ? attributionOf(telling) : {};
}

/** For each of a library's consumers, the nearest of the app's components that rendered it, if one did. */
export function appOwnersOf(model: Model): Map<Consumer, Consumer | null> {
  const owners = new Map<Consumer, Consumer | null>();
  for (const consumer of model.consumers) {
    const line: Consumer[] = [];
    let current: Consumer | null = consumer;
    for (; current && !mayBeAppsOwn(current.definition) && !owners.has(current); current = ownerOf(current)) {
      line.push(current);
      owners.set(current, null);
    }
    const owner = current && owners.has(current) ? owners.get(current)! : current;
    for (const each of line) owners.set(each, owner);
  }
  return owners;
}

/** For each of the app's components, the renders of the library components that it rendered. */
export function libraryCountsOf(owners: Map<Consumer, Consumer | null>): Map<Consumer, Cost> {
  const sums = new Map<Consumer, Cost>();
  for (const [consumer, owner] of owners) {
    if (!owner || consumer.renders === 0) continue;
    const sum = sums.get(owner) ?? { renders: 0, wasted: 0, wastedMs: 0 };
    sums.set(owner, sum);
    sum.renders += consumer.renders;
    sum.wasted += consumer.wasted;
    sum.wastedMs += consumer.wastedMs;
    if (consumer.ms !== undefined) sum.ms = (sum.ms ?? 0) + consumer.ms;
  }
  return sums;
}
