import { existsSync, readdirSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { launchChromiumWithExtension } from '../../../src/playwright/chromium-devtools.ts';
import { cli } from '../../support/command-line.ts';
import { openDevTools, reloadAndRecord } from '../../support/devtools.ts';
import { expect, test } from '../../support/fixtures.ts';

test("in the browser that open starts, exports stay in the browser's downloads folder, and none replaces another @matrix", async ({
  server,
}, info) => {
  // Where the browser goes by HOME, this keeps the test out of the user's real folder.
  const home = info.outputPath();
  await mkdir(home, { recursive: true });
  const browser = await launchChromiumWithExtension(true, {
    env: { ...process.env, HOME: home, XDG_CONFIG_HOME: home },
  });
  const settings = await browser.newPage();
  await settings.goto('chrome://settings/downloads');
  const { value: folder } = await settings.evaluate<{ value: string }>(
    `chrome.settingsPrivate.getPref('download.default_directory')`,
  );
  const files = () => (existsSync(folder) ? readdirSync(folder) : []);
  const earlier = files();
  const traces = () =>
    files().filter((name) => /^provider-lens-.*\.plens$/.test(name) && !earlier.includes(name));
  try {
    const tab = await browser.newPage();
    await tab.goto(`${server.url}/react/19-dev/two-fields/`, { timeout: 200_000 });
    const devtools = await openDevTools(tab);
    await reloadAndRecord(tab, devtools);
    await tab.click('#raise');
    await devtools.stop();
    for (const count of [1, 2]) {
      await devtools.button('Export').click();
      await devtools.panel.getByRole('button', { name: 'Trace' }).click();
      await expect.poll(traces).toHaveLength(count);
    }
  } finally {
    await browser.close();
  }
  expect(traces()).toHaveLength(2);
  for (const name of traces()) {
    const { stdout } = await cli('report', join(folder, name), '--json');
    await rm(join(folder, name));
    expect(JSON.parse(stdout).totals.wasted).toBe(1);
  }
});
