import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  childPath,
  covers,
  entryPath,
  outermost,
  parentPath,
  pathSteps,
  stepKey,
} from '../../src/protocol/paths.ts';
import { SEEDED } from '../support/event-log.ts';

test('paths are written as in JavaScript', () => {
  const pathOf = (...keys) => keys.reduce(childPath, '');
  expect(pathOf('a', 'b', 'z', 0)).toBe('a.b.z[0]');
  expect(pathOf('byId', 'a.b')).toBe('byId["a.b"]');
  expect(pathOf('list', '12', '007')).toBe('list[12]["007"]');
  expect(entryPath('users', 'ada', 0)).toBe('users.get("ada")');
  expect(entryPath('', {}, 4)).toBe('get(#4)');
});

test('any keys come apart again into one step each', () => {
  const key = fc.oneof(
    fc.string({ unit: fc.constantFrom(...'ab.[]"\\() é$'.split('')) }),
    fc.constant('get'),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(key, fc.boolean()), { minLength: 1 }), (keys) => {
      const path = keys.reduce(
        (parent, [text, isEntry]) => (isEntry ? entryPath(parent, text, 0) : childPath(parent, text)),
        '',
      );
      expect(pathSteps(path).map(stepKey)).toEqual(keys.map(([text]) => text));
      expect(covers(parentPath(path), path)).toBe(true);
    }),
    { ...SEEDED, numRuns: 500 },
  );
});

test('a path covers what is beneath it, and not what only begins like it', () => {
  expect([covers('user', 'user.name'), covers('user', 'user[0]'), covers('user', 'username')]).toEqual([
    true,
    true,
    false,
  ]);
  expect(outermost(['a.b', 'ab', 'a', 'c[1].d', 'c[1]'])).toEqual(['a', 'ab', 'c[1]']);
  expect(outermost(['a', ''])).toEqual(['']);
});
