import { fieldOf, hasMethods } from '../values/fields.ts';

export interface EmitterLibrary {
  name: string;
  is(value: object): boolean;
  /** The functions that listen to one event now, as the app gave them. */
  listenersOf(emitter: object, event: PropertyKey): unknown[];
}

function listOf(entries: unknown): unknown[] {
  return Array.isArray(entries) ? entries : entries === undefined ? [] : [entries];
}

function hasEventTable(value: object): boolean {
  return typeof fieldOf(value, '_events') === 'object' && hasMethods(value, 'on', 'emit', 'removeListener');
}

const libraries: EmitterLibrary[] = [
  {
    name: 'events',
    is: (value) => hasEventTable(value) && hasMethods(value, 'prependListener'),
    listenersOf: (emitter, event) =>
      listOf(fieldOf(emitter, '_events', event)).map((entry) => fieldOf(entry, 'listener') ?? entry),
  },
  {
    name: 'eventemitter3',
    is: (value) => hasEventTable(value) && typeof fieldOf(value, '_eventsCount') === 'number',
    listenersOf: (emitter, event) =>
      listOf(fieldOf(emitter, '_events', event)).map((entry) => fieldOf(entry, 'fn')),
  },
  {
    name: 'mitt',
    is: (value) => fieldOf(value, 'all') instanceof Map && hasMethods(value, 'on', 'off', 'emit'),
    listenersOf: (emitter, event) => listOf((fieldOf(emitter, 'all') as Map<unknown, unknown>).get(event)),
  },
];

export function emitterLibraryOf(value: object): EmitterLibrary | undefined {
  return hasMethods(value, 'emit') ? libraries.find((library) => library.is(value)) : undefined;
}
