import { groupBy, knownSumOf, sumOf } from '../group-by.ts';
import { type Consumer, nameOf, nearestOwn, type Provider, wastedOf } from '../model/entities.ts';
import type { Model } from '../model/model.ts';

/** The instances of one component or provider, added up. */
export interface Tally {
  name: string;
  /** The component above it, or the scope that provides it. Empty where places are not told apart. */
  place: string;
  instances: number;
  renders: number;
  wasted: number;
  /** Components only, and only where the build times renders. */
  ms?: number;
  /** Providers only. */
  changes?: number;
}

export function addUp(tallies: Tally[], name: string, place = ''): Tally {
  return {
    name,
    place,
    instances: sumOf(tallies, ({ instances }) => instances),
    renders: sumOf(tallies, ({ renders }) => renders),
    wasted: sumOf(tallies, ({ wasted }) => wasted),
    ms: knownSumOf(tallies, ({ ms }) => ms),
    changes: knownSumOf(tallies, ({ changes }) => changes),
  };
}

function grouped(tallies: Tally[], byPlace: boolean): Tally[] {
  return [...groupBy(tallies, ({ name, place }) => (byPlace ? `${name}\n${place}` : name)).values()]
    .map((same) => addUp(same, same[0].name, byPlace ? same[0].place : ''))
    .sort((a, b) => b.wasted - a.wasted || b.renders - a.renders || (b.changes ?? 0) - (a.changes ?? 0));
}

/** Most wasteful first. */
export function componentTallies(model: Model, byPlace = false): Tally[] {
  const components = [...model.consumers].filter(({ definition }) => definition.facts.kind === 'component');
  const tallyOf = (consumer: Consumer): Tally => ({
    name: nameOf(consumer),
    place: byPlace && consumer.parent ? nameOf(nearestOwn(consumer.parent)) : '',
    instances: 1,
    renders: consumer.renders,
    wasted: wastedOf(consumer),
    ms: consumer.ms,
  });
  return grouped(components.map(tallyOf), byPlace);
}

/** A provider's renders are those that it caused. */
export function providerTallies(model: Model, byPlace = false): Tally[] {
  const tallyOf = ({ facts, scope, renders, wasted, changes }: Provider): Tally => ({
    name: facts.token,
    place: scope.facts.name,
    instances: 1,
    renders,
    wasted,
    changes,
  });
  return grouped([...model.providers].map(tallyOf), byPlace);
}
