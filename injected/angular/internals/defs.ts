// What Angular's compiler puts on classes and tokens.
import { fieldOf, functionNameOf } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, ownValue } from '../../values/shape.ts';
import type { AnyFunction, CompiledDef, TView } from './types.ts';

/** What the decorator of a component, directive or pipe said. */
export interface ClassMetadata {
  type: AnyFunction;
  kind: 'component' | 'directive' | 'pipe';
  pipeName: string | undefined;
  isPure: boolean;
  isOnPush: boolean;
  /** Each selector is an element name, which may be empty, and then attribute names and values. */
  selectors: unknown[][];
  /** The name that a template binds, and the field behind it. */
  inputs: { name: string; field: string }[];
  listsProviders: boolean;
  /** A development build has this for the app's components. */
  debugInfo: { className: string; filePath?: string; lineNumber?: number } | undefined;
}

/** Angular's classes are minified in production, so its objects are told apart by their fields. */
export const hasField = (value: unknown, key: string): boolean =>
  isObject(value) && Object.hasOwn(behindProxies(value), key);

export function metadataOf(def: CompiledDef): ClassMetadata {
  return {
    type: def.type,
    kind: def.template ? 'component' : def.name === undefined ? 'directive' : 'pipe',
    pipeName: def.name,
    isPure: !!def.pure,
    isOnPush: !!def.onPush,
    selectors: def.selectors ?? [],
    inputs: Object.entries(def.inputs ?? {}).map(([name, input]) => ({
      name,
      field: typeof input === 'string' ? input : input[0],
    })),
    listsProviders: !!(def.providersResolver || def.viewProvidersResolver),
    debugInfo: def.debugInfo ?? undefined,
  };
}

export function compiledDefOf(type: unknown): CompiledDef | undefined {
  if (typeof type !== 'function') return undefined;
  const key = ['ɵcmp', 'ɵdir', 'ɵpipe'].find((name) => Object.hasOwn(type, name));
  return key === undefined ? undefined : (Reflect.get(type, key) as CompiledDef);
}

/** A component has none until its first instance. */
export const tViewOfComponent = (def: CompiledDef): TView | undefined => def.tView ?? undefined;

export function replaceFactory(def: CompiledDef, wrap: (factory: AnyFunction) => AnyFunction): void {
  const factory = def.type && (def.factory ?? factoryOf(def.type));
  if (factory) def.factory = wrap(factory);
}

/** `ɵfac` and `ɵprov` may be getters, with which Angular compiles just in time. */
export function factoryOf(token: unknown): AnyFunction | undefined {
  return hasField(token, 'ɵfac') ? (token as { ɵfac: AnyFunction }).ɵfac : undefined;
}

export function injectableOf(token: unknown): { providedIn: unknown; factory: unknown } | undefined {
  return hasField(token, 'ɵprov') ? (token as { ɵprov: ReturnType<typeof injectableOf> }).ɵprov : undefined;
}

/** The compiler names a factory after its class, as in `Cart_Factory`, and bundlers leave that name alone. */
export const classNameInFactory = (type: object): string | undefined =>
  /^(\w+)_Factory\d*$/.exec(functionNameOf(ownValue(type, 'ɵfac')))?.[1];

/** Only a class that is compiled in the browser keeps its decorators. */
export const isCompiledInBrowser = (type: object): boolean => Object.hasOwn(type, '__annotations__');

/** A development build keeps a component's template as it was written, unless it waits for a `@defer` block. */
export function writtenTemplateOf(type: unknown): string | undefined {
  // A hot reload adds to the list.
  const last = (list: unknown): unknown => (Array.isArray(list) ? list.at(-1) : undefined);
  const template =
    fieldOf(last(fieldOf(type, 'decorators')), 'args', 0, 'template') ??
    fieldOf(last(fieldOf(type, '__annotations__')), 'template');
  return typeof template === 'string' ? template : undefined;
}

export const isModuleClass = (token: unknown): boolean => hasField(token, 'ɵinj');

export const importsOfModule = (module: unknown): unknown =>
  (module as { ɵinj: { imports?: unknown } }).ɵinj.imports;

export const providersOfModule = (module: unknown): unknown =>
  (module as { ɵinj: { providers?: unknown } }).ɵinj.providers;

/** `ElementRef`, `DestroyRef`, `Injector` and the like, which Angular makes on request and no injector lists. */
export function isBuiltInToken(token: unknown): boolean {
  if (!isObject(token)) return false;
  const mark = ownValue(token, '__NG_ELEMENT_ID__');
  return typeof mark === 'function' || mark === -1;
}

/** The description of an `InjectionToken`. */
export function descriptionOf(token: unknown): string | undefined {
  const description = isObject(token) && ownValue(token, '_desc');
  return typeof description === 'string' ? description : undefined;
}

/** What `ngOnChanges` is about to be given, if an input has changed. */
export function pendingChangesOf(instance: unknown): object | undefined {
  const changes = fieldOf(instance, '__ngSimpleChanges__', 'current');
  return isObject(changes) ? changes : undefined;
}
