import { childPath } from '../../../src/protocol/paths.ts';
import { type EmitterLibrary, emitterLibraryOf } from '../../stores/emitter-libraries.ts';
import { storeLibraries } from '../../stores/libraries.ts';
import type { StoreLibrary } from '../../stores/store-library.ts';

import { ownValue, shapeOf } from '../../values/shape.ts';
import { isProxy } from '../../values/proxies.ts';
import { sealedOff } from '../reads/accessors.ts';
import type { Listeners } from './listeners.ts';

const MOST_FIELDS = 64;

export interface SightedEmitter {
  emitter: object;
  library: EmitterLibrary;
  /** Where it is in the context's value. */
  path: string;
}

/** The store or the emitters in a context's value. */
export class Sighting {
  readonly adapter: StoreLibrary | undefined;
  readonly handle: object | undefined;
  readonly emitters: SightedEmitter[];
  /** The value is itself a store or an emitter, so its properties are a library's and not state. */
  isStore: boolean;

  constructor(emitters: SightedEmitter[], adapter?: StoreLibrary, handle?: object) {
    this.adapter = adapter;
    this.handle = handle;
    this.emitters = emitters;
    this.isStore = handle !== undefined || emitters[0]?.path === '';
  }

  isLike({ handle, emitters }: Sighting): boolean {
    const isSame = ({ emitter, path }: SightedEmitter, index: number): boolean =>
      emitter === emitters[index]!.emitter && path === emitters[index]!.path;
    return handle === this.handle && emitters.length === this.emitters.length && this.emitters.every(isSame);
  }
}

const NOTHING = new Sighting([]);

function isOrdinary(value: unknown): value is object {
  const shape = shapeOf(value);
  return shape === 'plain' || shape === 'instance' || shape === 'function';
}

function emitterIn(value: unknown): SightedEmitter | undefined {
  const library = typeof value === 'object' && value && !isProxy(value) && emitterLibraryOf(value);
  return library ? { emitter: value, library, path: '' } : undefined;
}

function sight(value: object): Sighting {
  if (isProxy(value) || !isOrdinary(value)) return NOTHING;
  for (const adapter of storeLibraries) {
    const handle = adapter.find?.(value);
    if (handle) return new Sighting([], adapter, handle);
  }
  const whole = emitterIn(value);
  if (whole) return new Sighting([whole]);
  const emitters: SightedEmitter[] = [];
  const keys = Object.keys(value);
  for (let index = 0; index < keys.length && index < MOST_FIELDS; index++) {
    const found = emitterIn(ownValue(value, keys[index]!));
    if (found) emitters.push({ ...found, path: childPath('', keys[index]!) });
  }
  return emitters.length > 0 ? new Sighting(emitters) : NOTHING;
}

/** Looks at each value once. An emitter is watched from the moment that a component first gets it. */
export class Sightings {
  hasEmitters = false;
  private readonly listeners: Listeners;
  private readonly known = new WeakMap<object, Sighting>();

  constructor(listeners: Listeners) {
    this.listeners = listeners;
  }

  of(value: unknown): Sighting {
    if ((typeof value !== 'object' && typeof value !== 'function') || value === null) return NOTHING;
    let sighting = this.known.get(value);
    if (!sighting) this.known.set(value, (sighting = sight(value)));
    for (const found of sighting.emitters) {
      this.hasEmitters = true;
      sealedOff.add(found.emitter);
      this.listeners.watch(found);
    }
    return sighting;
  }
}
