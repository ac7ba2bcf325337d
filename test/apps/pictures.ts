// `npm run pictures`: makes the pictures in docs/ from the demos, in real DevTools.
import { launchChromiumWithExtension } from '../../src/playwright/chromium-devtools.ts';
import { setDevToolsTheme } from '../support/devtools-theme.ts';
import { type DevTools, openDevTools, reloadAndRecord } from '../support/devtools.ts';
import type { Scenario } from './catalogue.ts';
import { ADMIN_PATH, searchAndAdd } from './react/kits/admin-steps.ts';
import { scenarioNamed } from './scenarios.ts';
import { startAppServer } from './server.ts';

const admin = { path: ADMIN_PATH, steps: searchAndAdd };

interface Picture {
  app: Pick<Scenario, 'path' | 'steps'>;
  theme: 'light' | 'dark';
  height?: number;
  show?(devtools: DevTools): Promise<void>;
}

const PICTURES: Record<string, Picture> = {
  map: {
    app: admin,
    theme: 'light',
    async show({ row, button }) {
      await row('CartContext').click();
      await button('Map').click();
    },
  },
  overview: { app: admin, theme: 'dark', height: 680 },
  timeline: {
    app: scenarioNamed('react/cookie-clicker/inline-value'),
    theme: 'dark',
    async show({ tab, panel }) {
      await tab('Timeline');
      await panel.getByRole('option', { name: /#theme/ }).click();
    },
  },
  findings: { app: scenarioNamed('react/colour-picker'), theme: 'light', show: ({ tab }) => tab('Findings') },
};

const server = await startAppServer();
const browser = await launchChromiumWithExtension(true);
for (const [name, { app, theme, height = 640, show }] of Object.entries(PICTURES)) {
  const { path, steps } = app;
  const tab = await browser.newPage();
  await tab.goto(server.url + path, { timeout: 0 });
  const devtools = await openDevTools(tab);
  await devtools.panel.waitForSelector('main[data-attached]');
  await setDevToolsTheme(devtools.window, theme);
  await devtools.panel.waitForSelector(`html[data-theme=${theme}]`, { state: 'attached' });
  await reloadAndRecord(tab, devtools);
  await steps(tab);
  await devtools.stop();
  await devtools.window.setViewportSize({ width: 1200, height });
  await devtools.panel.waitForFunction('innerWidth === 1200');
  await show?.(devtools);
  await devtools.panel.evaluate(
    'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))',
  );
  await devtools.window.mouse.move(0, 0);
  await devtools.window.screenshot({ path: `docs/pictures/${name}.png` });
  await devtools.panel.evaluate('localStorage.clear()');
  await tab.close();
}
await browser.close();
await server.close();
