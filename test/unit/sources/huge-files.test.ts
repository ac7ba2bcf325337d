import { parse } from '@babel/parser';
import { beforeEach, expect, test, vi } from 'vitest';
import { PageScripts } from '../../../src/sources/page-scripts.ts';
import { readClue } from '../../../src/sources/read-clue.ts';

vi.mock('@babel/parser', { spy: true });
beforeEach(() => void vi.mocked(parse).mockClear());

const GETTERS = {
  own: 'get own() {\n    return this.items.length;\n  }',
  limit: 'get limit() {\n    return double(LIMIT);\n  }',
  user: 'get user() {\n    return nameOfUser();\n  }',
  today: 'get today() {\n    return dayjs();\n  }',
};
const CART = `class {\n  store = inject(CartStore);\n  ${Object.values(GETTERS).join('\n  ')}\n}`;
const LIBRARY = Array.from(
  { length: 32_000 },
  (_, index) =>
    `function helper${index}(value) {\n  return [${index}, double, 'the session ended, or is to end'];\n}\n`,
).join('');
const BUNDLE = `import {
  dayjs
} from './chunk.js';
var LIMIT = 3, session = { user: '' };
${LIBRARY}var CartStore = signalStore();
function double(number) {\n  return 2 * number;\n}
function nameOfUser() {\n  return session.user;\n}
var Cart = ${CART};
${LIBRARY.replaceAll('helper', 'other')}function logIn() {\n  session.user = 'Ada';\n}
`;

const markOf = (text: string) => ({ head: text, tail: text.slice(-32), length: text.length });
const members = Object.entries(GETTERS).map(([name, text]) => ({ name, code: markOf(text) }));
const parsedLength = () => vi.mocked(parse).mock.calls.reduce((sum, [text]) => sum + text.length, 0);

function pageWith(bundle: string) {
  const scripts = new PageScripts({ loadText: async () => bundle, onUnparsed() {} });
  scripts.add(['https://app.test/main.js']);
  return scripts;
}

test('of a 5 MB bundle with no map, only the statements that matter are parsed', async () => {
  expect(BUNDLE.length).toBeGreaterThan(5_000_000);
  const scripts = pageWith(BUNDLE);
  expect(await readClue({ kind: 'members', members }, scripts)).toEqual({
    memberReadings: [
      { name: 'own' },
      { name: 'limit' },
      { name: 'user', outside: 'the variable session' },
      { name: 'today', outside: 'dayjs()' },
    ],
  });
  const injection = { code: markOf(CART), madeBy: ['signalStore'], field: 'store', index: 0, count: 1 };
  expect(await readClue({ kind: 'store-injection', ...injection }, scripts)).toMatchObject({
    name: 'CartStore',
  });
  expect(parsedLength()).toBeGreaterThan(0);
  expect(parsedLength()).toBeLessThan(20_000);
});

test('where no statement can be cut out, only the functions are parsed, and the rest is unknown', async () => {
  const scripts = pageWith(`(() => {${BUNDLE.replaceAll(/\n(?=\w)/g, '\n ')}})();`);
  expect(await readClue({ kind: 'members', members }, scripts)).toEqual({
    memberReadings: [{ name: 'own' }],
  });
  expect(parsedLength()).toBeLessThan(20_000);
});
