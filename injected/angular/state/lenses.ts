// Makes a signal, a subject or a resource stand for what it holds, wherever a value is shown or compared.
import { type Lens, ownValue } from '../../values/shape.ts';
import { behaviorValue, isBehaviorSubject } from './rxjs.ts';
import { nodeOf, presentValue } from './signal-nodes.ts';

export const RESOURCE_FIELDS = ['value', 'status', 'error', 'isLoading'];

export function isResource(object: object): boolean {
  return (
    Object.hasOwn(object, 'loaderFn') && RESOURCE_FIELDS.every((field) => nodeOf(ownValue(object, field)))
  );
}

export const angularLens: Lens = (holder) => {
  const node = nodeOf(holder);
  if (node) return { value: presentValue(node) };
  if (isBehaviorSubject(holder)) return { value: behaviorValue(holder) };
  if (!isResource(holder)) return undefined;
  return { value: Object.fromEntries(RESOURCE_FIELDS.map((field) => [field, ownValue(holder, field)])) };
};
