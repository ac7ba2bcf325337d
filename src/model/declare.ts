import type * as Events from '../protocol/events.ts';
import { selfAndAncestors, lookUp, mustFind, SenselessEvent } from './entities.ts';
import { KeyTree } from './key-tree.ts';
import type { Model } from './model.ts';
import type { Entity, EntityOf, PageDocument, Subscription } from './records.ts';

type Facts = Entity['facts'];
type OwnFields<Type extends Entity['type']> = Omit<
  EntityOf<Type>,
  'type' | 'id' | 'document' | 'facts' | 'removed'
>;

function annotated(facts: Facts, annotation: Events.AnnotationEvent | undefined): Facts {
  if (!annotation) return facts;
  const all: Record<string, unknown> = { ...facts };
  const nameKey = facts.type === 'provider' || facts.type === 'subscription' ? 'token' : 'name';
  for (const [key, value] of Object.entries(annotation))
    if (value !== undefined && key !== 'type') all[key === 'name' ? nameKey : key] = value;
  return all as Facts;
}

function upsert<Type extends Entity['type']>(
  model: Model,
  page: PageDocument,
  facts: Facts & { type: Type },
  create: () => OwnFields<Type>,
): EntityOf<Type> {
  model.structureVersion++;
  let entity = page.entities.get(facts.id);
  if (!entity) {
    const common = { type: facts.type, id: ++model.lastId, document: page, facts, removed: false };
    entity = Object.assign(create(), common) as unknown as Entity;
    page.entities.set(facts.id, entity);
  } else if (entity.type === facts.type) {
    entity.facts = annotated(facts, entity.annotation);
  } else {
    throw new SenselessEvent(`the id ${facts.id} is taken by a ${entity.type}`);
  }
  return entity as EntityOf<Type>;
}

function parentFor<Type extends 'scope' | 'consumer'>(
  page: PageDocument,
  type: Type,
  facts: { id: number; parent: number | null },
): EntityOf<Type> | null {
  const parent = facts.parent === null ? null : mustFind(page, type, facts.parent);
  type Node = { parent: Node | null };
  const known: Node | undefined = lookUp(page, type, facts.id);
  if (known && known.parent !== parent && selfAndAncestors<Node>(parent).includes(known)) {
    throw new SenselessEvent(`a ${type} cannot be inside itself`);
  }
  return parent;
}

export function declareApp(model: Model, page: PageDocument, facts: Events.AppEvent): void {
  model.apps.add(upsert(model, page, facts, () => ({})));
}

export function declareDefinition(model: Model, page: PageDocument, facts: Events.DefinitionEvent): void {
  upsert(model, page, facts, () => ({}));
}

export function declareScope(model: Model, page: PageDocument, facts: Events.ScopeEvent): void {
  const app = mustFind(page, 'app', facts.app);
  const parent = parentFor(page, 'scope', facts);
  const scope = upsert(model, page, facts, () => ({ app, parent, providers: new Set() }));
  scope.parent = parent;
  if (facts.kind === 'provider' && facts.host !== undefined && !model.scopes.has(scope))
    if (!page.hostedScopes.get(facts.host)?.push(scope)) page.hostedScopes.set(facts.host, [scope]);
  model.scopes.add(scope);
}

export function declareProvider(model: Model, page: PageDocument, facts: Events.ProviderEvent): void {
  const scope = mustFind(page, 'scope', facts.scope);
  const provider = upsert(model, page, facts, () => ({
    scope,
    subscriptions: new Set(),
    changes: 0,
    identityChanges: 0,
    stateCopies: 0,
    refusedChanges: 0,
    changedPaths: new Map(),
    recreatedPaths: new Map(),
    changedInPlace: new Set<string>(),
    writers: new Map(),
    memos: new Map(),
    changeSets: new Map(),
    emitted: new Map(),
    chains: new Set(),
    renders: 0,
    wasted: 0,
    ms: undefined,
    wastedMs: 0,
    estimated: false,
    caused: new Map(),
    causedBy: new KeyTree(),
    history: [],
  }));
  if (provider.scope !== scope) provider.scope.providers.delete(provider);
  provider.scope = scope;
  scope.providers.add(provider);
  model.providers.add(provider);
  if (!page.firstProviders.has(facts.tokenId)) page.firstProviders.set(facts.tokenId, provider);
}

export function declareConsumer(model: Model, page: PageDocument, facts: Events.ConsumerEvent): void {
  const app = mustFind(page, 'app', facts.app);
  const definition = mustFind(page, 'definition', facts.definition);
  const parent = parentFor(page, 'consumer', facts);
  const scope = facts.scope === null ? null : mustFind(page, 'scope', facts.scope);
  const consumer = upsert(model, page, facts, () => ({
    app,
    definition,
    parent,
    scope,
    subscriptions: [],
    renders: 0,
    mounts: 0,
    wasted: 0,
    unread: 0,
    sameOutput: 0,
    unknown: 0,
    ms: undefined,
    wastedMs: 0,
    estimatedMs: undefined,
    lastRender: undefined,
    lastPattern: undefined,
    lastShare: undefined,
    lastChain: undefined,
    lastChainForChildren: undefined,
    hooks: undefined,
  }));
  Object.assign(consumer, { definition, parent, scope });
  model.consumers.add(consumer);
}

function markTwins(added: Subscription): void {
  const observable = added.facts.listens?.observable;
  if (observable === undefined) return;
  const twin = added.consumer.subscriptions.findLast(
    ({ facts, provider }) => facts.listens?.observable === observable && provider === added.provider,
  );
  if (twin && !twin.removed) twin.hadTwin = added.hadTwin = true;
}

export function declareSubscription(model: Model, page: PageDocument, facts: Events.SubscriptionEvent): void {
  const consumer = mustFind(page, 'consumer', facts.consumer);
  const provider = facts.provider === null ? null : mustFind(page, 'provider', facts.provider);
  const subscription = upsert(model, page, facts, () => ({
    consumer,
    provider,
    madeAfterRenders: consumer.renders,
    renders: 0,
    wasted: 0,
    leaked: false,
    hadTwin: false,
    selection: undefined,
  }));
  if (!model.subscriptions.has(subscription)) {
    markTwins(subscription);
    if (facts.missing === 'failed')
      subscription.elsewhere = [...model.providers].filter(
        (it) => it.document === page && it.facts.tokenId === facts.tokenId && it.facts.created && !it.removed,
      );
    consumer.subscriptions.push(subscription);
  }
  if (subscription.provider !== provider) subscription.provider?.subscriptions.delete(subscription);
  subscription.provider = provider;
  subscription.removed = false;
  provider?.subscriptions.add(subscription);
  model.subscriptions.add(subscription);
}

export function declareSignal(model: Model, page: PageDocument, facts: Events.SignalEvent): void {
  const isNew = !page.entities.has(facts.id);
  const owner = lookUp(page, 'consumer', facts.owner) ?? lookUp(page, 'provider', facts.owner);
  const signal = upsert(model, page, facts, () => ({
    owner,
    runs: 0,
    sameRuns: 0,
    value: undefined,
    isStale: false,
    writes: new Map(),
  }));
  if (owner && isNew) (owner.signals ??= []).push(signal);
  if (owner?.removed) signal.removed = true;
  model.signals.add(signal);
}

export function annotate(model: Model, page: PageDocument, annotation: Events.AnnotationEvent): void {
  const entity = page.entities.get(annotation.id);
  if (!entity || entity.type === 'app' || entity.type === 'consumer') return;
  const given = Object.entries(annotation).filter(([, value]) => value !== undefined);
  entity.annotation = { ...entity.annotation, ...(Object.fromEntries(given) as Events.AnnotationEvent) };
  // A library's provider can turn out to hold a store that the app declares.
  const isAppsStore = entity.type === 'provider' && annotation.origin === 'app';
  if (isAppsStore) delete entity.annotation.package;
  const facts = isAppsStore ? { ...entity.facts, package: undefined } : entity.facts;
  (entity as Entity).facts = annotated(facts, entity.annotation);
  model.structureVersion++;
}
