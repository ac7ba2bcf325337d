import { compareData, type Limits, SAME_DATA, THOROUGH } from '../../values/compare.ts';
import { type DataCopy, MOST_COPIED_VALUES } from '../../values/data-copy.ts';
import { sourceOf } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { shapeOf } from '../../values/shape.ts';
import { observableClassOf, sourceChain, subscribeFunctionOf } from '../internals/rxjs.ts';
import { either, type Outcome, outcomeOf } from './outcome.ts';
import { copyShownData, outcomeSince } from './shown-data.ts';

const AS_FAR_AS_A_COPY: Limits = { room: MOST_COPIED_VALUES, mostChildren: MOST_COPIED_VALUES };

/** Whether another object could hold the same data. An instance of a class may differ where we cannot look. */
export function isData(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const object = behindProxies(value);
  const shape = shapeOf(object);
  return shape === 'instance' ? observableClassOf(object) !== undefined : shape !== 'opaque';
}

export const hasSameData = (before: unknown, after: unknown): boolean =>
  typeof after === 'object' && compareData(before, after, THOROUGH) === SAME_DATA;

/** Both lead to one source through as many steps, or are made in the same way, as `of(…)` is. */
export function isSameObservable(before: object, after: object): boolean {
  const [first, second] = [behindProxies(before), behindProxies(after)];
  if (!observableClassOf(first) || !observableClassOf(second)) return false;
  const [old, fresh] = [sourceChain(first), sourceChain(second)];
  if (old.length !== fresh.length) return false;
  const [from, to] = [old.at(-1)!, fresh.at(-1)!].map((source) => sourceOf(subscribeFunctionOf(source)));
  return old.at(-1) === fresh.at(-1) || (from !== '' && from === to);
}

/** What the objects in one component's bindings and inputs held when they were bound. */
export class BoundObjects {
  private readonly copies = new Map<number | string, DataCopy>();

  keep(binding: number | string, value: unknown): void {
    this.copies.set(binding, copyShownData(value));
  }

  forget(binding: number | string): void {
    this.copies.delete(binding);
  }

  /**
   * A binding got another value. After `list.push(item); list = [...list]` the old array equals the new one, so the
   * new one is also compared with the copy that was kept.
   */
  replaced(binding: number | string, before: unknown, after: unknown): Outcome {
    const kept = this.copies.get(binding);
    const asItIsNow =
      isData(before) && isData(after) ? outcomeOf(compareData(before, after, AS_FAR_AS_A_COPY)) : 'changed';
    if (kept || asItIsNow !== 'changed') this.keep(binding, after);
    return asItIsNow === 'changed' ? asItIsNow : either(asItIsNow, outcomeSince(kept, after));
  }

  /** Whether the object that a binding still holds was changed in place. */
  inPlace(binding: number, value: unknown): Outcome {
    const outcome = outcomeSince(this.copies.get(binding), value);
    if (outcome !== 'same') this.keep(binding, value);
    return outcome;
  }
}
