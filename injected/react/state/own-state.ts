// A component's props and states as the panel shows them, and the setting of a state on the user's request.
import { stepKey } from '../../../src/protocol/paths.ts';
import type { Exposed } from '../../stream/stream.ts';
import { fieldOf } from '../../values/fields.ts';
import { isObject, shapeOf } from '../../values/shape.ts';
import { Refusal, withValueAt } from '../../values/with-value-at.ts';
import { classInstanceOf, classStateOf } from '../internals/components.ts';
import { isClass, propsOf } from '../internals/fiber.ts';
import { setHookState, stateHooksOf } from '../internals/hooks.ts';
import type { Instance, Provider } from '../records.ts';

const MOST_ANCESTORS = 10;
const DECLARED_STATE = /\[\s*([\w$]+)\s*(?:,\s*[\w$]+\s*)?\]\s*=[^;=]*?\buse(?:State|Reducer)\b/g;

interface State {
  /** A hook's position, or a key of a class's state. */
  key: string;
  value: unknown;
  set(value: unknown): void;
}

function statesOf({ app, fiber, libraryHooks }: Instance): State[] {
  if (isClass(fiber)) {
    const { setState } = classInstanceOf(fiber) as { setState: (changes: object) => void };
    return Object.entries(classStateOf(fiber) ?? {}).map(([key, value]) => ({
      key,
      value,
      set: (next) => setState.call(classInstanceOf(fiber), { [key]: next }),
    }));
  }
  return stateHooksOf(fiber)
    .filter(({ position }) => !libraryHooks?.positions.includes(position))
    .map((hook) => ({
      key: String(hook.position),
      value: hook.value,
      set(next) {
        if (!setHookState(app.renderer, fiber, hook, next))
          throw new Refusal('React has no way to set this hook.');
      },
    }));
}

function requireDevelopment({ app }: Pick<Instance, 'app'>): void {
  if (app.build !== 'development')
    throw new Refusal('React lets a state be set only in a development build.');
}

export function ownStateOf(instance: Instance): Exposed {
  return {
    read: () => ({
      props: propsOf(instance.fiber),
      state: Object.fromEntries(statesOf(instance).map(({ key, value }) => [key, value])),
    }),
    set([part = '', step = '', ...rest], value) {
      requireDevelopment(instance);
      const state = stepKey(part) === 'state' && statesOf(instance).find(({ key }) => key === stepKey(step));
      if (!state) throw new Refusal('Only a state can be set. A prop comes from the component above.');
      state.set(withValueAt(state.value, rest, value));
    },
  };
}

/** Many states hold `0` or `false`, so for such a value the source must name the state as the field is named. */
function stateNamed(name: string, instance: Instance, states: State[]): State | undefined {
  if (isClass(instance.fiber)) return states.find(({ key }) => key === name);
  const names = [...instance.definition.source.matchAll(DECLARED_STATE)].map((match) => match[1]);
  return names.length === states.length ? states[names.indexOf(name)] : undefined;
}

/** The state of this component that holds the path, and the steps from that state on. */
function stateHolding(instance: Instance, provided: unknown, steps: string[]): [State, string[]] | undefined {
  const states = statesOf(instance);
  const keys = steps.map(stepKey);
  const only = (isIt: (value: unknown) => boolean): State | undefined => {
    const found = states.filter(({ value }) => isIt(value));
    return found.length === 1 ? found[0] : undefined;
  };
  for (let depth = 0; depth <= keys.length; depth++) {
    const held = fieldOf(provided, ...keys.slice(0, depth));
    const named = depth > 0 ? stateNamed(keys[depth - 1]!, instance, states) : undefined;
    const state =
      isObject(held) || depth === 0 || (typeof held === 'string' && held !== '' && !named)
        ? only((value) => Object.is(value, held))
        : named;
    if (state && Object.is(state.value, held)) return [state, steps.slice(depth)];
  }
  const [first] = keys;
  const spread = only(
    (value) =>
      first !== undefined &&
      shapeOf(value) === 'plain' &&
      Object.hasOwn(value as object, first) &&
      Object.is(fieldOf(value, first), fieldOf(provided, first)),
  );
  return spread && [spread, steps];
}

export function setProvided(provider: Provider, steps: string[], value: unknown): void {
  requireDevelopment(provider);
  let instance = provider.host;
  for (let asked = 0; instance && asked < MOST_ANCESTORS; asked++) {
    const [state, rest] = stateHolding(instance, provider.value, steps) ?? [];
    if (state) return state.set(withValueAt(state.value, rest!, value));
    // Further up, only an object's identity shows that it is the same value.
    if (!isObject(provider.value)) break;
    instance = instance.parent;
  }
  const host = provider.host?.definition.name;
  throw new Refusal(
    `No one state is known to hold it. It may be computed.${host ? ` Choose ${host} and set one of its own states.` : ''}`,
  );
}
