// SWR keeps each key's data in a cache, which is a `Map` unless the app brings another.
import type { StoreUse } from '../../../src/protocol/events.ts';
import { childPath } from '../../../src/protocol/paths.ts';
import { entriesOf } from '../../values/children.ts';
import { fieldOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { watchSet } from '../../wrappers/collection-trap.ts';
import { observedEntries } from '../observed-entries.ts';
import type { HookSelection, Store, StoreLibrary } from '../store-library.ts';

const FIELDS = ['data', 'error', 'isLoading', 'isValidating'];
const NAMED_BY: StoreUse = { as: 'result', names: ['useSWR', 'useSWRImmutable', 'useSWRInfinite'] };

/** SWR writes the key `["user", 1]` as `@"user",1,`. It shows as `user/1`. */
function nameOfKey(key: string): string {
  if (!/^[@#]/.test(key)) return key;
  // A text must stay as it is, or a secret in it would not be found again.
  return key.replace(/"((?:[^"\\]|\\.)*)"|[@#]|,+$|(,+)/g, (_, text = '', commas) => (commas ? '/' : text));
}

function open(cache: object): Store | undefined {
  if (!(cache instanceof Map)) return undefined;
  const entries = Object.create(null) as Record<string, unknown>;
  const stateOf = (entry: unknown): object =>
    Object.fromEntries(FIELDS.map((key) => [key, fieldOf(entry, key)]));
  for (const [key, entry] of entriesOf(cache)) entries[nameOfKey(String(key))] = stateOf(entry);
  return {
    name: 'SWR cache',
    state: () => entries,
    watch: (report) =>
      watchSet(
        cache,
        report.guard((key, entry) => {
          const name = nameOfKey(String(key));
          const [before, after] = [entries[name], stateOf(entry)];
          if (FIELDS.every((field) => fieldOf(before, field) === fieldOf(after, field))) return;
          entries[name] = after;
          report.changedAt(childPath('', name), before, after);
        }),
      ),
  };
}

export const swr: StoreLibrary = {
  name: 'SWR',
  open,
  // `useSWR` keeps the fields that were read in a ref. Then it memoises two hooks on `[cache, key]`, and subscribes.
  selections: ({ hooks }) =>
    hooks.flatMap((slot, index): HookSelection[] => {
      const [cache, key] = hooks[index - 1]?.deps ?? [];
      const config = fieldOf(hooks[index - 4]?.value, 'current');
      if (slot.kind !== 'external' || !isObject(cache) || fieldOf(config, 'cache') !== cache) return [];
      const read = fieldOf(hooks[index - 3]?.value, 'current');
      const path = childPath('', nameOfKey(String(key)));
      const paths = FIELDS.filter((field) => fieldOf(read, field)).map((field) => childPath(path, field));
      const result = fieldOf(slot.value, 'data');
      // A second subscription only tells whether React is hydrating.
      const next = hooks.slice(index + 1).find(({ kind }) => kind === 'external');
      const isHydration = typeof fieldOf(next?.value, 'current') === 'boolean';
      return [
        { handle: key ? cache : undefined, via: 'useSWR', slot, result, paths, namedBy: NAMED_BY },
        ...(isHydration ? [{ via: 'useSWR', slot: next!, result: undefined }] : []),
      ];
    }),
};

/** Version 1 keeps its key, its fetcher and its config in refs, and then a state that only makes it render. */
export const swrVersion1: StoreLibrary = {
  name: 'SWR',
  open: () => ({ ...observedEntries(), name: 'SWR cache' }),
  selections: ({ hooks }) =>
    hooks.flatMap((slot, index): HookSelection | [] => {
      const refAt = (distance: number): unknown => fieldOf(hooks[index + distance]?.value, 'current');
      const cache = slot.kind === 'state' ? fieldOf(refAt(-1), 'cache') : undefined;
      if (!isObject(cache) || typeof fieldOf(refAt(2), 'isValidating') !== 'boolean') return [];
      const key = refAt(-3);
      const paths = [childPath('', nameOfKey(String(key)))];
      const result = fieldOf(refAt(1), 'data');
      return { handle: key ? cache : undefined, via: 'useSWR', slot, result, paths, namedBy: NAMED_BY };
    }),
};
