import { functionNameOf } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, ownValue } from '../../values/shape.ts';
import { type ClassMetadata, classNameInFactory, descriptionOf } from '../internals/defs.ts';
import { SERVICES_BY_METHOD } from './framework-names.ts';

/** Bundlers rename classes, to `_Cart` or `Cart$1`. */
export function className(type: object): string {
  return classNameInFactory(type) ?? functionNameOf(type).replace(/^_|\$\d+$/g, '');
}

export function classOfInstance(value: unknown): object | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const prototype = Object.getPrototypeOf(behindProxies(value)) as object | null;
  if (!prototype || prototype === Object.prototype || Array.isArray(value)) return undefined;
  const type = ownValue(prototype, 'constructor');
  return typeof type === 'function' ? type : undefined;
}

/** The name of one of Angular's services in a minified build. */
export function nameByMethods(type: object | undefined): string | undefined {
  const prototype = type && ownValue(type, 'prototype');
  return isObject(prototype)
    ? SERVICES_BY_METHOD.find(([method]) => Object.hasOwn(prototype, method))?.[1]
    : undefined;
}

export function tokenName(token: unknown): string {
  if (typeof token === 'function') return className(token) || 'anonymous class';
  return isObject(token) ? descriptionOf(token) || 'unnamed token' : String(token);
}

/** A pipe's name, or the element names and attributes in a directive's selectors. */
export function templateWords({ pipeName, selectors }: ClassMetadata): string[] {
  if (pipeName !== undefined) return [pipeName];
  return selectors.flat().filter((word): word is string => typeof word === 'string' && word !== '');
}

export function definitionName(metadata: ClassMetadata, development: boolean): string {
  if (development) return metadata.debugInfo?.className ?? className(metadata.type);
  if (metadata.pipeName !== undefined) return metadata.pipeName;
  const [element = '', attribute] = metadata.selectors[0] ?? [];
  return String(element) + (typeof attribute === 'string' ? `[${attribute}]` : '');
}

/** `_cartService` gives `CartService`. */
export function nameFromField(field: string, ending: string): string {
  const bare = field.replace(/^_+|\$$/g, '');
  const name = bare.charAt(0).toUpperCase() + bare.slice(1);
  return name.endsWith(ending) ? name : name + ending;
}
