import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/input-error.ts';
import { replay } from '../../src/model/replay.ts';
import { checkBudget, firstBudget } from '../../src/trace/budget.ts';
import { readBudget } from '../../src/trace/budget-file.ts';
import { readTrace } from '../../src/trace/read.ts';
import { EventLog, SEEDED } from '../support/event-log.ts';

const { batches } = await readTrace('sample', [readFileSync('test/samples/version-1.plens')]);
const model = replay(batches);
const budgetText = readFileSync('test/samples/version-1.budget.json', 'utf8');
const check = (budget, against = model) => checkBudget(against, readBudget('it', budget));
const exceeded = (budget) =>
  check(budget)
    .filter((it) => it.exceeded)
    .map(({ what, actual }) => `${what} ${actual}`);

test('limits hold overall and by name, and meeting one exactly passes', () => {
  expect(
    exceeded({
      components: { Bar: { renders: 4, wasted: 3 } },
      providers: { FooBarContext: { changes: 3 } },
    }),
  ).toEqual([]);
  expect(exceeded(Buffer.from(budgetText))).toEqual([
    'warnings 1',
    'broad-context findings 1',
    'component Bar: wasted 3',
    'provider FooBarContext: changes 3',
  ]);
  expect(
    exceeded({ components: { Foo: { warnings: 0 }, Bar: { findings: { 'broad-context': 0 } } } }),
  ).toEqual(['component Bar: broad-context findings 1']);
});

test('a budget may have comments and trailing commas', () => {
  const text = `// Agreed in review.
    { "$schema": "https://example.org/a//b", "components": { "Bar": { "wasted": 2, /* was 3 */ }, }, }`;
  expect(readBudget('it', Buffer.from(text))).toEqual({
    $schema: 'https://example.org/a//b',
    components: { Bar: { wasted: 2 } },
  });
});

test('a first budget passes its own trace, with no room to spare', () => {
  const results = check(firstBudget(model));
  expect(results.length).toBeGreaterThan(3);
  expect(results.filter(({ limit, actual }) => limit !== actual)).toEqual([]);
});

test.each([
  [
    { components: { Barr: { renders: 9 } } },
    'the component "Barr", which is not in the trace. The closest is "Bar".',
  ],
  [{ providers: { Nothing: { renders: 9 } } }, 'the provider "Nothing"'],
  [{ render: 9 }, 'Unrecognized key: "render"'],
  [{ findings: { 'broad-contxt': 0 } }, 'broad-contxt'],
  [{ wasted: '3' }, 'wasted: must be a whole number'],
  [{ wasted: -1 }, 'wasted: must not be negative'],
  [{}, 'sets no limit'],
  [{ version: 2, renders: 1 }, 'from a newer Provider Lens'],
  [Buffer.from(''), 'it is empty'],
  [
    Buffer.from('{\r\n  "renders": 1\r\n  "wasted": 0\r\n}'),
    'it is not JSON (line 3, column 3: a comma is missing).',
  ],
  [Buffer.from("{ 'renders': 1 }"), `line 1, column 3: 'renders' is not a number, a "string" or`],
  [Buffer.from('{"renders": 1} /* why'), 'a comment is not closed'],
  [Buffer.from('// nothing yet'), 'a value is missing'],
  [Buffer.from('{"renders": 1,\n"renders": 9999}'), '"renders" is given twice (line 2, column 1).'],
  [Buffer.from('{"components":{"Café":{"renders":1}}}', 'latin1'), 'Save it as UTF-8'],
  [readFileSync('test/samples/version-1.plens'), 'as a trace is'],
])('bad budget %# is an error, not a pass', (budget, cause) => {
  expect(() => check(budget)).toThrow(cause);
});

test('a trace with no app, or with events missing, cannot pass, but can fail', () => {
  expect(() => check({ renders: 9 }, replay([]))).toThrow('no React or Angular app');
  const cut = replay([
    ...batches,
    { stream: '', events: [{ type: 'gap', code: 'cut-off', message: 'Cut.' }] },
  ]);
  expect(() => check({ renders: 9999 }, cut)).toThrow('incomplete');
  expect(check({ renders: 1 }, cut)).toMatchObject([{ exceeded: true }]);
});

test.each([
  Buffer.from(`\ufeff${budgetText}`),
  Buffer.from(budgetText.replaceAll('\n', '\r\n')),
  Buffer.from(`\ufeff${budgetText}`, 'utf16le'),
  Buffer.from(`\ufeff${budgetText}`, 'utf16le').swap16(),
])('a budget as other editors save it (%#) reads the same', (bytes) => {
  expect(readBudget('it', bytes)).toEqual(JSON.parse(budgetText));
});

test('any JSON, and a budget with any changed byte, gives results or a clear error', () => {
  const changed = fc
    .tuple(fc.nat(budgetText.length - 1), fc.nat(255))
    .map(([index, byte]) => Buffer.from(budgetText).fill(byte, index, index + 1));
  fc.assert(
    fc.property(
      fc.oneof(
        changed,
        fc.json().map((json) => Buffer.from(json)),
      ),
      (bytes) => {
        let outcome;
        try {
          outcome = check(bytes);
        } catch (error) {
          outcome = error;
        }
        expect(outcome).toBeInstanceOf(Array.isArray(outcome) ? Array : InputError);
      },
    ),
    { ...SEEDED, numRuns: 500 },
  );
});

test("a first budget leads with a component's library renders, which can be limited", () => {
  const log = new EventLog();
  const row = log.consumer('Row', null, { origin: 'app' });
  const button = log.consumer('Button', row, { origin: 'library', package: 'kit' });
  log.commit(['needed', [{ kind: 'state' }], [row]], ['unread', [{ kind: 'parent' }], [button]]);
  const model = replay(log.batches());
  expect(firstBudget(model).components).toEqual({
    Row: { withLibraries: { renders: 2, wasted: 1 }, renders: 1, wasted: 0 },
  });
  expect(checkBudget(model, { components: { Row: { withLibraries: { renders: 1 } } } })).toEqual([
    { what: 'component Row with libraries: renders', limit: 1, actual: 2, exceeded: true },
  ]);
});
