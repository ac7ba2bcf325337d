import type { ScopeEvent } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import {
  describeInjector,
  factoryOfRecord,
  isMultiMember,
  looksUncreated,
  moduleListing,
  multiMembersOf,
  onInjectorDestroyed,
  parentInjectorOf,
  recordOf,
  rootInjectorOf,
  tokensOf,
} from '../internals/environment-injectors.ts';
import { isEnvironmentInjector, isInjectorAlive } from '../internals/recognition.ts';
import type { EnvironmentInjector, InjectorRecord } from '../internals/types.ts';
import { tokenName } from '../naming/names.ts';
import { amend, declare } from '../records/declared.ts';
import { Consumer, type Provider, type Scope } from '../records/entities.ts';
import { Live } from '../wrappers.ts';
import type { Apps } from './apps.ts';
import type { Consumers } from './consumers.ts';
import type { Providers } from './providers.ts';
import { type Recipe, recipeOf, sharedRecipe } from './recipes.ts';

export interface EnvironmentCallbacks {
  /** The nearest scope at an injector's parent. That may be an element's, as with `Injector.create`. */
  scopeAt(parent: unknown): Scope | undefined;
  /** An injector is about to be declared. */
  found(injector: EnvironmentInjector): void;
  /** A provider's value was created before we knew of the provider. */
  adopt(provider: Provider, injector: EnvironmentInjector): void;
  /** A scope has been declared, with all its providers. */
  declared(scope: Scope): void;
}

const live = new Live<EnvironmentInjectors>();

/** This is made outside the class so that the hook, which stays on the injector, does not hold `this`. */
const destroyHookFor = (injector: EnvironmentInjector) => (): void =>
  live.run((part) => part.destroyed(injector));

/** The injectors that are not elements: platform, root, NgModule, route and those that the app makes. */
export class EnvironmentInjectors {
  private readonly scopes = new WeakMap<object, Scope>();
  /** An app seldom destroys what `Injector.create` made, and just drops it. Then only the garbage collector tells us. */
  private readonly dropped = new FinalizationRegistry<number[]>((ids) =>
    live.run((part) => part === this && ids.forEach((id) => this.consumers.forget(id))),
  );

  constructor(
    private readonly stream: Stream,
    private readonly apps: Apps,
    private readonly consumers: Consumers,
    private readonly providers: Providers,
    private readonly on: EnvironmentCallbacks,
  ) {
    live.set(this);
  }

  /** Declares the injector if it is new. A destroyed one has no scope. */
  scopeOf(injector: EnvironmentInjector): Scope | undefined {
    const known = this.scopes.get(injector);
    if (known || !isInjectorAlive(injector)) return known;
    // Parents are declared from the outermost in, because a recursion could overflow the stack on a long chain.
    const parents: EnvironmentInjector[] = [];
    let next = parentInjectorOf(injector);
    for (; isEnvironmentInjector(next) && !this.scopes.has(next); next = parentInjectorOf(next))
      parents.push(next);
    for (const outer of parents.reverse())
      if (!this.scopes.has(outer) && isInjectorAlive(outer)) this.add(outer);
    return this.scopes.get(injector) ?? this.add(injector);
  }

  /** A `providedIn` service gets its record only when it is first asked for. */
  providerFor(injector: EnvironmentInjector, token: unknown): Provider | undefined {
    const scope = this.scopeOf(injector);
    const record = recordOf(injector, token);
    return (
      scope && record && (scope.providers.get(token) ?? this.addProvider(injector, scope, token, record))
    );
  }

  destroyed(injector: EnvironmentInjector): void {
    const scope = this.scopes.get(injector);
    if (!scope) return;
    this.scopes.delete(injector);
    this.dropped.unregister(scope);
    this.providers.removeAllIn(scope);
    for (const id of scope.ownedIds!) this.consumers.forget(id);
  }

  private add(injector: EnvironmentInjector): Scope {
    this.on.found(injector);
    const parent = this.on.scopeAt(parentInjectorOf(injector));
    // Declaring the parent adopts its services. If one of them used this injector, it has been declared by now.
    const meanwhile = this.scopes.get(injector);
    if (meanwhile) return meanwhile;
    const description = describeInjector(injector);
    const app = !parent && description.kind === 'platform' ? this.apps.add() : this.apps.of(parent);
    const id = this.stream.nextId();
    const facts: ScopeEvent = { type: 'scope', id, app, parent: parent?.facts.id ?? null, ...description };
    const ownedIds = [id];
    const scope: Scope = { facts, batch: declare(this.stream, facts), providers: new Map(), ownedIds };
    this.scopes.set(injector, scope);
    this.dropped.register(injector, ownedIds, scope);
    onInjectorDestroyed(injector, destroyHookFor(injector));

    for (const token of tokensOf(injector)) {
      const record = recordOf(injector, token);
      if (record && !isMultiMember(token)) this.addProvider(injector, scope, token, record);
    }
    for (const provider of scope.providers.values()) provider.adopt?.();
    this.on.declared(scope);
    return scope;
  }

  private addProvider(
    injector: EnvironmentInjector,
    scope: Scope,
    token: unknown,
    record: InjectorRecord,
  ): Provider {
    const recipeFor = (key: unknown): Recipe => recipeOf(key, factoryOfRecord(recordOf(injector, key)));
    const recipes = multiMembersOf(record)?.map(recipeFor);
    const how = recipes ? { multi: true, recipe: sharedRecipe(recipes) } : { recipe: recipeFor(token) };
    const provider = this.providers.add(scope, this.providers.plan(token, how), record);
    const root =
      scope.facts.kind === 'root' || typeof token !== 'function' ? undefined : rootInjectorOf(injector);
    const isRootsToo = provider.facts.providedInRoot
      ? scope.facts.kind !== 'root'
      : root && recordOf(root, token);
    const module = isRootsToo && moduleListing(injector, token);
    if (module) {
      const importedAgain = root && recordOf(root, module) ? true : undefined;
      amend(this.stream, provider, { listedIn: tokenName(module), importedAgain });
    }
    scope.providers.set(token, provider);
    scope.ownedIds!.unshift(provider.facts.id);
    provider.consumer = new Consumer(undefined, undefined, provider);
    if (!looksUncreated(record)) provider.adopt = (): void => this.on.adopt(provider, injector);
    return provider;
  }
}
