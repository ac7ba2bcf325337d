import { childPath } from '../../../src/protocol/paths.ts';
import { signalNodeOf } from '../../angular/internals/signals.ts';
import { captureStack } from '../../values/capture-stack.ts';
import { fieldOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { framesOf } from '../../values/stack.ts';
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

/** The store's method that is running. A wrapper would change its identity, so the stack is read instead. */
function runningMethod(store: object): string {
  const isMethod = (value: unknown): boolean => typeof value === 'function' && !signalNodeOf(value);
  const frames = framesOf(captureStack(FRAMES_TO_THE_METHOD));
  return frames.find(({ name }) => isMethod(fieldOf(store, name)))?.name ?? 'patchState';
}

export const ngrxSignalStore: StoreLibrary = {
  name: 'NgRx SignalStore',
  findInService: (service) => stateOf(service) && service,
  open(store) {
    const state = stateOf(store)!;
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
