import { sizeOf } from '../../values/children.ts';
import { diffValues } from '../../values/diff.ts';
import { sourceOf } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, ownValue, shapeOf } from '../../values/shape.ts';
import { observableClassOf, sourceChain, subscribeFunctionOf } from '../internals/rxjs.ts';
import { compareCopies, type Comparison, copyOf, type DataCopy, either } from './data-copy.ts';

const KEYS_GLANCED_AT = 16;

/** Whether another object could hold the same data. An instance of a class may differ where we cannot look. */
export function isData(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const object = behindProxies(value);
  const shape = shapeOf(object);
  return shape === 'instance' ? observableClassOf(object) !== undefined : shape !== 'opaque';
}

export const hasSameData = (before: unknown, after: unknown): boolean =>
  typeof after === 'object' && diffValues(before, after).changed.length === 0;

/** Both lead to one source through as many steps, or are made in the same way, as `of(…)` is. */
export function isSameObservable(before: object, after: object): boolean {
  const [first, second] = [behindProxies(before), behindProxies(after)];
  if (!observableClassOf(first) || !observableClassOf(second)) return false;
  const [old, fresh] = [sourceChain(first), sourceChain(second)];
  if (old.length !== fresh.length) return false;
  const [from, to] = [old.at(-1)!, fresh.at(-1)!].map((source) => sourceOf(subscribeFunctionOf(source)));
  return old.at(-1) === fresh.at(-1) || (from !== '' && from === to);
}

/** Most new objects differ from the old in size or in one of their first values, and then need no copy. */
function differsAtAGlance(before: object, after: object): boolean {
  const shape = shapeOf(after);
  if (shape !== shapeOf(before)) return true;
  if (shape === 'array') return sizeOf(before) !== sizeOf(after);
  if (shape !== 'plain') return false;
  return Object.keys(after).some((key, index) => {
    const value = index < KEYS_GLANCED_AT ? ownValue(after, key) : after;
    return !isObject(value) && !Object.is(value, ownValue(before, key));
  });
}

/** What the objects in one component's bindings and inputs held when they were bound. */
export class BoundObjects {
  private readonly copies = new Map<number | string, DataCopy>();

  keep(binding: number | string, value: unknown): void {
    this.copies.set(binding, copyOf([value]));
  }

  forget(binding: number | string): void {
    this.copies.delete(binding);
  }

  /**
   * A binding got another value. After `list.push(item); list = [...list]` the old array equals the new one, so the
   * new one is also compared with the copy that was kept.
   */
  replaced(binding: number | string, before: unknown, after: unknown): Comparison {
    const kept = this.copies.get(binding);
    const isComparable = isData(before) && isData(after);
    if (!isComparable || differsAtAGlance(behindProxies(before), behindProxies(after))) {
      if (kept) this.keep(binding, after);
      return 'changed';
    }
    const copy = copyOf([after]);
    const asItIsNow = compareCopies(copyOf([before]), copy);
    if (kept || asItIsNow !== 'changed') this.copies.set(binding, copy);
    return either(asItIsNow, compareCopies(kept, copy));
  }

  /** Whether the object that a binding still holds was changed in place. */
  inPlace(binding: number, value: unknown): Comparison {
    const kept = this.copies.get(binding);
    this.keep(binding, value);
    return compareCopies(kept, this.copies.get(binding)!);
  }
}
