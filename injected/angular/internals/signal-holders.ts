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

/** The signals of those of its fields that Angular has made so far. */
export function signalsOfForm(root: object): SignalNode[] {
  const fields: unknown[] = [root];
  const signals: SignalNode[] = [];
  for (const field of fields) {
    signals.push(...signalsIn(field), ...FIELD_PARTS.flatMap((part) => signalsIn(fieldOf(field, part))));
    const children = signalNodeOf(fieldOf(field, 'structure', 'childrenMap'));
    const byKey = children && fieldOf(storedValueOf(children), 'byPropertyKey');
    if (byKey instanceof Map && fields.length < MOST_FORM_FIELDS)
      for (const child of byKey.values()) fields.push(fieldOf(child, 'node'));
  }
  return signals;
}
