import { childPath } from '../../../src/protocol/paths.ts';
import { signalNodeOf, storedValueOf } from '../../angular/internals/signals.ts';
import { fieldOf } from '../../values/fields.ts';
import { isObject, shapeOf } from '../../values/shape.ts';
import { runningMethods } from '../running-methods.ts';
import type { StoreLibrary } from '../store-library.ts';

const FRAMES_TO_THE_METHOD = 25;

/** Only a development build has this description. */
const isStateSymbol = ({ description }: symbol): boolean => description === 'STATE_SOURCE';

/** Up to version 19 the state is one signal, and each key is a computed of it. Then it is one signal for each key. */
function keysOf(state: unknown): string[] | undefined {
  const node = signalNodeOf(state);
  const value = node ? storedValueOf(node) : state;
  if (!isObject(value) || shapeOf(value) !== 'plain') return undefined;
  const keys = Object.keys(value);
  return node || keys.every((key) => signalNodeOf(fieldOf(value, key))) ? keys : undefined;
}

/** A store keeps its state under a symbol, and has a signal of its own for each key of it. */
function stateOf(store: object): unknown {
  const symbol = Object.getOwnPropertySymbols(store).find((each) => {
    const keys = keysOf(fieldOf(store, each));
    if (keys?.length === 0) return isStateSymbol(each);
    return keys?.every((key) => signalNodeOf(fieldOf(store, key)));
  });
  return symbol && fieldOf(store, symbol);
}

function runningMethod(store: object): string {
  const isMethod = (value: unknown): boolean => typeof value === 'function' && !signalNodeOf(value);
  return runningMethods(FRAMES_TO_THE_METHOD).find((name) => isMethod(fieldOf(store, name))) ?? 'patchState';
}

export const ngrxSignalStore: StoreLibrary = {
  name: 'NgRx SignalStore',
  madeBy: ['signalStore'],
  findInService: (service) =>
    stateOf(service) || Object.getOwnPropertySymbols(service).some(isStateSymbol) ? service : undefined,
  open(store) {
    const state = stateOf(store);
    const stateKeys = keysOf(state);
    if (!stateKeys) return undefined;
    const action = (): string => runningMethod(store);
    return {
      state: () => state,
      link(links) {
        const isOneSignal = signalNodeOf(state) !== undefined;
        if (isOneSignal) links.path(state, '', { action, deep: store });
        for (const key of Object.keys(store)) {
          const signal = fieldOf(store, key);
          if (!stateKeys.includes(key)) links.computed(signal, key);
          else if (!isOneSignal)
            links.path(signal, childPath('', key), { action, deep: fieldOf(state, key) as object });
        }
      },
    };
  },
};
