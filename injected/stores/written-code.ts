// Some libraries keep a selector in a closure that nothing leads to. The text of the app's class still has it.
import { argumentsAt, matchesInCode } from '../values/code-text.ts';
import { fieldOf, sourceOf } from '../values/fields.ts';
import { behindProxies } from '../values/proxies.ts';
import { isObject, prototypeChain } from '../values/shape.ts';

const { getPrototypeOf } = Object;
const FUNCTION = /^(?:function\b|[\w$]+\s*=>|\([^()]*\)\s*=>)/;

/** By prototype, because each row of a list asks the same. */
const initializers = new WeakMap<object, Map<string, string | undefined>>();

export const isFunctionText = (text: string): boolean => FUNCTION.test(text);

/** The text of an object's class, and then of each class that it extends. */
export function classTextsOf(instance: object): string[] {
  return prototypeChain(fieldOf(getPrototypeOf(behindProxies(instance)), 'constructor')).map(sourceOf);
}

function findInitializer(instance: object, field: string): string | undefined {
  const name = field.replace(/\W/g, '\\$&');
  // For an older target, a compiler turns a field into a call such as `define(this, 'name', value)`.
  const assignment = new RegExp(
    String.raw`(?:this\.|(?<!\b(?:const|let|var))[\s;{}])${name}\s*=(?![=>])|\(this,\s*["']${name}["'],(?!\s*void 0)`,
    'g',
  );
  for (const text of classTextsOf(instance)) {
    const [found, another] = matchesInCode(text, assignment);
    if (found) return another ? undefined : argumentsAt(text, found.index + found[0].length, ')]},;').list[0];
  }
  return undefined;
}

/** The expression that the class assigns to this field, if it assigns only one. */
export function initializerOf(instance: object, field: string): string | undefined {
  const prototype: unknown = getPrototypeOf(behindProxies(instance));
  if (!isObject(prototype)) return undefined;
  const known = initializers.get(prototype) ?? new Map<string, string | undefined>();
  if (!known.has(field)) initializers.set(prototype, known.set(field, findInitializer(instance, field)));
  return known.get(field);
}
