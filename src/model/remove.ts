import type { Model } from './model.ts';
import type { Entity, PageDocument } from './records.ts';

/** Marks an entity, and what goes with it, as gone. It stays in the model with its counts. */
export function remove(model: Model, entity: Entity): void {
  if (entity.type === 'subscription') entity.leaked = false;
  model.structureVersion++;
  if (entity.removed) return;
  entity.removed = true;
  model.removedCount++;
  if ('signals' in entity) for (const signal of entity.signals ?? []) remove(model, signal);
  if (entity.type === 'scope') {
    for (const provider of entity.providers) remove(model, provider);
  } else if (entity.type === 'consumer') {
    for (const subscription of entity.subscriptions) if (!subscription.removed) remove(model, subscription);
  }
}

export function closeDocument(model: Model, page: PageDocument): void {
  if (page.closed) return;
  page.closed = true;
  model.structureVersion++;
}

/** Whether it is on the page now. */
export function isPresent(entity: Entity): boolean {
  return !entity.removed && !entity.document.closed;
}
