// A component's inputs and signals as the panel shows them, and the setting of a value on the user's request.
import { stepKey } from '../../../src/protocol/paths.ts';
import type { Exposed } from '../../stream/stream.ts';
import { fieldOf, hasMethods } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, ownValue, shapeOf } from '../../values/shape.ts';
import { Refusal, withValueAt } from '../../values/with-value-at.ts';
import { behaviorValue, isBehaviorSubject } from '../internals/rxjs.ts';
import { resourcePartsOf } from '../internals/signal-holders.ts';
import { isWritable, signalNodeOf, storedValueOf } from '../internals/signals.ts';
import type { Consumer } from '../records/entities.ts';

type Part = 'inputs' | 'signals' | 'fields';

/** What it injects is shown beside these, with its provider. */
export function ownFieldsOf({ instance, definition }: Consumer): Record<Part, Record<string, unknown>> {
  const parts: ReturnType<typeof ownFieldsOf> = { inputs: {}, signals: {}, fields: {} };
  if (!isObject(instance)) return parts;
  const object = behindProxies(instance);
  for (const key of Object.keys(object)) {
    const value = ownValue(object, key);
    const plain = isObject(value) ? behindProxies(value) : value;
    if (definition?.inputs.includes(key)) parts.inputs[key] = value;
    else if (signalNodeOf(value) || resourcePartsOf(plain)) parts.signals[key] = value;
    else if (!key.startsWith('__ng') && typeof value !== 'function') {
      if (shapeOf(plain) !== 'instance' || isBehaviorSubject(plain as object)) parts.fields[key] = value;
    }
  }
  return parts;
}

/** `count = _count.asReadonly()` has no `set`, but the field beside it does. */
function writableBeside(holder: object, signal: unknown): { set(value: unknown): void } | undefined {
  const node = signalNodeOf(signal);
  const candidates = [signal, ...Object.keys(holder).map((key) => ownValue(holder, key))];
  return candidates.find((it) => signalNodeOf(it) === node && hasMethods(it, 'set')) as ReturnType<
    typeof writableBeside
  >;
}

/** Follows the path to the first signal or `BehaviorSubject`, and gives that a copy of its value. */
export function setThroughHolder(root: unknown, steps: string[], value: unknown): void {
  let [holder, current]: [object, unknown] = [{}, root];
  for (let depth = 0; isObject(current); depth++) {
    const node = signalNodeOf(current);
    const rest = steps.slice(depth);
    if (node) {
      const writable = isWritable(node) ? writableBeside(holder, current) : undefined;
      if (!writable)
        throw new Refusal('That signal is computed, an input or read-only. Set what it comes from.');
      return writable.set(withValueAt(storedValueOf(node), rest, value));
    }
    holder = behindProxies(current);
    if (isBehaviorSubject(holder))
      return (current as { next(value: unknown): void }).next(
        withValueAt(behaviorValue(holder), rest, value),
      );
    current = rest[0] === undefined ? undefined : fieldOf(holder, stepKey(rest[0]));
  }
  throw new Refusal(
    'Only a writable signal or a BehaviorSubject can be set, as Angular hears of nothing else.',
  );
}

export function ownStateOf(component: Consumer): Exposed {
  return {
    read: () => ownFieldsOf(component),
    set: ([, ...steps], value) => setThroughHolder(component.instance, steps, value),
  };
}
