// Copies of what a template, a hook or an effect can show, for a later check to be compared with.
import { compareWithCopy } from '../../values/compare.ts';
import { copyData, type DataCopy } from '../../values/data-copy.ts';
import { sourceOf } from '../../values/fields.ts';
import type { Kind } from '../../values/shape.ts';
import { observableClassOf } from '../internals/rxjs.ts';
import { holdsView } from '../internals/views.ts';
import { classOfInstance } from '../naming/names.ts';
import { type Outcome, outcomeOf } from './outcome.ts';

const privateClasses = new WeakMap<object, boolean>();

function hasPrivateFields(instance: object): boolean {
  const type = classOfInstance(instance);
  if (!type) return false;
  if (!privateClasses.has(type)) privateClasses.set(type, sourceOf(type).includes('this.#'));
  return privateClasses.get(type)!;
}

/** `isSkipped` names the instances that count by their identity alone. */
export function copyShownData(value: unknown, isSkipped?: (instance: object) => boolean): DataCopy {
  let hidesFields = false;
  const opens = (object: object, kind: Kind, held: object): boolean => {
    if (kind !== 'instance') return true;
    if (observableClassOf(object) || holdsView(object) || isSkipped?.(held)) return false;
    hidesFields ||= hasPrivateFields(object);
    return true;
  };
  const copy = copyData(value, { opens });
  copy.isPartial ||= hidesFields;
  return copy;
}

export const outcomeSince = (copy: DataCopy | undefined, value: unknown): Outcome =>
  copy ? outcomeOf(compareWithCopy(copy, value)) : 'unknown';
