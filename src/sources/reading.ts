import type { AnnotationEvent, Attribution } from '../protocol/events.ts';
import type { Place } from './place.ts';

/** What the page's scripts and their maps say to one question. */
export interface Reading extends Omit<AnnotationEvent, 'type' | 'id' | 'source'> {
  place?: Place;
}

/** A place and whose it is. With no place, `author` may still tell that. */
export function located(place: Place | undefined, author: Attribution = {}): Reading | undefined {
  const { origin, package: packageName } = place ?? author;
  return place || origin ? { origin, package: packageName, place } : undefined;
}
