// `npm run pictures`: makes the pictures in docs/ from the demos, in real DevTools.
import { launchChromiumWithExtension } from '../../src/playwright/chromium-devtools.ts';
import { setDevToolsTheme } from '../support/devtools-theme.ts';
import { type DevTools, openDevTools, reloadAndRecord } from '../support/devtools.ts';
import { scenarioNamed } from './scenarios.ts';
import { startAppServer } from './server.ts';

const PICTURES: Record<
  string,
  { scenario: string; theme: 'light' | 'dark'; show(devtools: DevTools): Promise<void> }
> = {
  tree: { scenario: 'both/one-page', theme: 'light', show: ({ row }) => row('FooBarContext').click() },
  timeline: {
    scenario: 'react/cookie-clicker/inline-value',
    theme: 'dark',
    async show({ tab, panel }) {
      await tab('Timeline');
      await panel.getByRole('option', { name: /#theme/ }).click();
    },
  },
  findings: { scenario: 'react/colour-picker', theme: 'light', show: ({ tab }) => tab('Findings') },
  graph: {
    scenario: 'angular/cookie-clicker',
    theme: 'dark',
    async show({ row, button }) {
      await row('Cookie').last().click();
      await button('Graph').click();
      await button('Fit').click();
    },
  },
};

const server = await startAppServer();
const browser = await launchChromiumWithExtension(true);
for (const [name, { scenario, theme, show }] of Object.entries(PICTURES)) {
  const { path, steps } = scenarioNamed(scenario);
  const tab = await browser.newPage();
  await tab.goto(server.url + path, { timeout: 0 });
  const devtools = await openDevTools(tab);
  await setDevToolsTheme(devtools.window, theme);
  await reloadAndRecord(tab, devtools);
  await steps(tab);
  await devtools.stop();
  await show(devtools);
  await devtools.window.screenshot({ path: `docs/pictures/${name}.png` });
  await tab.close();
}
await browser.close();
await server.close();
