// Asking Apollo's cache for a query would run the app's field policies, so results are seen as components get them.
import type { StoreUse } from '../../../src/protocol/events.ts';
import { childPath, stepKey } from '../../../src/protocol/paths.ts';
import { fieldOf, hasMethods } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { queryKeyText } from '../query-key.ts';
import type { HookSelection, Store, StoreLibrary } from '../store-library.ts';

const FIELDS = ['data', 'error', 'loading'];
const MOST_QUERIES = 5000;
const NAMED_BY: StoreUse = { as: 'creation', names: ['ApolloClient'] };

const isClient = (value: unknown): value is object =>
  hasMethods(value, 'watchQuery', 'writeQuery', 'refetchQueries');

/** Such as `GetUser/{id: 1}`. A query with no name goes by its first field. */
function keyOf(state: unknown): string {
  const definitions = (fieldOf(state, 'query', 'definitions') ?? []) as unknown[];
  const operation = definitions.find((each) => fieldOf(each, 'operation') !== undefined);
  const name =
    fieldOf(operation, 'name', 'value') ??
    fieldOf(operation, 'selectionSet', 'selections', 0, 'name', 'value');
  const variables = fieldOf(state, 'observable', 'options', 'variables');
  return queryKeyText(isObject(variables) && Object.keys(variables).length > 0 ? [name, variables] : [name]);
}

function open(): Store {
  const queries = Object.create(null) as Record<string, unknown>;
  const order: string[] = [];
  return {
    state: () => queries,
    observe({ slot, paths }, report, earlier) {
      const key = stepKey(paths![0]!);
      const [before, after] = [
        queries[key],
        Object.fromEntries(FIELDS.map((it) => [it, fieldOf(slot.value, it)])),
      ];
      // A subscriber that renders for something else, or mounts late, may hold another state of the same query.
      const isNews = earlier !== undefined && earlier.slot.value !== slot.value;
      if (before && (!isNews || FIELDS.every((field) => fieldOf(before, field) === after[field]))) return;
      queries[key] = after;
      if (before) report.changedAt(paths![0]!, before, after);
      else if (order.push(key) > MOST_QUERIES) delete queries[order.shift()!];
    },
  };
}

export const apolloClient: StoreLibrary = {
  name: 'Apollo Client',
  find: (value) => [fieldOf(value, 'client')].find(isClient),
  open,
  // `useQuery` keeps its client and its query in a state, and then subscribes.
  selections: ({ hooks }) =>
    hooks.flatMap(({ kind, value }, index): HookSelection | [] => {
      const handle = kind === 'state' && fieldOf(value, 'resultData') ? fieldOf(value, 'client') : undefined;
      const slot = isClient(handle) && hooks.slice(index).find((each) => each.kind === 'external');
      if (!slot) return [];
      const [result, paths] = [fieldOf(slot.value, 'data'), [childPath('', keyOf(value))]];
      return { handle, via: 'useQuery', slot, result, paths, namedBy: NAMED_BY };
    }),
};
