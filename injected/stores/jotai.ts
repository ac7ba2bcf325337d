// Asking a Jotai store for an atom computes it, so atoms are seen only as components get them.
import { childPath } from '../../src/protocol/paths.ts';
import { fieldOf } from '../values/fields.ts';
import { isObject, shapeOf } from '../values/shape.ts';
import type { Store, StoreAdapter } from './store.ts';

const MOST_ATOMS = 5000;
const names = new WeakMap<object, string>();

function isStore(value: unknown): value is object {
  return ['sub', 'get', 'set'].every((name) => typeof fieldOf(value, name) === 'function');
}

/** `useAtomValue` keeps `[value, store, atom]` in a reducer. */
function atomIn(state: unknown): object | undefined {
  const atom = fieldOf(state, 2);
  const isAtom =
    shapeOf(state) === 'array' && isStore(fieldOf(state, 1)) && typeof fieldOf(atom, 'read') === 'function';
  return isAtom && isObject(atom) ? atom : undefined;
}

/** Its label, or else the key that Jotai gave it, such as `atom3`. */
function nameOf(atom: object): string {
  let name = names.get(atom);
  if (name === undefined) {
    const label = fieldOf(atom, 'debugLabel');
    name = typeof label === 'string' ? label : (atom as { toString(): string }).toString();
    names.set(atom, name);
  }
  return name;
}

function open(): Store {
  const values = Object.create(null) as Record<string, unknown>;
  const order: string[] = [];
  return {
    state: () => values,
    observe({ slot, result }, report) {
      const name = nameOf(atomIn(slot.value)!);
      const [isKnown, before] = [name in values, values[name]];
      values[name] = result;
      if (isKnown && !Object.is(before, result)) report.changedAt(childPath('', name), before, result);
      // A family makes atoms without end.
      if (!isKnown && order.push(name) > MOST_ATOMS) delete values[order.shift()!];
    },
  };
}

export const jotai: StoreAdapter = {
  library: 'Jotai',
  find: (value) => ('sub' in value && isStore(value) ? value : undefined),
  open,
  selections: ({ hooks }) =>
    hooks.flatMap((slot) => {
      const atom = slot.kind === 'state' ? atomIn(slot.value) : undefined;
      if (!atom) return [];
      const [result, handle] = slot.value as [unknown, object];
      return { handle, via: 'useAtom', slot, result, paths: [childPath('', nameOf(atom))] };
    }),
};
