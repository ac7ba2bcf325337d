// Reads compiled code as text. No minifier renames a field or a method, so they can be found by name.
import { sourceOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';

const PUNCTUATION =
  /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`|\/\/.*|\/\*[^]*?\*\/|[()[\]{},]/g;

/** An object and then all that it inherits from. For a class, those are the classes that it extends. */
export function prototypeChain(start: unknown): object[] {
  const chain: object[] = [];
  for (let next = start; isObject(next); next = Object.getPrototypeOf(next)) chain.push(next);
  return chain;
}

/** The text of a class and of those that it extends. */
export const textOfClass = (type: unknown): string =>
  typeof type === 'function' ? prototypeChain(type).map(sourceOf).join('') : '';

/** The methods and getters of this name, in the class and in those that it extends. */
export function methodsNamed(instance: object, name: string): unknown[] {
  const methods: unknown[] = [];
  for (const owner of prototypeChain(Object.getPrototypeOf(instance))) {
    const descriptor = owner !== Object.prototype && Object.getOwnPropertyDescriptor(owner, name);
    if (descriptor) methods.push(descriptor.get ?? descriptor.value);
  }
  return methods;
}

/** What follows `start`, split at its commas, up to the bracket that closes around it. `end` is past that bracket. */
export function argumentsAt(text: string, start: number): { list: string[]; end: number } {
  const list: string[] = [];
  let [from, depth] = [start, 0];
  PUNCTUATION.lastIndex = start;
  for (let match = PUNCTUATION.exec(text); match; match = PUNCTUATION.exec(text)) {
    const { 0: mark, index } = match;
    if (mark.length > 1) continue;
    if ('([{'.includes(mark)) depth++;
    else if (mark !== ',') depth--;
    if (depth > 0 || (depth === 0 && mark !== ',')) continue;
    list.push(text.slice(from, index).trim());
    from = index + 1;
    if (depth < 0) break;
  }
  return { list, end: from };
}
