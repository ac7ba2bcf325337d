import { sourceOf } from '../../values/fields.ts';
import type { Consumer } from '../records.ts';

const MOST_ANSWERS = 200;
const answers = new WeakMap<object, Map<string, boolean>>();

function hasText(type: unknown, text: string): boolean {
  return (
    typeof type === 'function' &&
    (sourceOf(type).includes(text) || hasText(Object.getPrototypeOf(type), text))
  );
}

/**
 * Whether this code is part of the consumer's class. A library does much on its caller's time, such as
 * subscribing for its own ends, and that is not the caller's doing.
 */
export function isWrittenIn({ definition, provider }: Consumer, code: string): boolean {
  const type = definition?.type ?? provider?.token;
  if (typeof type !== 'function' || code === '') return false;
  const known = answers.get(type) ?? new Map<string, boolean>();
  const answer = known.get(code) ?? hasText(type, code);
  if (known.size < MOST_ANSWERS) answers.set(type, known.set(code, answer));
  return answer;
}
