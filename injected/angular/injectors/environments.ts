import type { AppEvent, ScopeEvent } from '../../../src/protocol/events.ts';
import { fieldOf } from '../../values/fields.ts';
import { isObject, ownValue } from '../../values/shape.ts';
import {
  type EnvironmentInjector,
  type InjectorRecord,
  isEnvironmentInjector,
  isModuleClass,
  providersOfModule,
} from '../internals.ts';
import { tokenName } from '../naming/names.ts';
import { Consumer, type Declared, type Provider, type Scope } from '../records.ts';
import { whileLive } from '../tap.ts';
import type { Tracker } from '../tracker.ts';
import { finishCreation } from './creation.ts';
import { tapEnvironmentClass } from './environment-taps.ts';
import { inferInjections } from './holders.ts';
import { loggedAsks } from './injection-log.ts';
import { declareProvider, planProvider, removeProvider } from './providers.ts';
import { recipeOf, sharedRecipe } from './recipes.ts';
import { stopsFrom } from './stops.ts';

const MOST_NESTED_LISTS = 10;

/** Each member of a multi provider has a record too, under its provider object. */
export const isMultiMember = (token: unknown): token is { provide: unknown } =>
  typeof token === 'object' && token !== null && Object.hasOwn(token, 'provide');

/** Until a record's factory has returned, an empty object stands in for its value. */
function looksUncreated({ factory, value }: InjectorRecord): boolean {
  if (!factory || typeof value !== 'object' || value === null) return false;
  return Object.getPrototypeOf(value) === Object.prototype && Reflect.ownKeys(value).length === 0;
}

/** The imported NgModule whose own `providers` name this token. */
function moduleListing({ records }: EnvironmentInjector, token: unknown): unknown {
  return [...records.keys()]
    .filter(isModuleClass)
    .findLast((module) =>
      [providersOfModule(module)]
        .flat(MOST_NESTED_LISTS)
        .some((it) => it === token || fieldOf(it, 'provide') === token),
    );
}

function describe({ scopes, source, records }: EnvironmentInjector): Pick<ScopeEvent, 'kind' | 'name'> {
  if (scopes.has('platform')) return { kind: 'platform', name: 'Platform' };
  const name = source && source !== 'Environment Injector' ? source.replace(/^_|(?<=\[)_/, '') : undefined;
  if (scopes.has('root')) return { kind: 'root', name: name ?? 'Root' };
  if (name?.startsWith('Route:')) return { kind: 'route', name };
  const isModule = [...records.values()].some(
    (record) => isObject(record?.value) && ownValue(record.value, '_bootstrapComponents'),
  );
  if (isModule || name?.startsWith('Standalone[')) return { kind: 'module', name: name ?? 'NgModule' };
  return {
    kind: 'environment',
    name: name ?? (scopes.has('environment') ? 'Environment injector' : 'Injector.create'),
  };
}

/** The injectors that are not elements: platform, root, NgModule, route and those that the app makes. */
export class Environments {
  private readonly tracker: Tracker;
  private readonly scopes = new WeakMap<object, Scope>();
  private readonly classes = new WeakSet<object>();
  private readonly apps = new Map<number, Declared<AppEvent>>();
  /** Most that `Injector.create` makes are never destroyed, only dropped. This holds their ids, not them. */
  private readonly ids = new WeakMap<Scope, number[]>();
  private readonly dropped = new FinalizationRegistry<number[]>((ids) =>
    whileLive((tracker) => tracker === this.tracker && ids.forEach((id) => tracker.consumers.forget(id))),
  );

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  tapClassOf(injector: EnvironmentInjector): void {
    const prototype = Object.getPrototypeOf(injector) as object;
    if (this.classes.has(prototype)) return;
    this.classes.add(prototype);
    tapEnvironmentClass(this.tracker, prototype);
  }

  scopeOf(injector: EnvironmentInjector): Scope | undefined {
    const known = this.scopes.get(injector);
    if (known || injector._destroyed) return known;
    // Outermost first, so that declaring one never has to declare a long line of parents.
    const line: EnvironmentInjector[] = [];
    for (
      let next = injector.parent;
      isEnvironmentInjector(next) && !this.scopes.has(next);
      next = next.parent
    )
      line.push(next);
    for (const outer of line.reverse()) if (!this.scopes.has(outer) && !outer._destroyed) this.declare(outer);
    return this.scopes.get(injector) ?? this.declare(injector);
  }

  /** Lets an id go when this scope's injector is dropped. */
  own(scope: Scope, id: number): void {
    this.ids.get(scope)?.unshift(id);
  }

  /** A `providedIn` service gets its record only when it is first asked for. */
  providerFor(injector: EnvironmentInjector, token: unknown): Provider | undefined {
    const scope = this.scopeOf(injector);
    const record = injector.records.get(token);
    return scope && record
      ? (scope.providers.get(token) ?? this.addProvider(injector, scope, token, record))
      : undefined;
  }

  latestApp(): number {
    return [...this.apps.keys()].at(-1) ?? this.addApp();
  }

  setVersion(app: number, version: string): void {
    const declared = this.apps.get(app);
    if (declared && declared.facts.version !== version) this.tracker.amend(declared, { version });
  }

  private addApp(): number {
    const id = this.tracker.stream.nextId();
    const build = this.tracker.discovery.development ? 'development' : 'production';
    this.apps.set(
      id,
      this.tracker.declare({ type: 'app', id, framework: 'angular', name: 'Angular', build }),
    );
    return id;
  }

  private declare(injector: EnvironmentInjector): Scope {
    const { tracker } = this;
    this.tapClassOf(injector);
    const [next] = stopsFrom(tracker, injector.parent);
    // Taking in the parent takes in its services, and one of them may have led here.
    const meanwhile = this.scopes.get(injector);
    if (meanwhile) return meanwhile;
    const parent = next && ('view' in next ? next.nearestScope : next);
    const description = describe(injector);
    const app = parent?.facts.app ?? (description.kind === 'platform' ? this.addApp() : this.latestApp());
    const id = tracker.stream.nextId();
    const facts: ScopeEvent = { type: 'scope', id, app, parent: parent?.facts.id ?? null, ...description };
    const scope: Scope = { ...tracker.declare(facts), providers: new Map() };
    const ids = [id];
    this.scopes.set(injector, scope);
    this.ids.set(scope, ids);
    this.dropped.register(injector, ids, scope);
    injector._onDestroyHooks.push(destroyHookFor(injector));

    for (const [token, record] of injector.records) {
      if (record && !isMultiMember(token)) this.addProvider(injector, scope, token, record);
    }
    for (const provider of scope.providers.values()) provider.adopt?.();
    if (tracker.discovery.development) return scope;
    for (const { consumer } of scope.providers.values()) if (consumer) inferInjections(tracker, consumer);
    return scope;
  }

  private addProvider(
    injector: EnvironmentInjector,
    scope: Scope,
    token: unknown,
    record: InjectorRecord,
  ): Provider {
    const { tracker } = this;
    const recipes = record.multi?.map((member) => recipeOf(member, injector.records.get(member)?.factory));
    const how = recipes
      ? { multi: true, recipe: sharedRecipe(recipes) }
      : { recipe: recipeOf(token, record.factory) };
    const provider = declareProvider(tracker, scope, planProvider(tracker, token, how), record, 'value');
    const module =
      provider.facts.providedInRoot && scope.facts.kind !== 'root' && moduleListing(injector, token);
    if (module) tracker.amend(provider, { listedIn: tokenName(module) });
    scope.providers.set(token, provider);
    this.own(scope, provider.facts.id);
    provider.consumer = new Consumer(undefined, undefined, provider);
    if (looksUncreated(record)) return provider;
    provider.adopt = (): void => {
      const asks = (record.multi ?? [token]).flatMap((member) => loggedAsks(tracker, injector, member));
      finishCreation(tracker, provider.consumer!, record.value, asks, injector);
    };
    return provider;
  }

  destroyed(injector: EnvironmentInjector): void {
    const scope = this.scopes.get(injector);
    if (!scope) return;
    this.scopes.delete(injector);
    this.dropped.unregister(scope);
    for (const provider of scope.providers.values()) removeProvider(this.tracker, provider);
    for (const id of this.ids.get(scope) ?? []) this.tracker.consumers.forget(id);
  }
}

/** Made apart from the class, so that the hook holds on to no tracker. */
function destroyHookFor(injector: EnvironmentInjector): () => void {
  return () => whileLive((tracker) => tracker.environments.destroyed(injector));
}
