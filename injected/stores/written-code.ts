// Some libraries keep a selector in a closure that nothing leads to. The text of the app's class still has it.
import { prototypeChain } from '../angular/naming/class-text.ts';
import { fieldOf, sourceOf } from '../values/fields.ts';
import { behindProxies } from '../values/proxies.ts';
import { isObject } from '../values/shape.ts';

const { getPrototypeOf } = Object;
/** A comment, a string, a bracket or a separator. */
const MARK = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\.|(?!\1)[^\\])*\1|[()[\]{},;]/g;
const FUNCTION = /^(?:function\b|[\w$]+\s*=>|\([^()]*\)\s*=>)/;

/** By prototype, because each row of a list asks the same. */
const initializers = new WeakMap<object, Map<string, string | undefined>>();

export const isFunctionText = (text: string): boolean => FUNCTION.test(text);

/** The expressions from `start` on, as commas divide them, up to a closing bracket or the end of the statement. */
export function expressionsAt(text: string, start: number, most = Infinity): string[] {
  const expressions: string[] = [];
  const marks = new RegExp(MARK);
  let [from, depth] = [(marks.lastIndex = start), 0];
  for (let found = marks.exec(text); found && expressions.length < most; found = marks.exec(text)) {
    const [mark] = found;
    if ('([{'.includes(mark)) depth++;
    else if (')]}'.includes(mark) && depth > 0) depth--;
    else if (depth === 0 && ')]},;'.includes(mark)) {
      expressions.push(text.slice(from, found.index).trim());
      if (mark !== ',') break;
      from = found.index + 1;
    }
  }
  return expressions.filter(Boolean);
}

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
    const [found, another] = text.matchAll(assignment);
    if (found) return another ? undefined : expressionsAt(text, found.index + found[0].length, 1)[0];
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
