// Angular marks a component for its inputs, its listeners and its signals. It is not told of a write in a callback.
import { codeOnly, indexOfEnding } from '../../values/code-text.ts';
import { ownValue, prototypeChain } from '../../values/shape.ts';
import { codeOf, methodsNamed, textOfClass } from './class-text.ts';

const CALLS_BACK =
  /\.(subscribe|then|catch|finally|addEventListener|listen|on)\(|\b(set(?:Timeout|Interval)|requestAnimationFrame|tap|finalize|effect|[A-Z]\w+Observer)\d*\)?\(|\b(await|yield)\b/g;
const WRITE =
  /(\+\+|--)?this\.([\w$]+)((?:\.[\w$]+|\[[^\]]*\])*?)(\s*(?:[-+*/%]|\|\||&&|\?\?)?=(?![=>])|\+\+|--|\.(?:push|pop|shift|unshift|splice|sort|reverse|add|set|delete|clear|next)\(|(?![\w$.[]))/g;
const MARKS = /\.(?:markForCheck|detectChanges)\(/;

/** The paths from `this` that some code assigns to or changes in place, such as `user.name`. */
function writesIn(code: string): string[] {
  return [...code.matchAll(WRITE)]
    .filter(([, before, , , after]) => before || after)
    .map(([, , field, rest]) => field! + rest!.replace(/\[.*/, ''));
}

/** Some code, and that of the instance's methods which it names. */
function withMethods(instance: object, code: string): string {
  const texts = [code];
  const seen = new Set<string>();
  for (const text of texts) {
    for (const [, name] of text.matchAll(/\bthis\.([\w$]+)/g)) {
      if (seen.has(name!)) continue;
      seen.add(name!);
      texts.push(...[ownValue(instance, name!), ...methodsNamed(instance, name!)].map(codeOf));
    }
  }
  return texts.join('\n');
}

/** What a component writes where Angular is not told, and where that is: `subscribe`, `setTimeout`, `await`. */
export function lateWritesOf(instance: object, type: unknown): Map<string, string> {
  const text = codeOnly(textOfClass(type));
  const writes = new Map<string, string>();
  const add = (code: string, where: string): void => {
    const all = withMethods(instance, code);
    if (!MARKS.test(all)) for (const path of writesIn(all)) if (!writes.has(path)) writes.set(path, where);
  };
  for (const { 0: found, 1: method, 2: call, index } of text.matchAll(CALLS_BACK)) {
    // The result of an `await` may be assigned to its left. The CLI compiles `await` to `yield`.
    const assigned =
      method || call
        ? ''
        : (/this\.[\w$.]+\s*=[\s(]*$/.exec(text.slice(Math.max(0, index - 100), index))?.[0] ?? '');
    const start = index + found.length;
    add(assigned + text.slice(start, indexOfEnding(text, start)), method ?? call ?? 'await');
  }
  add('this.ngDoCheck', 'ngDoCheck');
  return writes;
}

const methodWrites = new WeakMap<object, string[]>();

/** What a service's methods and callbacks write, which may be at any time after its constructor. */
export function laterWritesOfService(service: object): string[] {
  const prototype = Object.getPrototypeOf(service) as object | null;
  if (!prototype || prototype === Object.prototype) return [];
  let writes = methodWrites.get(prototype);
  if (writes) return writes;
  writes = [...lateWritesOf(service, ownValue(prototype, 'constructor')).keys()];
  for (const owner of prototypeChain(prototype)) {
    for (const [name, { value, set }] of Object.entries(Object.getOwnPropertyDescriptors(owner)))
      if (name !== 'constructor') writes.push(...writesIn(codeOf(set ?? value)));
  }
  methodWrites.set(prototype, writes);
  return writes;
}
