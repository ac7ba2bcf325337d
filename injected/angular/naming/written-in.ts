import { sourceOf } from '../../values/fields.ts';
import { prototypeChain } from '../../values/shape.ts';
import type { Consumer } from '../records/entities.ts';

const MOST_ANSWERS = 200;
const answers = new WeakMap<object, Map<string, boolean>>();

/** The class of a component, directive or pipe, or the token of a service. */
export const classOfConsumer = (consumer: Consumer | undefined): unknown =>
  consumer?.definition?.type ?? consumer?.provider?.token;

/**
 * Whether this code is part of the consumer's class. While a component calls a library's method, the library may
 * subscribe or inject for its own needs, and that must not be put down to the component.
 */
export function isWrittenIn(consumer: Consumer, code: string): boolean {
  const type = classOfConsumer(consumer);
  if (typeof type !== 'function' || code === '') return false;
  const known = answers.get(type) ?? new Map<string, boolean>();
  const answer = known.get(code) ?? prototypeChain(type).some((each) => sourceOf(each).includes(code));
  if (known.size < MOST_ANSWERS) answers.set(type, known.set(code, answer));
  return answer;
}
