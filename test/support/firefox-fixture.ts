import { type Firefox, launchFirefox } from '../../src/cli/firefox.ts';
import { waitFor } from '../../src/playwright/wait-for.ts';
import { test as base, expect } from './fixtures.ts';

const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';

/** Drives the page and the real panel. Clicks in both are trusted ones. */
export function driveFirefox(firefox: Firefox) {
  const inPage = <Result>(expression: string) =>
    firefox.run<Result>('content', `const page = window.wrappedJSObject ?? window; return ${expression}`);
  const inPanel = <Result>(expression: string) =>
    firefox.withPanel<Result>('return panel.executeScript(args[0], [], {})', [`return ${expression}`]);
  const clickInPanel = (xpath: string) =>
    waitFor(xpath, () =>
      firefox.withPanel(
        `await panel.clickElement(await panel.findElement('xpath', args[0], {}), { toJSON: () => ({}) }); return true;`,
        [xpath],
      ),
    );
  return {
    ...firefox,
    inPage,
    inPanel,
    clickInPanel,
    press: (label: string) =>
      clickInPanel(`//button[@aria-label="${label}" or starts-with(normalize-space(), "${label}")]`),
    panelText: () => inPanel<string>('document.body.innerText'),
    /** The tree's rows as `name renders wasted`. */
    rows: () =>
      inPanel<string[]>(`[...document.querySelectorAll('.pane [role=treeitem]')].map((row) =>
        [...row.querySelectorAll('.name, .renders, .waste')].map((part) => part.firstChild.data).join(' '))`),
    async click(selector: string) {
      await firefox.marionette.send('Marionette:SetContext', { value: 'content' });
      const find = () =>
        firefox.marionette.send<Record<string, string>>('WebDriver:FindElement', {
          using: 'css selector',
          value: selector,
        });
      await firefox.marionette.send('WebDriver:ElementClick', {
        id: (await waitFor(selector, find))[ELEMENT],
      });
    },
    /** Opens the panel, then reloads and records. Returns once the new page has loaded. */
    async inspect(url: string) {
      await firefox.goto(url);
      await firefox.openProvidersTab();
      await waitFor('the panel to attach', () => inPanel(`!!document.querySelector('[data-attached]')`));
      const origin = await inPage('performance.timeOrigin');
      await this.press('Reload and record');
      await waitFor('the reload', () =>
        inPage(`performance.timeOrigin !== ${Number(origin)} && document.readyState === 'complete'`),
      );
    },
  };
}

export const test = base.extend<{ firefox: ReturnType<typeof driveFirefox> }>({
  firefox: async ({}, use) => {
    const firefox = await launchFirefox(true);
    await use(driveFirefox(firefox));
    await firefox.close();
  },
});

export { expect };
