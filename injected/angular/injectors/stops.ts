import { isObject, ownValue } from '../../values/shape.ts';
import { INJECTOR, isChainedInjector, isElementInjector, isEnvironmentInjector } from '../internals.ts';
import type { Place, Scope } from '../records.ts';
import type { Tracker } from '../tracker.ts';

/** Somewhere that a search looks: an environment injector, or an element and those above it. */
export type Stop = Scope | Place;

/**
 * The order in which a search goes on from this injector. A dynamically created component first asks the
 * injector that it was given, for what elements provide, and only then its own environment.
 */
export function stopsFrom(tracker: Tracker, start: unknown, elementsOnly = false): Stop[] {
  const stops: Stop[] = [];
  const seen = new Set<unknown>();
  /** The environment of the dynamic component itself. Those of the components around it are not searched. */
  let environment: unknown;
  let isInElements = elementsOnly;
  for (let injector = start; ;) {
    if (!isObject(injector) || seen.has(injector)) {
      if (environment === undefined) return stops;
      [injector, environment, isInElements] = [environment, undefined, false];
      seen.clear();
      continue;
    }
    seen.add(injector);
    if (isEnvironmentInjector(injector)) {
      const scope = tracker.environments.scopeOf(injector);
      if (scope) stops.push(scope);
      injector = injector.parent;
    } else if (isChainedInjector(injector)) {
      if (!isInElements) environment = injector.parentInjector;
      isInElements = true;
      injector = injector.injector;
    } else if (isElementInjector(injector)) {
      const place = tracker.places.nearest(injector._lView, injector._tNode);
      if (place) stops.push(place);
      injector = injector._lView[INJECTOR];
    } else {
      // The router's outlet has a hand-written injector. By custom, those pass on to a parent.
      injector = ownValue(injector, 'parent') ?? ownValue(injector, '_parentInjector');
    }
  }
}
