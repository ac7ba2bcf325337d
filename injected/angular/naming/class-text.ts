// Reads compiled code as text. No minifier renames a field or a method, so they can be found by name.
import { sourceOf } from '../../values/fields.ts';

const PUNCTUATION =
  /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`|\/\/.*|\/\*[^]*?\*\/|[()[\]{},]/g;

/** The text of a class and of those that it extends. */
export function textOfClass(type: unknown): string {
  let text = '';
  for (let next = type; typeof next === 'function'; next = Object.getPrototypeOf(next))
    text += sourceOf(next);
  return text;
}

/** The methods and getters of this name, in the class and in those that it extends. */
export function methodsNamed(instance: object, name: string): unknown[] {
  const methods: unknown[] = [];
  let owner = Object.getPrototypeOf(instance) as object | null;
  for (; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner) as object | null) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, name);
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
