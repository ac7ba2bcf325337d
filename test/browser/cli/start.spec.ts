import { expect, test } from 'playwright/test';
import { scenarios } from '../../apps/scenarios.ts';
import { command, QUICK_BROWSER } from '../../support/command-line.ts';

const npmStart = (args = '') =>
  command(`npm start --silent -- ${args}`, '.', { ...QUICK_BROWSER, DISPLAY: '', WAYLAND_DISPLAY: '' });
const reportsIn = (stdout: string) => [...stdout.matchAll(/^═══ .* \((.*)\)$/gm)].map(([, id]) => id);

test('with no display, npm start prints a React report, an Angular report and how to see the rest', async () => {
  test.skip(process.platform !== 'linux', 'Only Linux can be without a display.');
  const { status, stdout, stderr } = await npmStart();
  expect(status, stderr).toBe(0);
  expect(reportsIn(stdout)).toEqual(['react/two-fields', 'angular/idle-checks']);
  expect(stdout).toMatch(/broad-context.*idle-checks.*npm start -- --list.*npm start -- --all/s);
});

test('npm start lists the demos, and prints the report of one that is named @matrix', async () => {
  const lines = (await npmStart('--list')).stdout.trimEnd().split('\n');
  expect(lines.map((line) => line.split(' ')[0])).toEqual(scenarios.map(({ id }) => id));
  const { status, stdout } = await npmStart('react/two-fields/split');
  expect([status, reportsIn(stdout)]).toEqual([0, ['react/two-fields/split']]);
});

test('npm start refuses an unknown id, and names the nearest', async () => {
  expect(await npmStart('react/two-feilds')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(
      '"react/two-feilds" is not the id of a demo. Did you mean react/two-fields?',
    ),
  });
});
