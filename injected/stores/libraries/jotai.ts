// Asking a Jotai store for an atom computes it, so atoms are seen only as components get them.
import type { StoreUse } from '../../../src/protocol/events.ts';
import { childPath } from '../../../src/protocol/paths.ts';
import { fieldOf, hasMethods } from '../../values/fields.ts';
import { isObject, shapeOf } from '../../values/shape.ts';
import type { HookSlot } from '../hook-slot.ts';
import { observedEntries } from '../observed-entries.ts';
import type { StoreLibrary } from '../store-library.ts';

/** `useAtom(cartAtom)`, also as a bundler writes it: `(0, jotai["useAtomValue"])(atoms["cartAtom"])`. */
const ATOM_HOOK =
  /\buseAtom(?:Value(?:Raw(?:Sync)?)?)?\d*(?:"\])?\)?\(\s*([\w$]+(?:\.[\w$]+|\["[\w$]+"\])*)/g;
const NAMED_BY: StoreUse = {
  as: 'argument',
  names: ['useAtom', 'useAtomValue', 'useAtomValueRaw', 'useAtomValueRawSync'],
};
const names = new WeakMap<object, string>();
const usesOfNames = new Map<string, number>();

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

/** The variables that a component's own text passes to Jotai's hooks, if it reads all of its atoms itself. */
function variablesIn(source: string, atoms: number): string[] {
  const variables = Array.from(source.matchAll(ATOM_HOOK), (match) => match[1]!.match(/[\w$]+/g)!.at(-1)!);
  return variables.length === atoms ? variables : [];
}

/** Its label, its variable, or the component that read it first. In minified code, the key that Jotai gave it. */
function nameAtom(atom: object, variable = '', reader: string): string {
  const label = fieldOf(atom, 'debugLabel');
  if (typeof label === 'string') return label;
  const isTelling = (name: string): boolean => name.length > 3 && !/^(?:atom|default|Anonymous)$/.test(name);
  const name = isTelling(variable) ? variable : isTelling(reader) ? `atomOf${reader}` : undefined;
  if (name === undefined) return (atom as { toString(): string }).toString();
  // A family makes many atoms at one line.
  const uses = (usesOfNames.get(name) ?? 0) + 1;
  usesOfNames.set(name, uses);
  return uses === 1 ? name : `${name}_${uses}`;
}

/** Jotai 1 keeps `[version, value, atom]`, and subscribes in the next effect. Its store has one letter for each method. */
function version1StateAt(hooks: HookSlot[], index: number): unknown[] | undefined {
  const [store, atom] = hooks[index + 1]?.deps ?? [];
  const state = hooks[index]!.value;
  const isIt = hasMethods(store, 'r', 'w', 's') && fieldOf(state, 2) === atom && hasMethods(atom, 'read');
  return isIt ? [fieldOf(state, 1), store, atom] : undefined;
}

export const jotai: StoreLibrary = {
  name: 'Jotai',
  find: (value) => ('sub' in value && isStore(value) ? value : undefined),
  open: observedEntries,
  selections({ hooks, source, name }) {
    const slots = hooks.flatMap((slot, index) => {
      const older = slot.kind === 'state' ? version1StateAt(hooks, index) : undefined;
      if (older) return { slot, state: older };
      // Jotai 3's `useAtomValueRawSync` subscribes with a callback that depends on the store and the atom.
      const state = slot.kind === 'external' ? [slot.value, ...(hooks[index - 1]?.deps ?? [])] : slot.value;
      return (slot.kind === 'state' || slot.kind === 'external') && atomIn(state) ? { slot, state } : [];
    });
    return slots.map(({ slot, state }, index) => {
      const [result, handle, atom] = state as [unknown, object, object];
      if (!names.has(atom)) names.set(atom, nameAtom(atom, variablesIn(source, slots.length)[index], name));
      const path = childPath('', names.get(atom)!);
      // A custom hook or a minifier hides the variable from us, but not from the source map.
      const namedBy = /^atom(?:\d+$|Of)/.test(path)
        ? { ...NAMED_BY, path, index, count: slots.length }
        : undefined;
      return { handle, via: 'useAtom', slot, result, paths: [path], namedBy };
    });
  },
};
