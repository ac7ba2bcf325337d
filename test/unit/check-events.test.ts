import { expect, test } from 'vitest';
import { checkEvents } from '../../src/protocol/check-events.ts';

const consumer = { type: 'consumer', id: 3, app: 1, definition: 2, parent: null, scope: null };
const table = (subscriptions) => ({
  type: 'table',
  app: 1,
  definitions: [],
  providers: { id: [], scope: [], parent: [], host: [], context: [] },
  contexts: [],
  consumers: { id: [], definition: [], parent: [], owner: [], scope: [], remountOf: [], key: [] },
  subscriptions: { id: [5], consumer: [3], provider: [4], read: [0], ...subscriptions },
  reads: [{ via: 'useContext', paths: ['a'] }],
});

test('events keep their known fields, and a table becomes its rows', () => {
  expect(checkEvents([consumer, { ...consumer, key: 'a', unknown: 1 }, table()])).toEqual({
    events: [
      consumer,
      { ...consumer, key: 'a' },
      { type: 'subscription', id: 5, consumer: 3, provider: 4, via: 'useContext', paths: ['a'] },
    ],
    malformed: 0,
  });
});

test.each([
  ['a field that is missing', { type: 'consumer', id: 3 }],
  ['an optional field of the wrong type', { ...consumer, key: 7 }],
  ['an unknown type', { type: 'other' }],
  ['no object', null],
  ['a short column', table({ provider: [] })],
  ['a place that a table lacks', table({ read: [1] })],
  ['no id in a table', table({ consumer: [0] })],
])('%s is malformed', (_, event) => {
  expect(checkEvents([event, consumer])).toEqual({ events: [consumer], malformed: 1 });
});
