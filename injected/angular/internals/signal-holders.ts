// The objects that Angular builds from several signals: a resource, a signal form, and the reference to an effect.
import { fieldOf, hasMethods, sourceOf } from '../../values/fields.ts';
import { behindProxies, isProxy } from '../../values/proxies.ts';
import { isObject, ownValue, shapeOf } from '../../values/shape.ts';
import { nodeUnderSymbol, RESOURCE_FIELDS, signalNodeOf, storedValueOf } from './signals.ts';
import type { SignalNode } from './types.ts';

const FIELD_PARTS = ['structure', 'validationState', 'nodeState', 'metadataState', 'submitState'];
const MOST_FORM_FIELDS = 500;

const signalsIn = (object: unknown): SignalNode[] =>
  isObject(object) ? Object.keys(object).flatMap((key) => signalNodeOf(ownValue(object, key)) ?? []) : [];

/** Up to version 18 the reference holds a watcher, which holds the node. */
export function effectNodeOf(value: unknown): SignalNode | undefined {
  if (shapeOf(value) !== 'instance' || !hasMethods(value, 'destroy')) return undefined;
  const watcher = fieldOf(value, 'watcher');
  return nodeUnderSymbol(isObject(watcher) ? watcher : (value as object));
}

/** `resource`, its variants and `debounced`. `request` runs again each time that it is to load or to wait. */
export function resourcePartsOf(
  value: unknown,
): { members: SignalNode[]; request: SignalNode | undefined } | undefined {
  if (shapeOf(value) !== 'instance' || !RESOURCE_FIELDS.every((field) => signalNodeOf(fieldOf(value, field))))
    return undefined;
  const effect = effectNodeOf(fieldOf(value, 'effectRef'));
  return {
    members: [...signalsIn(value), ...(effect ? [effect] : [])],
    request: signalNodeOf(fieldOf(value, 'extRequest') ?? fieldOf(value, 'snapshot')),
  };
}

/** A form is a proxy of `() => this`. To call that function, and not its proxy, runs no trap and reads no signal. */
export function formRootOf(value: unknown): object | undefined {
  if (typeof value !== 'function' || !isProxy(value)) return undefined;
  const target = behindProxies(value) as () => unknown;
  const root = /^\(\) ?=> ?this$/.test(sourceOf(target)) ? target() : undefined;
  return fieldOf(root, 'validationState') ? (root as object) : undefined;
}

const childrenOf = (field: unknown): SignalNode | undefined =>
  signalNodeOf(fieldOf(field, 'structure', 'childrenMap'));

/** Those of a form's fields that Angular has made so far, each with the keys that lead to it. */
function fieldsOfForm(root: object): { field: unknown; keys: string[] }[] {
  const fields = [{ field: root as unknown, keys: [] as string[] }];
  for (const { field, keys } of fields) {
    const children = childrenOf(field);
    const byKey = children && fieldOf(storedValueOf(children), 'byPropertyKey');
    if (byKey instanceof Map && fields.length < MOST_FORM_FIELDS)
      for (const [key, child] of byKey as Map<string, unknown>)
        fields.push({ field: fieldOf(child, 'node'), keys: [...keys, key] });
  }
  return fields;
}

export const signalsOfForm = (root: object): SignalNode[] =>
  fieldsOfForm(root).flatMap(({ field }) => [
    ...signalsIn(field),
    ...FIELD_PARTS.flatMap((part) => signalsIn(fieldOf(field, part))),
  ]);

export const modelOf = (root: object): SignalNode | undefined =>
  signalNodeOf(fieldOf(root, 'structure', 'value'));

export function fieldCountOf(root: object): number {
  const structures = fieldOf(root, 'structure', 'fieldManager', 'structures');
  return structures instanceof Set ? structures.size : 0;
}

export interface NamedField {
  keys: string[];
  keySignal: SignalNode | undefined;
  /** The signal that lists its fields, unless they are the items of an array. */
  layout: SignalNode | undefined;
  states: Record<'touched' | 'dirty', SignalNode | undefined>;
}

const valueAt = (root: object, keys: string[]): unknown => fieldOf(storedValueOf(modelOf(root)!), ...keys);

/** The fields in an array are left out, as their keys change when its items move. */
export const namedFieldsOf = (root: object): NamedField[] =>
  fieldsOfForm(root)
    .filter(({ keys }) => !keys.some((key) => /^\d+$/.test(key)))
    .map(({ field, keys }) => ({
      keys,
      keySignal: signalNodeOf(fieldOf(field, 'structure', 'keyInParent')),
      layout: Array.isArray(valueAt(root, keys)) ? undefined : childrenOf(field),
      states: {
        touched: signalNodeOf(fieldOf(field, 'nodeState', 'selfTouched')),
        dirty: signalNodeOf(fieldOf(field, 'nodeState', 'selfDirty')),
      },
    }));
