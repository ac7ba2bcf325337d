import { readFile } from 'node:fs/promises';
import { chromium } from 'playwright';
import { requireBrowser } from '../../../src/playwright/find-browser.ts';
import { recordPage } from '../../../src/playwright/index.ts';
import { buildApp } from '../../apps/server.ts';
import { basketTest as test } from '../../support/basket.ts';
import { cli } from '../../support/command-line.ts';
import { expect } from '../../support/fixtures.ts';
import { inMatrixUnless } from '../../support/matrix.ts';

const APP = '/react/19-dev/crashing/';
const CLICK = "await page.click('#add');";
const HANG = 'await new Promise(() => {});';
const KILL_BROWSER = `const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');`;

test.beforeAll(() => buildApp('react', '19-dev', 'crashing'));

for (const [code, query, body, expected] of [
  ['app-crashed', '?variant=uncaught', CLICK, 1],
  ['steps-failed', '', "await page.click('#renamed', { timeout: 100 });", 1],
  ['interrupted', '', `${CLICK} process.emit('SIGINT'); ${HANG}`, 130],
  ['browser-died', '', `${CLICK} ${KILL_BROWSER} await page.click('#add');`, 1],
] as const) {
  test(`a run that ends with ${code} says so, passes no budget, and costs no finished trace${inMatrixUnless(code === 'app-crashed')}`, async ({
    server,
    basket,
  }) => {
    const { file, write } = basket;
    const finished = await readFile('test/samples/version-2.plens');
    const [out, steps] = [
      await write('run.plens', finished),
      await write('steps.mjs', `export default async (page) => { ${body} };`),
    ];
    const recorded = await cli('record', server.url + APP + query, '--steps', steps, '--out', out);
    expect(recorded).toMatchObject({
      status: expected,
      stderr: expect.stringContaining(`kept as ${file('run.finished.plens')}.`),
    });
    expect(await readFile(file('run.finished.plens'))).toEqual(finished);

    expect(JSON.parse((await cli('report', out, '--json')).stdout).unfinished).toMatchObject({ code });
    const { stdout } = await cli('report', out);
    expect(stdout).toMatch(/^Provider Lens report\nThis run did not finish/);
    expect(stdout).not.toContain('No warnings');
    const budget = await write('budget.json', '{ "version": 1, "renders": 100, "warnings": 0 }');
    expect(await cli('check', out, '--budget', budget)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('did not finish'),
    });
  });
}

test('the Playwright fixture passes no budget once the app has crashed, or its browser has gone', async ({
  server,
}) => {
  const browser = await chromium.launch({ executablePath: requireBrowser('chrome') });
  const open = async (query: string) => {
    const page = await browser.newPage();
    const lens = await recordPage(page);
    await page.goto(server.url + APP + query);
    await lens.expectWithin({ renders: 100 });
    await page.click('#add');
    return lens;
  };
  try {
    await expect((await open('?variant=uncaught')).expectWithin({ renders: 100 })).rejects.toThrow(
      'The app crashed',
    );
    const lens = await open('');
    const session = await browser.newBrowserCDPSession();
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
    await expect.poll(() => browser.isConnected()).toBe(false);
    await expect(lens.expectWithin({ renders: 100 })).rejects.toThrow('The browser was closed, or died.');
  } finally {
    await browser.close();
  }
});
