import { groupBy, knownSumOf, type NonEmpty, sumOf } from '../group-by.ts';
import { setOffBy } from '../model/account.ts';
import { type RenderCounts, sumCounts } from '../model/cost.ts';
import { describeSource } from '../model/describe.ts';
import { nameOf } from '../model/entities.ts';
import { identityOf } from '../model/identity.ts';
import type { Model } from '../model/model.ts';
import { appOwnersOf, libraryCountsOf, mayBeAppsOwn, nearestOwn } from '../model/origins.ts';
import type { Consumer, Provider } from '../model/records.ts';
import type { SourceLocation } from '../protocol/events.ts';

/** The instances of one component or provider, added up. */
export interface Tally extends RenderCounts {
  name: string;
  source?: SourceLocation;
  /** The component above it, or the scope that provides it. Empty where places are not told apart. */
  place: string;
  instances: number;
  /** Providers only. */
  changes?: number;
  /** Providers only: all that their changes set off. */
  withDescendants?: RenderCounts;
  /** The package, for what is not the app's own. */
  library?: string;
  /** For one of the app's components that rendered a library's: the two together. */
  withLibraries?: RenderCounts;
}

export function totalOf(tally: Tally): RenderCounts {
  return tally.withDescendants ?? tally.withLibraries ?? tally;
}

/** Names each tally, with its place in the source where another of them has the same name. */
export function namer(tallies: Tally[]): (tally: Tally) => string {
  const byName = groupBy(tallies, ({ name }) => name);
  return ({ name, source }) =>
    source && byName.get(name)!.length > 1 ? `${name} (${describeSource(source)})` : name;
}

export function addUp(tallies: Tally[], name: string, place = ''): Tally {
  return {
    name,
    place,
    instances: sumOf(tallies, ({ instances }) => instances),
    ...sumCounts(tallies),
    changes: knownSumOf(tallies, ({ changes }) => changes),
    withDescendants: tallies[0]?.withDescendants && sumCounts(tallies.map(totalOf)),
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

function libraryOf(entity: Provider | Consumer['definition']): string | undefined {
  if (mayBeAppsOwn(entity)) return undefined;
  const { origin, package: name } = entity.facts;
  return name ?? (origin === 'framework' ? 'the framework' : 'a library');
}

/** The app's own first, and the most wasteful of them first. */
export function componentTallies(model: Model, byPlace = false): Tally[] {
  const components = [...model.consumers].filter(({ definition }) => definition.facts.kind === 'component');
  const inLibraries = libraryCountsOf(appOwnersOf(model));
  const placeOf = ({ parent }: Consumer): string => (byPlace && parent ? nameOf(nearestOwn(parent)) : '');
  const tallyOf = (same: NonEmpty<Consumer>): Tally => {
    const [{ definition }] = same;
    const beneath = same.flatMap((consumer) => inLibraries.get(consumer) ?? []);
    return {
      name: definition.facts.name,
      source: definition.facts.source,
      place: placeOf(same[0]),
      instances: same.length,
      ...sumCounts(same),
      library: libraryOf(definition),
      withLibraries: beneath[0] && sumCounts([...same, ...beneath]),
    };
  };
  const groups = groupBy(components, (it) => (byPlace ? `${placeOf(it)}\n` : '') + identityOf(it.definition));
  return [...groups.values()].map(tallyOf).sort(compareTallies);
}

/** A provider's renders are those of its readers that it caused. The app's own come first. */
export function providerTallies(model: Model, byPlace = false): Tally[] {
  const placeOf = ({ scope }: Provider): string => (byPlace ? scope.facts.name : '');
  const tallyOf = (same: NonEmpty<Provider>): Tally => ({
    name: same[0].facts.token,
    source: same[0].facts.source,
    place: placeOf(same[0]),
    instances: same.length,
    renders: sumOf(same, ({ renders }) => renders),
    wasted: sumOf(same, ({ wasted }) => wasted),
    changes: sumOf(same, ({ changes }) => changes),
    withDescendants: sumCounts([setOffBy(same)]),
    library: libraryOf(same[0]),
  });
  const groups = groupBy(model.providers, (it) => `${placeOf(it)}\n${identityOf(it)}`);
  return [...groups.values()].map(tallyOf).sort(compareTallies);
}
