import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { chromium } from 'playwright';
import { requireBrowser } from '../../../src/playwright/find-browser.ts';
import { HEADLESS_CHROMIUM } from '../../../src/playwright/launch.ts';
import { basketTest as test, screensIn } from '../../support/basket.ts';
import { cli } from '../../support/command-line.ts';
import { freePort } from '../../support/dev-server.ts';
import { expect } from '../../support/fixtures.ts';

const [COOKIE, STORED] = ['plain-cookie-words', 'plain-stored-words'];

const textsOf = ({ elements }) => elements.flatMap(({ text }) => text ?? []);

async function expectSignedIn(trace: string) {
  const texts = textsOf((await screensIn(trace)).at(-1));
  expect(texts).toEqual(expect.arrayContaining(['Items: 2', 'Signed in with ‹masked› and ‹masked›']));
  expect(gunzipSync(await readFile(trace)).toString()).not.toMatch(new RegExp(`${COOKIE}|${STORED}`));
}

test("an export of Chrome's Recorder runs against another address", async ({ server, basket }) => {
  const out = basket.file('form.plens');
  const steps = ['--steps', 'test/samples/recorder.json'];
  const { status, stderr } = await cli('record', `${server.url}/pages/form.html`, ...steps, '--out', out);
  expect(status, stderr).toBe(0);
  const screens = await screensIn(out);
  const textsAfter = (number: number) => textsOf(screens.find(({ step }) => step === number));
  expect(textsAfter(12)).toEqual([
    'Gift Leave',
    'Adé',
    '‹masked›',
    'Large',
    'checked',
    'In the shadow',
    'Save',
    'd Tab twice width 905',
    'Saved',
    'Framed and clicked',
  ]);
  expect(textsAfter(15)).toContain('Press');
  expect(textsAfter(16)).toContain('Small');
});

test('a storage state signs the page in, and stays out of the trace', async ({ server, basket }) => {
  const { url, steps, file, write } = basket;
  const state = {
    cookies: [{ name: 'visit', value: COOKIE, domain: new URL(url).hostname, path: '/' }],
    origins: [{ origin: server.url, localStorage: [{ name: 'visit', value: STORED }] }],
  };
  const flags = ['--storage-state', await write('state.json', JSON.stringify(state))];
  const { status, stderr } = await cli('record', url, '--steps', steps, '--out', file('it.plens'), ...flags);
  expect(status, stderr).toBe(0);
  await expectSignedIn(file('it.plens'));
});

test('--cdp records in a running browser, and leaves it and its tab as they were', async ({ basket }) => {
  const { url, steps, file } = basket;
  const port = await freePort();
  const users = await chromium.launchPersistentContext('', {
    executablePath: requireBrowser('chrome'),
    args: [...HEADLESS_CHROMIUM, `--remote-debugging-port=${port}`],
  });
  try {
    const [tab] = users.pages();
    await tab.goto(url);
    await tab.evaluate(`document.cookie = 'visit=${COOKIE}'; localStorage.visit = '${STORED}'`);
    await tab.click('#add');
    const { status, stderr } = await cli(
      'record',
      url,
      '--steps',
      steps,
      '--out',
      file('it.plens'),
      '--cdp',
      `${port}`,
    );
    expect(status, stderr).toBe(0);
    await expectSignedIn(file('it.plens'));
    await expect.poll(() => users.pages().length).toBe(1);
    await expect(tab.locator('#items')).toHaveText('Items: 1');
  } finally {
    await users.close();
  }
});
