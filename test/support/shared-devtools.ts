import { expect, type Page } from 'playwright/test';
import { openDevTools } from './devtools.ts';

/**
 * Starting DevTools costs more than most tests do, so it stays open and only the panel's document is loaded anew.
 * Between tests the panel's frame shows a file with no script, which to the extension is a closed panel.
 */
export async function shareDevTools(tab: Page, plainPage: string) {
  await tab.goto(plainPage);
  const devtools = await openDevTools(tab);
  const { panel, window } = devtools;
  await panel.waitForSelector('main[data-attached]');
  // Else DevTools reads each page's scripts and source maps for its own tabs, which takes as long as the test.
  await window.evaluate(`import('./core/sdk/sdk.js').then(({ TargetManager }) =>
    TargetManager.TargetManager.instance().suspendAllTargets())`);
  const panelUrl = panel.url();
  const hookScripts = () =>
    tab.context().serviceWorkers().at(-1).evaluate('chrome.scripting.getRegisteredContentScripts()');

  async function reset() {
    await window.mouse.move(0, 0);
    await panel.goto(new URL('/manifest.json', panelUrl).href);
    await panel.evaluate(async () => {
      localStorage.clear();
      for (const name of await caches.keys()) await caches.delete(name);
    });
    await expect.poll(hookScripts).toEqual([]);
    await tab.mouse.move(0, 0);
    await tab.goto(plainPage);
    await tab.evaluate('sessionStorage.clear()');
  }

  await reset();
  return { tab, reset, openPanel: () => panel.goto(panelUrl).then(() => devtools) };
}
