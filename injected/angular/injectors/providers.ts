import type { Origin, ProviderEvent } from '../../../src/protocol/events.ts';
import { injectableOf } from '../internals.ts';
import { classOfInstance, nameByMethods, tokenName } from '../naming/names.ts';
import type { Attribution } from '../naming/origins.ts';
import { packageOfToken } from '../naming/packages.ts';
import { type Consumer, type Provider, type Scope, valueOf } from '../records.ts';
import type { Tracker } from '../tracker.ts';

/** What is known of a provider before any instance of its injector exists. */
export interface ProviderPlan
  extends Attribution, Pick<ProviderEvent, 'recipe' | 'multi' | 'view' | 'inferred' | 'package'> {
  token: unknown;
  name: string;
  tokenId: number;
  providedInRoot: true | undefined;
  unnamed: boolean;
}

/** Classes that a library makes for the app, all under one name. */
const GENERIC_NAMES = new Set(['SignalStore', 'anonymous class', 'unnamed token']);

export function planProvider(
  tracker: Tracker,
  token: unknown,
  how: Pick<ProviderEvent, 'recipe' | 'multi' | 'view'>,
): ProviderPlan {
  const isMinified = typeof token === 'function' && !tracker.discovery.development;
  const knownName = isMinified ? nameByMethods(token) : undefined;
  const name = knownName ?? tokenName(token);
  const unnamed = (isMinified && !knownName) || GENERIC_NAMES.has(name);
  // The app made such a class, though with a library's function.
  const attribution =
    name === 'SignalStore' ? { origin: undefined, presumed: false } : tracker.origins.ofToken(token);
  return {
    ...how,
    ...attribution,
    package: packageOfToken(token, name, attribution.origin),
    token,
    name,
    tokenId: tracker.stream.identityOf(token),
    providedInRoot: injectableOf(token)?.providedIn === 'root' || undefined,
    inferred: knownName !== undefined || undefined,
    unnamed,
  };
}

export function declareProvider(
  tracker: Tracker,
  scope: Scope,
  plan: ProviderPlan,
  holder: object,
  key: Provider['key'],
): Provider {
  const facts: ProviderEvent = {
    type: 'provider',
    id: tracker.stream.nextId(),
    scope: scope.facts.id,
    token: plan.name,
    tokenId: plan.tokenId,
    kind: 'injectable',
    created: false,
    recipe: plan.recipe,
    multi: plan.multi,
    view: plan.view,
    providedInRoot: plan.providedInRoot,
    origin: plan.origin,
    package: plan.package,
    inferred: plan.inferred,
  };
  tracker.stream.emit(facts);
  const { token, presumed, unnamed } = plan;
  const provider: Provider = {
    facts,
    batch: tracker.batch,
    scope,
    token,
    holder,
    key,
    adopt: undefined,
    presumed,
    unnamed,
    consumer: undefined,
    fields: undefined,
    watched: false,
    removed: false,
  };
  tracker.clues.provider(provider);
  return provider;
}

/** Says that the provider's value now exists. Its state is taken in once its injections are. */
export function markCreated(tracker: Tracker, provider: Provider, value: unknown): void {
  provider.adopt = undefined;
  tracker.amend(provider, { created: true });
  const { origin, recipe } = provider.facts;
  if (origin === 'app' || recipe === 'class' || recipe === 'useExisting') return;
  // Whoever owns the token, the app may have given it a class of its own.
  const type = classOfInstance(value);
  const attribution = type && tracker.origins.ofToken(type);
  if (type && recipe === 'useClass' && attribution?.origin !== 'framework')
    tracker.clues.implementation(provider, type);
  if (attribution?.origin === 'app' && recipe === 'useClass') setOrigin(tracker, provider, 'app');
  else if (attribution?.origin === 'library' && recipe === 'useClass' && !origin && !attribution.presumed)
    setOrigin(tracker, provider, 'library');
  else if (attribution?.origin === 'framework' && !attribution.presumed) provider.presumed = false;
}

function setOrigin(tracker: Tracker, provider: Provider, origin: Origin | undefined): void {
  provider.presumed = false;
  if (origin === provider.facts.origin) return;
  tracker.amend(provider, { origin, package: undefined });
  const definition = provider.consumer?.definition;
  if (definition && definition.facts.origin !== origin)
    tracker.amend(definition, { origin, package: undefined });
}

/** Whose code a consumer is. A store counts as the app's for what is in it, but its code is a library's. */
function originOfCode({ provider, definition }: Consumer): Origin | undefined {
  if (!provider) return definition?.facts.origin;
  return provider.facts.store ? 'library' : provider.facts.origin;
}

/** The app has injected it, and with it all that it injects. */
function dropPresumption(tracker: Tracker, first: Provider): void {
  const providers = new Set([first]);
  for (const provider of providers) {
    const { origin } = provider.facts;
    setOrigin(tracker, provider, tracker.origins.onceInjected(origin));
    if (provider.facts.origin === origin) continue;
    if (provider.facts.created) tracker.state.watch(provider, valueOf(provider));
    for (const tie of provider.consumer?.ties ?? []) if (tie.provider.presumed) providers.add(tie.provider);
  }
}

/** Who injects a provider says something about whose it is, where its token does not. */
export function learnOrigin(tracker: Tracker, provider: Provider, injector: Consumer): void {
  if (provider.facts.origin !== undefined && !provider.presumed) return;
  const { development } = tracker.discovery;
  const asker = originOfCode(injector);
  if (provider.presumed) {
    if (asker === 'app' || (asker === undefined && !development)) dropPresumption(tracker, provider);
  } else if (development && asker === 'app') {
    // A library hands the app instances of plain classes, such as a dialog's reference. Those stay unknown.
    if (typeof provider.token !== 'function') setOrigin(tracker, provider, asker);
    if (provider.scope.facts.name !== 'Injector.create') tracker.state.watchFields(provider);
  } else if (development && asker !== undefined) {
    setOrigin(tracker, provider, asker);
    provider.presumed = injector.provider?.presumed === true;
  }
}

export function removeProvider(tracker: Tracker, provider: Provider): void {
  provider.removed = true;
  tracker.stores.end(provider);
  if (provider.consumer) tracker.consumers.remove(provider.consumer);
  tracker.stream.remove(provider.facts.id);
}
