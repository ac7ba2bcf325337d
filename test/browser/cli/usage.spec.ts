import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { expect, test } from 'playwright/test';
import packageJson from '../../../package.json' with { type: 'json' };
import { cli, startCli } from '../../support/command-line.ts';

const SAMPLE = 'test/samples/version-1.plens';
const BUDGET = 'test/samples/version-1.budget.json';

test('--help and --version', async () => {
  expect(await cli('--version')).toMatchObject({ status: 0, stdout: `${packageJson.version}\n` });
  expect((await cli('--help')).stdout).toMatch(/open.*record.*report.*compare.*check.*export.*Exit status/s);
});

for (const [args, cause] of [
  [['report', 'README.md'], 'Cannot open README.md: it is not a Provider Lens trace.'],
  [['report', 'none.plens'], 'Cannot open none.plens: no such file or directory.'],
  [['report', 'docs'], 'Cannot open docs:'],
  [['report', SAMPLE, '--json', '--markdown'], 'cannot be used with'],
  [['report', SAMPLE, '--html', SAMPLE], 'which this command reads'],
  [['compare', SAMPLE], "missing required argument 'after'"],
  [['check', SAMPLE, '--budget', 'package.json'], 'Cannot use package.json:'],
  [['check', SAMPLE, '--budget', BUDGET, '--write'], 'already exists'],
  [['export', SAMPLE, '--format', 'pdf', '--out', 'x'], 'Allowed choices are chrome, speedscope, csv'],
  [['export', SAMPLE, '--format', 'csv', '--out', 'docs'], 'it is a folder'],
  [['record', 'not a url', '--out', 'x'], "is not a page's URL"],
  [['record', 'localhost:1', '--out', 'x', '--duration', 'long'], 'number of seconds'],
  [['record', 'localhost:1', '--out', 'x', '--steps', 'none.mjs'], 'Cannot load the steps'],
  [['record', 'localhost:1', '--out', 'x', '--timeout', '0'], 'more than 0 seconds'],
  [['record', 'localhost:1', '--out', 'x', '--steps', 'package.json'], "not an export of Chrome's Recorder"],
  [['record', 'localhost:1', '--out', 'x', '--storage-state', 'package.json'], 'not a storage state'],
  [['record', 'localhost:1', '--out', 'x', '--storage-state', 'a', '--cdp', 'b'], 'cannot be used with'],
  [['explain', SAMPLE, 'Baz'], 'The closest: "Bar"'],
  [['recrod'], 'unknown command'],
] as const) {
  test(`${args.join(' ')} gets one line and status 2`, async () => {
    const { status, stdout, stderr } = await cli(...args);
    expect({ status, stdout, lines: stderr.split('\n') }).toEqual({
      status: 2,
      stdout: '',
      lines: [expect.stringContaining(cause), ''],
    });
  });
}

test('a browser that is named and missing is an error, not a fallback', async () => {
  const env = { PROVIDER_LENS_BROWSER: '/nowhere/chrome' };
  const { status, stderr } = await startCli(['record', 'localhost:1', '--out', 'x'], env).ended;
  expect([status, stderr]).toEqual([
    2,
    'PROVIDER_LENS_BROWSER is /nowhere/chrome, which is not a program.\n',
  ]);
});

test('check gives status 1 for an exceeded budget', async () => {
  const { status, stdout } = await cli('check', SAMPLE, '--budget', BUDGET);
  expect(status).toBe(1);
  expect(stdout).toContain('OVER  component Bar: wasted: 3 (limit 0)');
});

test('report, compare and export write each of their forms', async ({}, info) => {
  expect((await cli('report', SAMPLE, '--markdown')).stdout).toContain('| Bar | 1 | 4 | 3 |');
  const comparison = JSON.parse((await cli('compare', SAMPLE, SAMPLE, '--json')).stdout);
  expect(comparison.findings).toMatchObject({ fixed: [], new: [], remaining: [{ rule: 'broad-context' }] });
  for (const [format, mark] of [
    ['chrome', '"traceEvents"'],
    ['speedscope', '"evented"'],
    ['csv', 'commit,time_ms'],
  ]) {
    const out = info.outputPath('new folder', format);
    expect((await cli('export', SAMPLE, '--format', format, '--out', out)).status).toBe(0);
    expect(await readFile(out, 'utf8')).toContain(mark);
  }
});

test('a cut-off trace is reported up to the cut, and says so', async ({}, info) => {
  await mkdir(info.outputPath(), { recursive: true });
  const cut = info.outputPath('cut.plens');
  await writeFile(cut, (await readFile(SAMPLE)).subarray(0, -300));
  const { status, stdout, stderr } = await cli('report', cut, '--json');
  expect([status, stderr]).toEqual([0, expect.stringContaining('cut off')]);
  expect(JSON.parse(stdout)).toMatchObject({ gaps: [{ code: 'cut-off' }], apps: [{}, {}] });
});
