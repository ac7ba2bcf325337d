import { groupBy, sumOf } from '../group-by.ts';
import { changesTouching } from '../model/count-change.ts';
import { nameOf } from '../model/entities.ts';
import { readsOfProvider } from '../model/reads.ts';
import type { Provider } from '../model/records.ts';
import { overlaps, pathSteps } from '../protocol/paths.ts';
import type { Finding } from './finding.ts';

const MOST_UNITS = 200;

export type Part = NonNullable<Finding['split']>[number];

/** A context cannot be split inside a list or a map. */
export function splitUnitOf(path: string): string {
  const steps = pathSteps(path);
  const firstItem = steps.findIndex((step) => /^\.?get\(|^\[[\d*]/.test(step));
  return firstItem < 0 ? path : steps.slice(0, firstItem).join('');
}

/**
 * The fewest contexts that spare every reader the changes that it does not read.
 * Paths can share a context if they have the same readers, or if they always change together.
 */
export function splitOf(providers: Provider[]): Part[] {
  const reads = providers
    .flatMap(readsOfProvider)
    .flatMap(({ consumer, paths }) =>
      (paths ?? []).map((path) => ({ reader: nameOf(consumer), unit: splitUnitOf(path) })),
    );
  const readersByUnit = [...groupBy(reads, ({ unit }) => unit)].map(([unit, group]) => ({
    unit,
    readers: [...new Set(group.map(({ reader }) => reader))],
  }));
  const changeSets = providers.flatMap((provider) =>
    [...provider.changeSets.values()].map(({ paths }) => paths),
  );
  const readUnits = readersByUnit.map(({ unit }) => unit).filter((unit) => unit !== '');
  const unreadUnits = changeSets
    .flat()
    .map(splitUnitOf)
    .filter((changed) => !readUnits.some((unit) => overlaps(unit, changed)));
  const all = [...new Set([...readUnits, ...unreadUnits])].slice(0, MOST_UNITS);
  const units = all.filter(
    (unit) => !all.some((other) => other.length > unit.length && overlaps(unit, other)),
  );

  const readersOf = (paths: string[]): string[] => {
    const matching = readersByUnit.filter(({ unit }) => paths.some((path) => overlaps(unit, path)));
    return [...new Set(matching.flatMap(({ readers }) => readers))].sort();
  };
  const touches = (paths: string[], changed: string): boolean =>
    paths.some((path) => overlaps(path, changed));
  const rhythmOf = (paths: string[]): string =>
    changeSets.map((set) => Number(set.some((changed) => touches(paths, changed)))).join('');

  const byReaders = groupBy(units, (unit) => readersOf([unit]).join('\n')).values();
  return [...groupBy(byReaders, rhythmOf).values()]
    .map((groups) => groups.flat().sort())
    .map((paths) => ({
      paths,
      readers: readersOf(paths),
      changes: sumOf(providers, (provider) => changesTouching(provider, paths).count),
    }))
    .sort((a, b) => b.changes - a.changes);
}
