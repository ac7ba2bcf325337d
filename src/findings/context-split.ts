import { groupBy, sumOf } from '../group-by.ts';
import { changesTouching } from '../model/count-change.ts';
import { identityOf } from '../model/identity.ts';
import { readsOfProvider } from '../model/reads.ts';
import type { Definition, Provider } from '../model/records.ts';
import { childPath, pathSteps } from '../protocol/paths.ts';
import { hooksFor } from './code-lines.ts';

/** Whole fields, since code that did not run may use more of a field than the recording saw. */
export interface Part {
  fields: string[];
  readers: Definition[];
  changes: number;
}

/** The field of the value that a path lies in. Empty for the whole value, and for a list or a map, which cannot be split. */
export function fieldOfPath(path: string): string {
  const [first = ''] = pathSteps(path);
  return /^\.?get\(|^\[[\d*]/.test(first) ? '' : first;
}

/** What each component reads as it renders, and what its source takes for later. */
export function fieldsByReader(
  providers: Provider[],
): Map<string, { reader: Definition; fields: Set<string> }> {
  const readers = groupBy(providers.flatMap(readsOfProvider), ({ consumer }) =>
    identityOf(consumer.definition),
  );
  return new Map(
    [...readers].map(([identity, reads]) => {
      const reader = reads[0].consumer.definition;
      const known = providers[0]!.facts.fields;
      const taken = hooksFor(reader, providers[0]!)
        .flatMap(({ takes = [] }) => takes)
        .filter((name) => known?.includes(name))
        .map((name) => childPath('', name));
      // One that uses its value only in handlers is never seen to read it.
      const read = reads.flatMap(({ paths }) => paths ?? (taken.length > 0 ? [] : '')).map(fieldOfPath);
      return [identity, { reader, fields: new Set([...read, ...taken]) }];
    }),
  );
}

/**
 * The fewest contexts that spare every reader the changes of the fields that it does not use.
 * Fields can share a context if they have the same readers, or if they always change together.
 */
export function splitOf(providers: Provider[]): Part[] {
  const uses = [...fieldsByReader(providers).values()];
  const changeSets = providers.flatMap((provider) =>
    [...provider.changeSets.values()].map(({ paths }) => new Set(paths.map(fieldOfPath))),
  );
  const all = new Set([
    ...providers.flatMap(({ facts }) => facts.fields ?? []).map((name) => childPath('', name)),
    ...providers.flatMap(({ recreatedPaths }) => [...recreatedPaths.keys()].map(fieldOfPath)),
    ...[...uses.map(({ fields }) => fields), ...changeSets].flatMap((fields) => [...fields]),
  ]);
  all.delete('');
  const touches = (some: Set<string>, fields: string[]): boolean =>
    some.has('') || fields.some((it) => some.has(it));
  const readersOf = (fields: string[]): Definition[] =>
    uses.filter((use) => touches(use.fields, fields)).map(({ reader }) => reader);
  const rhythmOf = (fields: string[]): string =>
    changeSets.map((set) => Number(touches(set, fields))).join('');

  const byReaders = groupBy(all, (field) =>
    readersOf([field])
      .map(({ id }) => id)
      .join(),
  ).values();
  return [...groupBy(byReaders, rhythmOf).values()]
    .map((groups) => groups.flat().sort())
    .map((fields) => ({
      fields,
      readers: readersOf(fields),
      changes: sumOf(providers, (provider) => changesTouching(provider, fields).count),
    }))
    .sort((a, b) => b.changes - a.changes);
}
