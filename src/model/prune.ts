import type { Model } from './model.ts';
import type { Entity, RenderPattern } from './records.ts';
import { entitiesInUse } from './snapshot.ts';

const KEPT_STEPS = 2000;
const KEPT_RENDERS = 200_000;
const KEPT_REMOVED = 50_000;
const KEPT_INTERACTIONS = 10_000;

/** Lets go of all but the latest commits and changes. Counts and findings stay exact. */
export function pruneHistory(model: Model): void {
  if (model.updates.length > 2 * KEPT_STEPS) {
    const dropped = new Set(model.updates.splice(0, model.updates.length - KEPT_STEPS));
    for (const { provider, facts } of dropped)
      if (facts.type === 'change') provider.scope.document.changes.delete(facts.id);
    for (const provider of new Set([...dropped].map((update) => update.provider))) {
      provider.history = provider.history.filter((update) => !dropped.has(update));
      provider.recorded = undefined;
    }
  }
  if (model.lifecycle.length > 2 * KEPT_STEPS) model.lifecycle = model.lifecycle.slice(-KEPT_STEPS);
  let renders = 0;
  const lastDropped = model.commits.findLastIndex(
    (commit, index) =>
      model.commits.length - index > KEPT_STEPS ||
      ((renders += commit.renders) > KEPT_RENDERS && index < model.commits.length - 1),
  );
  model.commits.splice(0, lastDropped + 1);
}

function forget(model: Model, isForgotten: (entity: Entity) => boolean): void {
  const sweep = <Kept extends Entity>(entities: Set<Kept>): void => {
    for (const entity of entities) if (isForgotten(entity)) entities.delete(entity);
  };
  for (const entities of [
    model.apps,
    model.scopes,
    model.providers,
    model.consumers,
    model.subscriptions,
    model.signals,
  ]) {
    sweep<Entity>(entities);
  }
  for (const scope of model.scopes) sweep(scope.providers);
  for (const [key, { consumer, consumers }] of model.symptoms) {
    if (isForgotten(consumer)) model.symptoms.delete(key);
    else sweep(consumers);
  }
  for (const { hostedScopes } of model.documents.values())
    for (const [host, scopes] of hostedScopes) if (scopes.every(isForgotten)) hostedScopes.delete(host);
  for (const provider of model.providers) sweep(provider.subscriptions);
  for (const consumer of model.consumers) {
    consumer.subscriptions = consumer.subscriptions.filter((it) => !isForgotten(it));
    consumer.lastShare = consumer.lastChain = consumer.lastChainForChildren = undefined;
  }
  for (const provider of model.providers) provider.ownChain = undefined;
  model.account.forget(isForgotten);
  for (const [key, pattern] of model.patterns) {
    for (const consumer of pattern.consumers.keys())
      if (isForgotten(consumer)) pattern.consumers.delete(consumer);
    if (pattern.providers) sweep(pattern.providers);
    if (pattern.consumers.size === 0) model.patterns.delete(key);
  }
  const isKept = ({ consumers }: RenderPattern): boolean => consumers.size > 0;
  model.patternsBy.keepOnly(isKept);
  for (const pattern of model.patterns.values()) {
    pattern.followers = pattern.followers.filter(isKept);
    pattern.sources = pattern.sources.map((sources) => sources.filter(isKept));
  }
  model.structureVersion++;
}

/** Keeps a live view from growing without bound: it forgets pages that were left and, in time, removed components. */
export function pruneEntities(model: Model): void {
  const closed = [...model.documents.values()].filter((page) => page.closed);
  if (closed.length > 0) {
    forget(model, (entity) => entity.document.closed);
    for (const page of closed) model.documents.delete(page.stream);
    if (closed.some(({ facts }) => facts.top)) model.passTallies.clear();
    for (const [key, { stream }] of model.gaps)
      if (stream && !model.documents.has(stream)) model.gaps.delete(key);
    model.commits = model.commits.filter((commit) => !commit.app.document.closed);
    model.updates = model.updates.filter((update) => !update.provider.document.closed);
    model.lifecycle = model.lifecycle.filter((step) => !step.consumer.document.closed);
    model.interactions = model.interactions.filter((interaction) => !interaction.document.closed);
  }
  if (model.interactions.length > 2 * KEPT_INTERACTIONS) {
    const dropped = model.interactions.splice(0, model.interactions.length - KEPT_INTERACTIONS);
    for (const { document: page, facts } of dropped) page.interactions.delete(facts.id);
  }
  if (model.removedCount < KEPT_REMOVED) return;
  const inUse = new Set([...model.documents.values()].flatMap((page) => [...entitiesInUse(page)]));
  forget(model, (entity) => !inUse.has(entity));
  for (const page of model.documents.values()) {
    for (const entities of [page.entities, page.firstProviders])
      for (const [localId, entity] of entities) if (!inUse.has(entity)) entities.delete(localId);
  }
  model.removedCount = 0;
  model.addGap({
    code: 'limit',
    message:
      'The live view has forgotten components that were removed, with their findings. Record to keep them.',
  });
}
