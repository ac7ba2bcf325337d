import { boot } from '../booted.ts';
import { behindProxies } from './proxies.ts';
import { isObject, ownValue } from './shape.ts';

const { getPrototypeOf } = Object;
const { toString } = boot.natives;

/** Follows own data properties from any value. No getter or trap runs, and nothing throws. */
export function fieldOf(value: unknown, ...keys: PropertyKey[]): unknown {
  let current = value;
  try {
    for (let index = 0; index < keys.length; index++) {
      if (!isObject(current)) return undefined;
      current = ownValue(behindProxies(current), keys[index]!);
    }
  } catch {
    // A cross-origin window, or a revoked proxy.
    return undefined;
  }
  return current;
}

/** Whether each name is a method of the value, its own or inherited. */
export function hasMethods(value: unknown, ...names: string[]): boolean {
  if (!isObject(value)) return false;
  try {
    return (
      names[0]! in behindProxies(value) &&
      names.every((name) => {
        for (
          let owner: object | null = behindProxies(value);
          owner;
          owner = getPrototypeOf(owner) as object
        ) {
          const found = ownValue(owner, name);
          if (found !== undefined) return typeof found === 'function';
        }
        return false;
      })
    );
  } catch {
    return false;
  }
}

/** A function's source text, whatever `toString` it has been given. */
export function sourceOf(code: unknown): string {
  return typeof code === 'function' ? toString.call(code) : '';
}

export function functionNameOf(code: unknown): string {
  const name = fieldOf(code, 'name');
  return typeof name === 'string' ? name : '';
}
