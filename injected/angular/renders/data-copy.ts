// An object that is changed in place equals itself. Only a copy of what it held tells new data from old.
import { entriesOf, membersOf, sizeOf } from '../../values/children.ts';
import { sourceOf } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { GETTER, isObject, ownValue, shapeOf, unwrap } from '../../values/shape.ts';
import { observableClassOf, operatorOf, sourceChain } from '../internals/rxjs.ts';
import { holdsView } from '../internals/views.ts';
import { classOfInstance } from '../naming/names.ts';

const MOST_VALUES = 400;
const { getTime } = Date.prototype;

export type Comparison = 'same' | 'unknown' | 'changed';

/** The comparison of two things together. */
export const either = (first: Comparison, second: Comparison): Comparison =>
  first === 'changed' || second === 'same' ? first : second;

export interface DataCopy {
  /** Keys, sizes and values, nearest the top first. */
  values: unknown[];
  /** The RxJS operators on the way. Each `pipe` makes new ones, and we cannot tell whether they do the same. */
  operators: unknown[];
  /** Some of the data lies beyond the limit, behind a getter or in a `#private` field. */
  isPartial: boolean;
}

const privateClasses = new WeakMap<object, boolean>();

function hasPrivateFields(instance: object): boolean {
  const type = classOfInstance(instance);
  if (!type) return false;
  if (!privateClasses.has(type)) privateClasses.set(type, sourceOf(type).includes('this.#'));
  return privateClasses.get(type)!;
}

/** `isSkipped` names the instances that count by their identity alone. */
export function copyOf(roots: unknown[], isSkipped?: (instance: object) => boolean): DataCopy {
  const copy: DataCopy = { values: [], operators: [], isPartial: false };
  const { values } = copy;
  const queue = roots.slice();
  let seen: Map<unknown, number> | undefined;
  for (const held of queue) {
    const value = unwrap(held);
    // Another signal or subject is another source of data, whatever it holds now.
    if (isObject(held) && value !== behindProxies(held)) values.push(held);
    const shape = shapeOf(value);
    if (value === GETTER) copy.isPartial = true;
    if (shape === 'primitive' || shape === 'function' || shape === 'opaque') {
      values.push(value);
      continue;
    }
    const object = value as object;
    const earlier = (seen ??= new Map()).get(object);
    values.push(earlier ?? shape);
    if (earlier !== undefined) continue;
    seen.set(object, seen.size);
    if (shape === 'date') {
      values.push(getTime.call(object));
      continue;
    }
    if (shape === 'instance' && observableClassOf(object)) {
      const chain = sourceChain(object);
      values.push(chain.length, chain.pop());
      copy.operators.push(...chain.map(operatorOf));
      continue;
    }
    if (shape === 'instance') {
      values.push(object);
      if (holdsView(object) || isSkipped?.(held as object)) continue;
      copy.isPartial ||= hasPrivateFields(object);
    }
    const size = sizeOf(object);
    values.push(size);
    if (queue.length + size > MOST_VALUES) copy.isPartial = true;
    else if (shape === 'map') for (const entry of entriesOf(object)) queue.push(...entry);
    else if (shape === 'set') queue.push(...membersOf(object));
    else {
      for (const key of Object.keys(object)) {
        values.push(key);
        queue.push(ownValue(object, key));
      }
    }
  }
  return copy;
}

const isSameList = (first: unknown[], second: unknown[]): boolean =>
  first.length === second.length && first.every((value, index) => Object.is(value, second[index]));

export function compareCopies(before: DataCopy | undefined, after: DataCopy): Comparison {
  if (before === undefined) return 'unknown';
  if (!isSameList(before.values, after.values)) return 'changed';
  return after.isPartial || !isSameList(before.operators, after.operators) ? 'unknown' : 'same';
}
