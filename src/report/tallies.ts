import { groupBy, knownSumOf, sumOf } from '../group-by.ts';
import { type RenderCounts, sumCounts } from '../model/cost.ts';
import { nameOf } from '../model/entities.ts';
import type { Model } from '../model/model.ts';
import { appOwnersOf, libraryCountsOf, mayBeAppsOwn, nearestOwn } from '../model/origins.ts';
import type { Consumer, Provider } from '../model/records.ts';

/** The instances of one component or provider, added up. */
export interface Tally extends RenderCounts {
  name: string;
  /** The component above it, or the scope that provides it. Empty where places are not told apart. */
  place: string;
  instances: number;
  /** Providers only. */
  changes?: number;
  /** The package, for what is not the app's own. */
  library?: string;
  /** For one of the app's components that rendered a library's: the two together. */
  withLibraries?: RenderCounts;
}

export function totalOf(tally: Tally): RenderCounts {
  return tally.withLibraries ?? tally;
}

export function addUp(tallies: Tally[], name: string, place = ''): Tally {
  return {
    name,
    place,
    instances: sumOf(tallies, ({ instances }) => instances),
    ...sumCounts(tallies),
    changes: knownSumOf(tallies, ({ changes }) => changes),
    library: tallies.every(({ library }) => library) ? tallies[0]?.library : undefined,
    withLibraries: tallies.some(({ withLibraries }) => withLibraries)
      ? sumCounts(tallies.map(totalOf))
      : undefined,
  };
}

function compareTallies(a: Tally, b: Tally): number {
  const [first, second] = [totalOf(a), totalOf(b)];
  return (
    Number(a.library !== undefined) - Number(b.library !== undefined) ||
    second.wasted - first.wasted ||
    second.renders - first.renders ||
    (b.changes ?? 0) - (a.changes ?? 0)
  );
}

function grouped(tallies: Tally[], byPlace: boolean): Tally[] {
  // The app's `Button` is not its UI kit's.
  const keyOf = ({ name, place, library }: Tally): string =>
    `${name}\n${byPlace ? place : ''}\n${library ?? ''}`;
  return [...groupBy(tallies, keyOf).values()]
    .map((same) => addUp(same, same[0].name, byPlace ? same[0].place : ''))
    .sort(compareTallies);
}

function libraryOf(entity: Provider | Consumer['definition']): string | undefined {
  if (mayBeAppsOwn(entity)) return undefined;
  const { origin, package: name } = entity.facts;
  return name ?? (origin === 'framework' ? 'the framework' : 'a library');
}

/** The app's own first, and the most wasteful of them first. */
export function componentTallies(model: Model, byPlace = false): Tally[] {
  const components = [...model.consumers].filter(({ definition }) => definition.facts.kind === 'component');
  const inLibraries = libraryCountsOf(appOwnersOf(model));
  const tallyOf = (consumer: Consumer): Tally => {
    const { renders, wasted, ms } = consumer;
    const beneath = inLibraries.get(consumer);
    return {
      name: nameOf(consumer),
      place: byPlace && consumer.parent ? nameOf(nearestOwn(consumer.parent)) : '',
      instances: 1,
      renders,
      wasted,
      ms,
      library: libraryOf(consumer.definition),
      withLibraries: beneath && sumCounts([consumer, beneath]),
    };
  };
  return grouped(components.map(tallyOf), byPlace);
}

/** A provider's renders are those that it caused. The app's own come first. */
export function providerTallies(model: Model, byPlace = false): Tally[] {
  const tallyOf = (provider: Provider): Tally => {
    const { facts, scope, renders, wasted, changes } = provider;
    const library = libraryOf(provider);
    return { name: facts.token, place: scope.facts.name, instances: 1, renders, wasted, changes, library };
  };
  return grouped([...model.providers].map(tallyOf), byPlace);
}
