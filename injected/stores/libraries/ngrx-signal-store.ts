import { childPath } from '../../../src/protocol/paths.ts';
import { signalNodeOf } from '../../angular/internals/signals.ts';
import { fieldOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { runningMethods } from '../running-methods.ts';
import type { StoreLibrary } from '../store-library.ts';

const FRAMES_TO_THE_METHOD = 25;

/** A store keeps its state under a symbol, as one writable signal for each key. */
function stateOf(store: object): Record<string, unknown> | undefined {
  const isState = (value: unknown): value is Record<string, unknown> =>
    isObject(value) &&
    Object.keys(value).length > 0 &&
    Object.keys(value).every((key) => signalNodeOf(fieldOf(value, key)) && signalNodeOf(fieldOf(store, key)));
  return Object.getOwnPropertySymbols(store)
    .map((key) => fieldOf(store, key))
    .find(isState);
}

/** Up to version 19, the whole state was one signal under that symbol. */
function hasOneStateSignal(store: object): boolean {
  const hasSignalAt = (key: PropertyKey): boolean => signalNodeOf(fieldOf(store, key)) !== undefined;
  return Object.getOwnPropertySymbols(store).some(hasSignalAt) && Object.keys(store).some(hasSignalAt);
}

function runningMethod(store: object): string {
  const isMethod = (value: unknown): boolean => typeof value === 'function' && !signalNodeOf(value);
  return runningMethods(FRAMES_TO_THE_METHOD).find((name) => isMethod(fieldOf(store, name))) ?? 'patchState';
}

export const ngrxSignalStore: StoreLibrary = {
  name: 'NgRx SignalStore',
  madeBy: ['signalStore'],
  findInService: (service) => (stateOf(service) || hasOneStateSignal(service) ? service : undefined),
  open(store) {
    const state = stateOf(store);
    if (!state) return undefined;
    const action = (): string => runningMethod(store);
    return {
      state: () => state,
      link(links) {
        for (const key of Object.keys(store)) {
          const signal = fieldOf(store, key);
          if (Object.hasOwn(state, key))
            links.path(signal, childPath('', key), { action, deep: state[key] as object });
          else links.computed(signal, key);
        }
        return undefined;
      },
    };
  },
};
