// The context's real value never changes. Under a symbol it holds a ref to the app's value, and the listeners.
import type { StoreUse } from '../../../src/protocol/events.ts';
import { fieldOf, hasMethods } from '../../values/fields.ts';
import type { HookSelection, StoreLibrary } from '../store-library.ts';

const NO_READS = 'Its selector read no property that could be watched.';
const NAMED_BY: StoreUse = { as: 'argument', names: ['useContextSelector', 'useContext'] };

const stateOf = (handle: object): unknown => fieldOf(handle, 'v', 'current');

export const useContextSelector: StoreLibrary = {
  name: 'use-context-selector',
  hasOwnProvider: true,
  hasStateAsProp: true,
  find(value) {
    const handle = fieldOf(value, Object.getOwnPropertySymbols(value)[0] ?? '');
    return fieldOf(handle, 'l') instanceof Set && hasMethods(handle, 'u') ? (handle as object) : undefined;
  },
  stateInRender: stateOf,
  open: (handle) => ({
    state: () => stateOf(handle),
    watch(report) {
      const listeners = fieldOf(handle, 'l') as Set<unknown>;
      const listener = (): void => report.changed();
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  }),
  // The hook keeps `[value, selected]` in a reducer, and adds it to the listeners in the next effect.
  selections: ({ hooks, handles, pathsReadOf }) =>
    hooks.flatMap((slot, index): HookSelection | [] => {
      const listeners = slot.kind === 'state' ? hooks[index + 1]?.deps?.[0] : undefined;
      const handle = listeners ? handles.find((each) => fieldOf(each, 'l') === listeners) : undefined;
      if (!handle) return [];
      const [value, result] = slot.value as unknown[];
      const paths = value === result ? [''] : pathsReadOf(handle);
      return {
        handle,
        via: 'useContextSelector',
        slot,
        result,
        paths,
        unknownReason: paths ? undefined : NO_READS,
        namedBy: NAMED_BY,
      };
    }),
};
