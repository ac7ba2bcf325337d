// What all versions of Eagle Eye share: selector maps, tag commands and storages.
import { keysOf } from '../values/children.ts';
import { fieldOf } from '../values/fields.ts';
import { classNameOf, isObject, ownValue, shapeOf } from '../values/shape.ts';
import { fieldPath } from './field-path.ts';

export const EAGLE_EYE = 'Eagle Eye';

const WHOLE_STATE = ['@@STATE', '@@GLOBAL'];
const TAG = /^@@(?:CLEAR|DELETE|MOVE|PUSH|REPLACE|SET|SPLICE)$/;
const MOST_KEYS = 2000;

/** The library takes `a.b.0` and `a[b][0]` as well as `a.b[0]`. */
export function pathOfSelector(selector: string): string {
  if (WHOLE_STATE.includes(selector)) return '';
  return fieldPath('', selector);
}

/** Label to path, for a selector map that is an object or an array. */
export function labelsOf(selectorMap: unknown): Record<string, string> {
  const labels = isObject(selectorMap) ? Object.keys(selectorMap) : [];
  return Object.fromEntries(
    labels.flatMap((label) => {
      const selector = fieldOf(selectorMap, label);
      return typeof selector === 'string' ? [[label, pathOfSelector(selector)]] : [];
    }),
  );
}

export interface Command {
  /** Such as `setState @@REPLACE`. */
  action: string;
  /** The branches that it can have changed, in the state's own shape. */
  touched: unknown;
}

export function commandOf(method: 'setState' | 'resetState', changes: unknown): Command {
  const tags = new Set<string>();
  let room = MOST_KEYS;
  const outline = (value: unknown): unknown => {
    if (typeof value === 'string' && TAG.test(value)) tags.add(value);
    const shape = shapeOf(value);
    if (shape !== 'plain' && shape !== 'array') return undefined;
    const branches = Object.create(null) as Record<PropertyKey, unknown>;
    let isWhole = shape === 'array';
    for (const key of keysOf(value as object)) {
      if (room-- <= 0) return undefined;
      if (typeof key === 'string' && TAG.test(key)) tags.add(key);
      else branches[key] = outline(ownValue(value as object, key));
      // A negative index counts from the end.
      isWhole ||= typeof key === 'string' && /^(?:@@|-)/.test(key);
    }
    return isWhole ? undefined : branches;
  };
  const touched = outline(changes);
  return { action: method === 'setState' ? [method, ...tags].join(' ') : method, touched };
}

/** The library's own storage keeps the real one in `_storage`, or in a private field. */
export function describeStorage(storage: unknown): string {
  if (!isObject(storage) || fieldOf(storage, '_storage') !== undefined) return 'default';
  return shapeOf(storage) === 'plain' ? 'custom' : `custom (${classNameOf(storage)})`;
}
