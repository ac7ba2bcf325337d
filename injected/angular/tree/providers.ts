import type { Origin, ProviderEvent } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { isObject } from '../../values/shape.ts';
import type { AngularBuild } from '../discovery/discovery.ts';
import { compiledDefOf, injectableOf } from '../internals/defs.ts';
import type { ClassClues } from '../naming/class-clues.ts';
import { classOfInstance, nameByMethods, tokenName } from '../naming/names.ts';
import type { Origins } from '../naming/origins.ts';
import { packageOfToken } from '../naming/packages.ts';
import { amend, declare } from '../records/declared.ts';
import type { Consumer, Provider, ProviderPlan, Scope } from '../records/entities.ts';
import type { Consumers } from './consumers.ts';

/** Classes that a library makes for the app, all under one name. */
const GENERIC_NAMES = new Set(['SignalStore', 'anonymous class', 'unnamed token']);

export interface ProviderCallbacks {
  /** It was taken for Angular's or a library's, and has turned out not to be. */
  presumptionDropped(provider: Provider): void;
  /** Nothing says whose it is, but the app's own code injects it. */
  injectedByApp(provider: Provider): void;
  removed(provider: Provider): void;
}

/** Whose code a consumer is. A store counts as the app's for what is in it, but its code is a library's. */
function originOfCode({ provider, definition }: Consumer): Origin | undefined {
  if (!provider) return definition?.facts.origin;
  return provider.facts.store ? 'library' : provider.facts.origin;
}

/** The app may keep the value, which leads to its provider. That must not lead on to the view and all that was in it. */
function release(provider: Provider): void {
  provider.holder = { factory: undefined, value: undefined, multi: undefined };
  provider.slot = provider.consumer = provider.adopt = undefined;
}

/** Declares providers, and learns whose each one is. */
export class Providers {
  private readonly byValue = new WeakMap<object, Provider>();

  constructor(
    private readonly stream: Stream,
    private readonly build: AngularBuild,
    private readonly origins: Origins,
    private readonly clues: ClassClues,
    private readonly consumers: Consumers,
    private readonly on: ProviderCallbacks,
  ) {}

  /** The first provider of this value. Those that alias it share its state. */
  ofValue(value: unknown): Provider | undefined {
    return isObject(value) ? this.byValue.get(value) : undefined;
  }

  /** Makes this the provider that `ofValue` gives, unless the value has one or is a library's directive. */
  claim(provider: Provider, value: object): boolean {
    if (this.byValue.get(value)?.removed === false) return false;
    if (compiledDefOf(classOfInstance(value)) && provider.facts.origin !== 'app') return false;
    this.byValue.set(value, provider);
    return true;
  }

  plan(token: unknown, how: Pick<ProviderEvent, 'recipe' | 'multi' | 'view'>): ProviderPlan {
    const isMinified = typeof token === 'function' && !this.build.development;
    const knownName = isMinified ? nameByMethods(token) : undefined;
    const name = knownName ?? tokenName(token);
    // The class `SignalStore` is written in NgRx, but it is the app that calls `signalStore` to make one.
    const attribution =
      name === 'SignalStore' ? { origin: undefined, presumed: false } : this.origins.ofToken(token);
    return {
      ...how,
      ...attribution,
      package: packageOfToken(token, name, attribution.origin),
      token,
      name,
      tokenId: this.stream.identityOf(token),
      providedInRoot: injectableOf(token)?.providedIn === 'root' || undefined,
      inferred: knownName !== undefined || undefined,
      unnamed: (isMinified && !knownName) || GENERIC_NAMES.has(name),
    };
  }

  add(scope: Scope, plan: ProviderPlan, holder: Provider['holder'], slot?: number): Provider {
    const facts: ProviderEvent = {
      type: 'provider',
      id: this.stream.nextId(),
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
    const provider: Provider = {
      facts,
      batch: declare(this.stream, facts),
      scope,
      token: plan.token,
      holder,
      slot,
      adopt: undefined,
      presumed: plan.presumed,
      unnamed: plan.unnamed,
      consumer: undefined,
      fields: undefined,
      watched: false,
      removed: false,
    };
    this.clues.provider(provider);
    return provider;
  }

  markCreated(provider: Provider, value: unknown): void {
    provider.adopt = undefined;
    amend(this.stream, provider, { created: true });
    const { origin, recipe } = provider.facts;
    if (origin === 'app' || recipe === 'class' || recipe === 'useExisting') return;
    // Whoever owns the token, the app may have given it a class of its own.
    const type = classOfInstance(value);
    const attribution = type && this.origins.ofToken(type);
    if (type && recipe === 'useClass' && attribution?.origin !== 'framework')
      this.clues.implementation(provider, type);
    if (attribution?.origin === 'app' && recipe === 'useClass') this.setOrigin(provider, 'app');
    else if (attribution?.origin === 'library' && recipe === 'useClass' && !origin && !attribution.presumed)
      this.setOrigin(provider, 'library');
    else if (attribution?.origin === 'framework' && !attribution.presumed) provider.presumed = false;
  }

  /** Where a token does not say whose a provider is, the consumer that injects it may. */
  learnOrigin(provider: Provider, consumer: Consumer): void {
    if (provider.facts.origin !== undefined && !provider.presumed) return;
    const { development } = this.build;
    const origin = originOfCode(consumer);
    if (provider.presumed) {
      if (origin === 'app' || (origin === undefined && !development)) this.dropPresumption(provider);
    } else if (development && origin === 'app') {
      // A library hands the app instances of plain classes, such as a dialog's reference. Those stay unknown.
      if (typeof provider.token !== 'function') this.setOrigin(provider, origin);
      if (provider.scope.facts.name !== 'Injector.create') this.on.injectedByApp(provider);
    } else if (development && origin !== undefined) {
      this.setOrigin(provider, origin);
      provider.presumed = consumer.provider?.presumed === true;
    }
  }

  removeAllIn(scope: Scope): void {
    for (const provider of scope.providers.values()) {
      provider.removed = true;
      this.on.removed(provider);
      if (provider.consumer) this.consumers.remove(provider.consumer);
      this.stream.remove(provider.facts.id);
      release(provider);
    }
  }

  private setOrigin(provider: Provider, origin: Origin | undefined): void {
    provider.presumed = false;
    if (origin === provider.facts.origin) return;
    amend(this.stream, provider, { origin, package: undefined });
    const definition = provider.consumer?.definition;
    if (definition && definition.facts.origin !== origin)
      amend(this.stream, definition, { origin, package: undefined });
  }

  /** The app has injected this provider, so the guess goes for it, and for all that it injects in turn. */
  private dropPresumption(first: Provider): void {
    const providers = new Set([first]);
    for (const provider of providers) {
      const { origin } = provider.facts;
      this.setOrigin(provider, this.origins.onceInjected(origin));
      if (provider.facts.origin === origin) continue;
      if (provider.facts.created) this.on.presumptionDropped(provider);
      for (const { provider: injected } of provider.consumer?.subscriptions ?? [])
        if (injected.presumed) providers.add(injected);
    }
  }
}
