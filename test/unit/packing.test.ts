import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { pack } from '../../injected/stream/pack.ts';
import { unpack } from '../../src/protocol/unpack.ts';
import { anyLog, SEEDED } from '../support/event-log.ts';

const MANY = { ...SEEDED, numRuns: 500 };
const asJson = (value) => JSON.parse(JSON.stringify(value));
const throughText = (events) => unpack(asJson(pack(events)));

const leaf = fc.oneof(
  fc.integer({ min: -70, max: 70 }),
  fc.integer(),
  fc.maxSafeInteger(),
  fc.integer().map((thousandths) => thousandths / 1000),
  fc.string({ unit: 'binary' }),
  fc.constantFrom(null, undefined, true, false, '', 'id', '\ud800', 'x'.repeat(2000), 1_797_966_000_123.4),
);
const key = fc.oneof(fc.constantFrom('', 'id', 'type', 'time', 'constructor'), fc.string({ maxLength: 3 }));
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 4 }, leaf, fc.array(tie('value')), fc.dictionary(key, tie('value'))),
}));

test('any data arrives as JSON would have brought it, in codes that need no escapes', () => {
  fc.assert(
    fc.property(fc.array(anyValue), (events) => {
      expect(throughText(events)).toEqual(asJson(events));
      const { codes } = pack(events);
      expect(JSON.stringify(codes)).toBe(`"${codes}"`);
    }),
    MANY,
  );
});

test('a time keeps its thousandths, and rounding does not add up over a batch', () => {
  const times = Array.from({ length: 100_000 }, (_, index) => 86_400_000.0004 + index * 0.0104);
  const [arrived] = throughText([times]);
  expect(arrived).toHaveLength(times.length);
  expect(times.filter((time, index) => Math.abs(arrived[index] - time) > 0.000_501)).toEqual([]);
});

test("what a page has put on Object's prototype does not travel", () => {
  Object.prototype.polluted = 1;
  onTestFinished(() => delete Object.prototype.polluted);
  const { words } = pack([{ id: 1 }]);
  delete Object.prototype.polluted;
  expect(words).toEqual(['', 'id']);
});

test('a key called __proto__ sets no prototype', () => {
  const [event] = throughText([JSON.parse('{"__proto__": {"type": "close"}, "id": 1}')]);
  expect(Object.getPrototypeOf(event)).toBe(Object.prototype);
  expect(event).toEqual({ id: 1 });
});

test('a batch that is cut off or added to is refused, and one with changed codes stays as small as they are', () => {
  fc.assert(
    fc.property(anyLog, fc.nat(), fc.string({ minLength: 1 }), ({ log }, seed, noise) => {
      const { codes, words } = pack(log.events);
      const at = seed % codes.length;
      expect(unpack({ codes: codes.slice(0, at), words })).toBeUndefined();
      expect(unpack({ codes: codes + noise, words })).toBeUndefined();
      const changed = unpack({ codes: codes.slice(0, at) + noise + codes.slice(at + noise.length), words });
      expect(JSON.stringify(changed ?? []).length).toBeLessThan(100 * codes.length);
    }),
    MANY,
  );
});

test('a batch that would unpack to too much is refused', () => {
  const nested = Array.from({ length: 30 }).reduce((inner) => [inner], []);
  expect(throughText(nested)).toBeUndefined();
  const { codes } = pack(Array.from({ length: 1000 }, () => 'word'));
  expect(unpack({ codes, words: ['', 'word'] })).toHaveLength(1000);
  expect(unpack({ codes, words: ['', 'x'.repeat(2 ** 20)] })).toBeUndefined();
});
