import type { Batch, LensEvent } from '../protocol/events.ts';
import type { Model } from './model.ts';
import type { Entity, PageDocument } from './records.ts';

const EVENTS_PER_BATCH = 5000;

function needsOf(entity: Entity): (Entity | null)[] {
  switch (entity.type) {
    case 'scope':
      return [entity.app, entity.parent];
    case 'provider':
      return [entity.scope];
    case 'consumer':
      return [entity.app, entity.definition, entity.parent, entity.scope];
    case 'subscription':
      return [entity.consumer, entity.provider];
    case 'signal':
      return [entity.owner ?? null];
    default:
      return [];
  }
}

/** What is there now and what that refers to, each after what it needs. No recursion: trees can be very deep. */
export function entitiesInUse(page: PageDocument): Set<Entity> {
  const ordered = new Set<Entity>();
  for (const root of page.entities.values()) {
    if (root.removed && !(root.type === 'subscription' && root.leaked)) continue;
    const stack = [root];
    for (let entity = stack.at(-1); entity; entity = stack.at(-1)) {
      const need = needsOf(entity).find((candidate) => candidate && !ordered.has(candidate));
      if (need) stack.push(need);
      else ordered.add(stack.pop()!);
    }
  }
  return ordered;
}

function eventsOf(model: Model, page: PageDocument): LensEvent[] {
  const entities = [...entitiesInUse(page)];
  const gone = entities.filter((entity) => entity.removed && entity.type !== 'subscription');
  const leaks = entities.filter((entity) => entity.type === 'subscription' && entity.leaked);
  // A gap with a count is about things that happened, and those are left behind.
  const gaps = [...model.gaps.values()].filter(
    (gap) => gap.stream === page.stream && gap.count === undefined,
  );
  const files = [...page.files].map(([url, fingerprint]) => ({ url, fingerprint }));
  return [
    page.facts,
    ...(files.length > 0 ? [{ type: 'files', files } as const] : []),
    ...entities.flatMap(({ facts, annotation }) => (annotation ? [facts, annotation] : [facts])),
    { type: 'remove', ids: gone.map(({ facts }) => facts.id), time: page.facts.time },
    ...leaks.map(({ facts }): LensEvent => ({ type: 'leak', subscription: facts.id })),
    ...gaps.map(({ code, message, reload }): LensEvent => ({ type: 'gap', code, message, reload })),
  ];
}

/** The batches that declare what is on the page now, with no counts. A recording begins with them. */
export function snapshotOf(model: Model): Batch[] {
  const batches: Batch[] = [];
  for (const page of model.documents.values()) {
    const events = page.closed ? [] : eventsOf(model, page);
    for (let start = 0; start < events.length; start += EVENTS_PER_BATCH) {
      batches.push({
        stream: page.stream,
        snapshot: true,
        events: events.slice(start, start + EVENTS_PER_BATCH),
      });
    }
  }
  return batches;
}
