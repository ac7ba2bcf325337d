// Environment injectors (`R3Injector`), which keep one record for each token.
import type { ScopeEvent } from '../../../src/protocol/events.ts';
import { fieldOf } from '../../values/fields.ts';
import { isObject, ownValue } from '../../values/shape.ts';
import { importsOfModule, isModuleClass, providersOfModule } from './defs.ts';
import { isChainedInjector, isNodeInjector, outerInjectorOf } from './node-injectors.ts';
import { isEnvironmentInjector } from './recognition.ts';
import type { AnyFunction, EnvironmentInjector, InjectorRecord, NodeInjector } from './types.ts';

export const InjectFlag = { Host: 1, Self: 2, SkipSelf: 4, Optional: 8 } as const;
/** The injector's method that creates a record's value. It is called with the token and the record. */
export const HYDRATE_METHOD = 'hydrate';
const MOST_NESTED_LISTS = 10;

export const parentInjectorOf = (injector: EnvironmentInjector): unknown => injector.parent;
export const tokensOf = ({ records }: EnvironmentInjector): Iterable<unknown> => records.keys();
export const recordOf = ({ records }: EnvironmentInjector, token: unknown): InjectorRecord | undefined =>
  records.get(token) ?? undefined;
export const valueOfRecord = (record: InjectorRecord): unknown => record.value;
export const factoryOfRecord = (record: InjectorRecord | undefined): AnyFunction | undefined =>
  record?.factory;
export const multiMembersOf = (record: InjectorRecord): unknown[] | undefined => record.multi;

export function onInjectorDestroyed(injector: EnvironmentInjector, hook: () => void): void {
  injector._onDestroyHooks.push(hook);
}

/** Each member of a multi provider has a record too, whose key is its provider object. */
export const isMultiMember = (token: unknown): token is { provide: unknown } =>
  typeof token === 'object' && token !== null && Object.hasOwn(token, 'provide');

/** Until a record's factory has returned, an empty object stands in for its value. */
export function looksUncreated({ factory, value }: InjectorRecord): boolean {
  if (!factory || typeof value !== 'object' || value === null) return false;
  return Object.getPrototypeOf(value) === Object.prototype && Reflect.ownKeys(value).length === 0;
}

/** The last argument of `get`. The app passes an object of options, and `inject` passes a number. */
export function flagsOf(options: unknown): number {
  if (!isObject(options)) return typeof options === 'number' ? options : 0;
  const { host, self, skipSelf, optional } = options as Record<string, unknown>;
  return (
    (host ? InjectFlag.Host : 0) |
    (self ? InjectFlag.Self : 0) |
    (skipSelf ? InjectFlag.SkipSelf : 0) |
    (optional ? InjectFlag.Optional : 0)
  );
}

export function rootInjectorOf(start: EnvironmentInjector): EnvironmentInjector | undefined {
  let injector: unknown = start;
  while (isEnvironmentInjector(injector) && !injector.scopes.has('root')) injector = injector.parent;
  return isEnvironmentInjector(injector) ? injector : undefined;
}

/** The imported NgModule whose own `providers` name this token. */
export function moduleListing({ records }: EnvironmentInjector, token: unknown): unknown {
  return [...records.keys()]
    .filter(isModuleClass)
    .findLast((module) =>
      flattened(providersOfModule(module)).some((it) => it === token || fieldOf(it, 'provide') === token),
    );
}

/** The imported NgModule whose own `imports` name this one. */
export function moduleImporting({ records }: EnvironmentInjector, imported: unknown): unknown {
  const isIt = (it: unknown): boolean => it === imported || fieldOf(it, 'ngModule') === imported;
  return [...records.keys()]
    .filter(isModuleClass)
    .find((module) => flattened(importsOfModule(module)).some(isIt));
}

/** A function such as `provideHttpClient` wraps its list in an object. */
function flattened(list: unknown): unknown[] {
  return [list].flat(MOST_NESTED_LISTS).flatMap((it) => {
    const inner = fieldOf(it, 'ɵproviders');
    return inner ? flattened(inner) : [it];
  });
}

export function describeInjector(injector: EnvironmentInjector): Pick<ScopeEvent, 'kind' | 'name'> {
  const { scopes, source, records } = injector;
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

/**
 * The injectors that a search asks from this one on, in order. A dynamic component first asks the injector that
 * it was given, for what elements provide, and only then its own environment.
 */
export function injectorChain(start: unknown, elementsOnly: boolean): (EnvironmentInjector | NodeInjector)[] {
  const chain: (EnvironmentInjector | NodeInjector)[] = [];
  const seen = new Set<unknown>();
  /** The environment of the dynamic component itself. Those of the components around it are not searched. */
  let environment: unknown;
  let isInElements = elementsOnly;
  for (let injector = start; ;) {
    if (!isObject(injector) || seen.has(injector)) {
      if (environment === undefined) return chain;
      [injector, environment, isInElements] = [environment, undefined, false];
      seen.clear();
      continue;
    }
    seen.add(injector);
    if (isEnvironmentInjector(injector)) {
      chain.push(injector);
      injector = injector.parent;
    } else if (isChainedInjector(injector)) {
      if (!isInElements) environment = injector.parentInjector;
      isInElements = true;
      injector = injector.injector;
    } else if (isNodeInjector(injector)) {
      chain.push(injector);
      injector = outerInjectorOf(injector._lView);
    } else {
      // A hand-written injector, such as that of the router's outlet, usually passes requests on to a parent.
      injector = ownValue(injector, 'parent') ?? ownValue(injector, '_parentInjector');
    }
  }
}
