import { fromJson } from '../../natives.ts';
import { childPath } from '../../../src/protocol/paths.ts';
import { fieldOf, hasMethods } from '../../values/fields.ts';
import { queryKeyText } from '../query-key.ts';
import type { HookSelection, Store, StoreLibrary } from '../store-library.ts';

export interface Query {
  queryHash: string;
  state: { data: unknown; error: unknown; status: string; fetchStatus: string };
}

export interface QueryCache {
  get(hash: string): Query | undefined;
  getAll(): Query[];
  subscribe(listener: (event: { type: string; query: Query }) => void): () => void;
}

export interface Observer {
  getCurrentQuery(): Query;
  getQueries(): Query[];
}

const keys = new WeakMap<Query, string>();

export function keyOf(query: Query): string {
  let key = keys.get(query);
  if (key !== undefined) return key;
  try {
    key = queryKeyText(fromJson(query.queryHash) as unknown[]);
  } catch {
    // The app hashes its keys in a way of its own.
    key = query.queryHash;
  }
  keys.set(query, key);
  return key;
}

function stateOf({ state: { data, error, status, fetchStatus } }: Query): object {
  return { data, error, status, fetchStatus };
}

function open(client: object): Store | undefined {
  const cache = (client as { getQueryCache(): QueryCache }).getQueryCache();
  if (!hasMethods(cache, 'getAll', 'subscribe')) return undefined;
  const queries = Object.create(null) as Record<string, unknown>;
  for (const query of cache.getAll()) queries[keyOf(query)] = stateOf(query);
  return {
    name: 'QueryClient',
    state: () => queries,
    framesToWriter: 40,
    watch: (report) =>
      cache.subscribe(
        report.guard(({ type, query }) => {
          if (type !== 'added' && type !== 'updated' && type !== 'removed') return;
          const key = keyOf(query);
          const [before, after] = [queries[key], type === 'removed' ? undefined : stateOf(query)];
          const isSame =
            before &&
            after &&
            Object.entries(after).every(([name, value]) => fieldOf(before, name) === value);
          if (isSame) return;
          if (after) queries[key] = after;
          else delete queries[key];
          report.changedAt(childPath('', key), before, after);
        }),
      ),
  };
}

export const tanstackQuery: StoreLibrary = {
  name: 'TanStack Query',
  find: (value) => (hasMethods(value, 'getQueryCache', 'getMutationCache') ? value : undefined),
  open,
  selections: ({ hooks, handles: [handle] }) =>
    hooks.flatMap((hook, index): HookSelection | HookSelection[] => {
      if (!handle || hook.kind !== 'state') return [];
      const isOne = hasMethods(hook.value, 'getCurrentQuery', 'getOptimisticResult');
      if (!isOne && !hasMethods(hook.value, 'getQueries', 'getOptimisticResult')) return [];
      const observer = hook.value as Observer;
      const slot = hooks.find((other, position) => position > index && other.kind === 'external');
      if (!slot) return [];
      const queries = isOne ? [observer.getCurrentQuery()] : observer.getQueries();
      return {
        handle,
        via: isOne ? 'useQuery' : 'useQueries',
        slot,
        libraryHooks: hooks.filter(({ deps }) => deps?.includes(observer)),
        result: isOne ? fieldOf(slot.value, 'data') : slot.value,
        selector: fieldOf(observer, 'options', 'select'),
        paths: queries.map((query) => childPath('', keyOf(query))),
      };
    }),
};
