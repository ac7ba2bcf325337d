import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findingsOf } from '../../src/findings/diagnose.ts';
import { replay } from '../../src/model/replay.ts';
import { reportOf } from '../../src/report/report.ts';
import { maskRecording } from '../../src/trace/mask.ts';
import { readTrace } from '../../src/trace/read.ts';
import { EventLog } from '../support/event-log.ts';

const inPackage = (name, folder) => ({
  origin: 'library',
  package: name,
  source: { url: `http://localhost/${folder}/theme.js`, line: 3 },
});

function findingsWith(provided, read) {
  const log = new EventLog();
  const provider = log.provider('ThemeContext', provided);
  log.subscribe(log.consumer('Header'), provider, ['']);
  const { scope } = log.events.find((event) => event.type === 'provider');
  const button = log.consumer('Button', null, read);
  Object.assign(log.events.at(-1), { scope });
  log.subscribe(button, null, [''], { token: 'ThemeContext', tokenId: 999, missing: 'default', ...read });
  return findingsOf(replay(log.batches())).filter(({ severity }) => severity === 'warning');
}

test.each([
  ['node_modules/forms/node_modules/kit/dist', 'node_modules/forms/node_modules/kit'],
  ['node_modules/.pnpm/kit@2.0.0/node_modules/kit/dist', 'node_modules/.pnpm/kit@2.0.0/node_modules/kit'],
  ['node_modules/kit/cjs', 'node_modules/kit (CommonJS)'],
])('a second installation of a package is named: %s', (folder, named) => {
  expect(findingsWith(inPackage('kit', 'node_modules/kit/dist'), inPackage('kit', folder))).toMatchObject([
    {
      rule: 'duplicate-context',
      message: expect.stringContaining(`provided in node_modules/kit, and the other is read in ${named}.`),
      fix: expect.stringContaining('npm ls kit'),
    },
  ]);
});

test("one package's contexts of one name, and two packages' contexts, are no copies", () => {
  const provided = inPackage('kit', 'node_modules/kit/dist');
  expect(findingsWith(provided, provided)).toEqual([]);
  expect(findingsWith(provided, inPackage('styles', 'node_modules/styles/dist'))).toEqual([]);
});

test('a trace of version 1 opens with its writers unknown, and says why', async () => {
  const { batches } = await readTrace('it', [readFileSync('test/samples/version-1.plens')]);
  const changed = reportOf(replay(batches)).providers.filter(({ changes }) => changes > 0);
  expect(changed.length).toBeGreaterThan(0);
  for (const { changes, writers, unknownWriters } of changed) {
    expect(writers).toBeNull();
    expect(unknownWriters).toMatchObject([{ changes, reason: expect.stringContaining('recorded before') }]);
  }
});

test("a saved writer has no stack, and no secret in its script's address", () => {
  const log = new EventLog();
  log.change(log.provider('Cart'), { total: '1' });
  const source = { url: 'http://localhost/cart.js?key=hunter2', line: 1 };
  Object.assign(log.events.at(-1), {
    writes: [{ name: 'add', source, stack: { id: 1, frames: [{ name: 'add', ...source }] } }],
  });
  const saved = maskRecording(log.recording());
  expect(JSON.stringify(saved)).not.toContain('hunter2');
  expect(reportOf(replay(saved.batches)).providers[0].writers).toMatchObject([
    { name: 'add', paths: ['total'] },
  ]);
});
