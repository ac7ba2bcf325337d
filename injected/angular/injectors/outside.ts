import { type ClassDefinition, domNodeAt, INJECTOR, TVIEW, VERSION_ATTRIBUTE } from '../internals.ts';
import type { Place, Scope } from '../records.ts';
import type { Tracker } from '../tracker.ts';
import type { Stop } from './stops.ts';

const isPlace = (stop: Stop): stop is Place => 'view' in stop;

/** A standalone component's own injector only holds what its imports provide. */
const isStandalone = ({ facts }: Scope): boolean =>
  facts.name.startsWith('Standalone[') || facts.name === 'Environment injector';

/** The first injector that is more than that, after the last element that a search from here would ask. */
function environmentOf(stops: Stop[]): Scope | undefined {
  return stops
    .slice(stops.findLastIndex(isPlace) + 1)
    .find((stop): stop is Scope => !isPlace(stop) && !isStandalone(stop));
}

/**
 * Hangs a dynamically created component into the tree. It searches both the elements around it and its own
 * environment, and a tree has room for one parent: the elements, unless it has an environment of its own, as a
 * lazy route does.
 */
export function attachToOutside(tracker: Tracker, place: Place): void {
  const { places } = tracker;
  const stops = places.stopsAfter(place.view[INJECTOR]);
  const [first] = stops;
  const outer = stops.find(isPlace);
  const environment = environmentOf(stops);
  place.componentAbove = outer?.component ?? outer?.componentAbove;
  if (first && !isPlace(first)) {
    place.nearestScope = first;
  } else if (
    outer?.nearestScope?.facts.kind === 'element' &&
    environment === environmentOf(places.stopsAfter(outer.view[INJECTOR]))
  ) {
    place.above = outer;
    place.nearestScope = outer.nearestScope;
  } else {
    place.nearestScope =
      (stops[stops.findLastIndex(isPlace) + 1] as Scope | undefined) ?? outer?.nearestScope;
  }
  const host = domNodeAt(place.view, place.node.index);
  const version = host instanceof Element ? host.getAttribute(VERSION_ATTRIBUTE) : null;
  if (version === null || !place.nearestScope) return;
  places.rootHosts.add(host as Element);
  tracker.environments.setVersion(place.nearestScope.facts.app, version);
  tracker.origins.noteRoot(
    place.view[TVIEW].data[place.node.directiveStart + place.node.componentOffset] as ClassDefinition,
  );
}
