import { link, readFile } from 'node:fs/promises';
import { basketTest as test } from '../../support/basket.ts';
import { cli } from '../../support/command-line.ts';
import { expect } from '../../support/fixtures.ts';

const SAMPLE = 'test/samples/version-2.plens';
const EXPORTS = ['csv', 'chrome', 'speedscope'].map((format) => [
  'export',
  SAMPLE,
  '--format',
  format,
  '--out',
]);
const HTML = ['report', SAMPLE, '--html'];

test('an output never replaces an input or a file of another kind, and stops before any work', async ({
  basket,
}) => {
  const { url, file, write } = basket;
  const steps = await write('steps.mjs', "console.log('Loaded'); export default async () => {};");
  const trace = await write('it.plens', await readFile(SAMPLE));
  const budget = await write('budget.json', '{ "version": 1, "renders": 1 }');
  await link(trace, file('linked.plens'));
  for (const [args, out] of [
    [['record', url, '--steps', steps, '--out'], steps],
    [['record', url, '--steps', steps, '--out'], budget],
    [['verify', url, '--steps', steps, '--against', trace, '--out'], file('linked.plens')],
    [['verify', url, '--steps', steps, '--against', trace, '--out'], budget],
    [EXPORTS[0], await write('customers.csv', 'name,town\nAda,London\n')],
    [EXPORTS[1], budget],
    [EXPORTS[2], trace],
    [HTML, trace],
    [HTML, await write('index.html', '<!doctype html><title>My app</title>')],
  ] as [string[], string][]) {
    const before = await readFile(out);
    expect(await cli(...args, out)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^Will not write over .*\n$/),
    });
    expect(await readFile(out)).toEqual(before);
  }
});

test('an output replaces an empty file, and then its own kind @matrix', async ({ basket }) => {
  const record = ['record', basket.url, '--duration', '0', '--out'];
  for (const [index, args] of [...EXPORTS, HTML, record].entries()) {
    const out = await basket.write(`out-${index}`, '');
    for (const time of ['first', 'second']) {
      const { status, stderr } = await cli(...args, out);
      expect([time, status, stderr]).toEqual([time, 0, expect.stringMatching(/^Wrote /m)]);
      expect(stderr).not.toContain('kept as');
    }
  }
});
