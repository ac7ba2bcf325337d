// A hook such as `useMediaQuery` makes a `subscribe` of its own for each component. With the same text and the
// same dependencies they all listen to one thing, which should show as one store.
import { fieldOf, functionNameOf, sourceOf } from '../values/fields.ts';
import { isObject } from '../values/shape.ts';
import type { HookSlot } from './hook-slot.ts';

const MOST_VALUES = 1000;

/** One step for the text and one for each dependency. */
interface Step {
  byObject: WeakMap<object, Step>;
  byValue: Map<unknown, Step>;
  first?: WeakRef<object>;
}

const newStep = (): Step => ({ byObject: new WeakMap(), byValue: new Map() });
const start = newStep();
const firsts = new WeakMap<object, object>();

function after(step: Step, key: unknown): Step {
  if (step.byValue.size >= MOST_VALUES) step.byValue.clear();
  const steps = (isObject(key) ? step.byObject : step.byValue) as Map<unknown, Step>;
  if (!steps.has(key)) steps.set(key, newStep());
  return steps.get(key)!;
}

function holds({ kind, value }: HookSlot, wanted: unknown): boolean {
  return (
    kind === 'memo' &&
    [value, fieldOf(value, 0), fieldOf(value, 1), fieldOf(value, 'subscribe')].includes(wanted)
  );
}

/** The first `subscribe` that was made as this one was. `earlier` are the component's hooks before its use. */
export function firstSubscribeLike(subscribe: object, earlier: HookSlot[]): object {
  const known = firsts.get(subscribe);
  if (known) return known;
  const deps = earlier.findLast((slot) => holds(slot, subscribe))?.deps;
  if (!deps) return subscribe;
  // A callback that holds no object is new for each instance and the same for all, and so is a bound `matchMedia`.
  const isPerInstance = (dep: unknown): boolean =>
    typeof dep === 'function' &&
    (earlier.some(({ value, deps: inner }) => value === dep && inner?.every((each) => !isObject(each))) ||
      functionNameOf(dep) === 'bound matchMedia');
  const keys = deps.map((dep) => (isPerInstance(dep) ? sourceOf(dep) : dep));
  const step = keys.reduce(after, after(start, sourceOf(subscribe)));
  const first = step.first?.deref() ?? subscribe;
  step.first = new WeakRef(first);
  firsts.set(subscribe, first);
  return first;
}
