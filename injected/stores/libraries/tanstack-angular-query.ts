// `injectQuery` tells the client nothing about its signals. They are found from their readers, by their shape.
import { childPath } from '../../../src/protocol/paths.ts';
import { isComputed, producerList, storedValueOf } from '../../angular/internals/signals.ts';
import type { SignalNode } from '../../angular/internals/types.ts';
import { fieldOf, hasMethods } from '../../values/fields.ts';
import { describeSelector } from '../selector-paths.ts';
import type { DelayedSelector, StoreLibrary, StoreLinks } from '../store-library.ts';
import { keyOf, type Observer, type Query, type QueryCache, tanstackQuery } from './tanstack-query.ts';

/** `injectQueries` has one computed more than `injectQuery` between its result and its observer. */
const MOST_STEPS = 2;

/** A result is computed from what the observer last pushed into a signal, and then from its optimistic result. */
function observerBehind(result: SignalNode): Observer | undefined {
  const [pushed, optimistic] = producerList(result);
  if (!pushed || isComputed(pushed)) return undefined;
  let node = optimistic;
  for (let step = 0; node && step < MOST_STEPS; step++) {
    [node] = producerList(node);
    const value = node && storedValueOf(node);
    if (hasMethods(value, 'getOptimisticResult', 'subscribe')) return value as Observer;
  }
  return undefined;
}

function link(cache: QueryCache, links: StoreLinks): void {
  const changes = new WeakMap<Query, number | undefined>();
  let newest = links.lastChange();

  links.findSelectors((node): DelayedSelector | undefined => {
    const observer = observerBehind(node);
    if (!observer) return undefined;
    const isOne = hasMethods(observer, 'getCurrentQuery');
    const queries = (): Query[] => (isOne ? [observer.getCurrentQuery()] : observer.getQueries());
    // An app may have several clients.
    if (!queries().some((query) => cache.get(query.queryHash) === query)) return undefined;
    return {
      via: isOne ? 'injectQuery' : 'injectQueries',
      describe() {
        const select = fieldOf(observer, 'options', 'select');
        return {
          paths: queries().map((query) => childPath('', keyOf(query))),
          selector: select ? describeSelector(select) : undefined,
        };
      },
      lastChange: () => Math.max(0, ...queries().map((query) => changes.get(query) ?? 0)) || undefined,
      resultOf: (value) => (isOne ? fieldOf(value, 'data') : value),
    };
  });
  // The store's own listener came first, so a change that is new here is this query's.
  const noteChange = links.guard(({ query }: { query: Query }) => {
    if (links.lastChange() !== newest) changes.set(query, (newest = links.lastChange()));
  });
  links.onEnd(cache.subscribe(noteChange));
}

export const tanstackAngularQuery: StoreLibrary = {
  name: tanstackQuery.name,
  token: 'QueryClient',
  setUpBy: { names: ['QueryClient'], from: '@tanstack/' },
  findInService: (service) => tanstackQuery.find?.(service),
  open(client) {
    const store = tanstackQuery.open(client);
    const cache = (client as { getQueryCache(): QueryCache }).getQueryCache();
    return store && { ...store, link: (links) => link(cache, links) };
  },
};
