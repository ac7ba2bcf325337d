// Reads compiled code as text. No minifier renames a field or a method, so they can be found by name.
import { codeOnly } from '../../values/code-text.ts';
import { sourceOf } from '../../values/fields.ts';
import { prototypeChain } from '../../values/shape.ts';

/** The text of a class and of those that it extends. */
export const textOfClass = (type: unknown): string =>
  typeof type === 'function' ? prototypeChain(type).map(sourceOf).join('') : '';

/** A function's text with no comments, and with its strings emptied. */
export const codeOf = (code: unknown): string => codeOnly(sourceOf(code));

export function getterNamesOf(instance: object): string[] {
  return prototypeChain(Object.getPrototypeOf(instance))
    .filter((owner) => owner !== Object.prototype)
    .flatMap((owner) => Object.entries(Object.getOwnPropertyDescriptors(owner)))
    .flatMap(([name, { get }]) => (get ? name : []));
}

/** The methods and getters of this name, in the class and in those that it extends. */
export function methodsNamed(instance: object, name: string): unknown[] {
  const methods: unknown[] = [];
  for (const owner of prototypeChain(Object.getPrototypeOf(instance))) {
    const descriptor = owner !== Object.prototype && Object.getOwnPropertyDescriptor(owner, name);
    if (descriptor) methods.push(descriptor.get ?? descriptor.value);
  }
  return methods;
}
