import { childPath } from '../../../src/protocol/paths.ts';
import { neverWatched } from '../../reads/accessors.ts';
import { emitterLibraryOf } from '../../stores/emitter-libraries.ts';
import { storeLibraries } from '../../stores/libraries.ts';
import type { StoreLibrary } from '../../stores/store-library.ts';
import { behindProxies, isProxy } from '../../values/proxies.ts';
import { isObject, ownValue, shapeOf } from '../../values/shape.ts';
import type { EmitterInValue, StoresInValue } from '../records.ts';
import type { KnownStores } from '../state/render-phase.ts';
import type { EmitterListeners } from './emitter-listeners.ts';

const MOST_FIELDS = 64;
const NONE: StoresInValue = { emitters: [], isStore: false };

function isOrdinary(value: unknown): value is object {
  const shape = shapeOf(value);
  return shape === 'plain' || shape === 'instance' || shape === 'function';
}

function emitterIn(value: unknown): EmitterInValue | undefined {
  const library = typeof value === 'object' && value && !isProxy(value) && emitterLibraryOf(value);
  return library ? { emitter: value, library, path: '' } : undefined;
}

function findStores(value: object): StoresInValue {
  const target = behindProxies(value);
  if (!isOrdinary(target)) return NONE;
  for (const library of storeLibraries) {
    if (target !== value && !library.findsBehindProxy) continue;
    const handle = library.find?.(value);
    if (handle) return { library, handle, emitters: [], isStore: true };
    if (library.context?.is(value)) return { stateOf: library, emitters: [], isStore: false };
  }
  if (target !== value) return NONE;
  const whole = emitterIn(value);
  if (whole) return { emitters: [whole], isStore: true };
  const emitters: EmitterInValue[] = [];
  const keys = Object.keys(value);
  for (let index = 0; index < keys.length && index < MOST_FIELDS; index++) {
    const found = emitterIn(ownValue(value, keys[index]!));
    if (found) emitters.push({ ...found, path: childPath('', keys[index]!) });
  }
  return emitters.length > 0 ? { emitters, isStore: false } : NONE;
}

/** Looks at each context value once. An emitter is watched from the moment that a component first gets it. */
export class StoreFinder implements KnownStores {
  hasEmitters = false;
  private readonly known = new WeakMap<object, StoresInValue>();

  private readonly started = new Map<StoreLibrary, () => void>();

  constructor(private readonly listeners: EmitterListeners) {}

  storesIn(value: unknown): StoresInValue {
    if (!isObject(value)) return NONE;
    let stores = this.known.get(value);
    if (!stores) this.known.set(value, (stores = findStores(value)));
    const { library } = stores;
    if (library?.start && !this.started.has(library)) this.started.set(library, library.start());
    for (const found of stores.emitters) {
      this.hasEmitters = true;
      neverWatched.add(found.emitter);
      this.listeners.watch(found);
    }
    return stores;
  }

  stop(): void {
    for (const stop of this.started.values()) stop();
  }
}
