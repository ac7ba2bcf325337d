// What a user has: DevTools is open beside each page, and the built extension's panel in it.
import { randomUUID } from 'node:crypto';
import type { BrowserContext, Frame, Page } from 'playwright';
import {
  launchChromiumWithExtension,
  openDevToolsWindow,
  showConsoleTab,
  showProvidersTab,
} from '../../src/playwright/chromium-devtools.ts';
import { waitFor } from '../../src/playwright/wait-for.ts';
import { launchWithoutExtension } from '../browser.ts';
import type { Tab, Tabs } from './tabs.ts';

/** A tab behind another gets one frame a second. */
async function newWindow(context: BrowserContext): Promise<Page> {
  const browser = await context.browser()!.newBrowserCDPSession();
  const url = `about:blank#${randomUUID()}`;
  await browser.send('Target.createTarget', { url, newWindow: true });
  // Parts of the browser's own window count as pages too.
  return waitFor('a new window', () => context.pages().find((page) => page.url() === url));
}

async function loadWatched(page: Page, panel: Frame, url: string, isRecording: boolean): Promise<void> {
  const button = (name: string): ReturnType<Frame['getByRole']> =>
    panel.getByRole('button', { name, exact: true });
  await page.goto('about:blank');
  // A panel that is loaded anew holds no earlier recording.
  await panel.goto(panel.url());
  // Only a reload is watched from its first script, so a plain page of the same origin goes first.
  await page.goto(new URL('/pages/plain.html', url).href);
  await page.evaluate((address) => history.replaceState(null, '', address), url);
  await panel.waitForSelector('main[data-attached]');
  if (isRecording) await Promise.all([page.waitForEvent('load'), button('Reload and record').click()]);
  else await page.reload();
}

async function hasCounted(panel: Frame): Promise<boolean> {
  await panel.getByRole('tab', { name: 'Timeline' }).click();
  await panel
    .getByRole('tabpanel')
    .getByText(/\d renders?/)
    .first()
    .waitFor();
  return !/hit a fault|were lost|opened after|before the panel/.test((await panel.textContent('main'))!);
}

/** In milliseconds, for all threads of the frame's process. */
async function processTimeOf(frame: Frame): Promise<number> {
  const session = await frame.page().context().newCDPSession(frame);
  await session.send('Performance.enable');
  const { metrics } = await session.send('Performance.getMetrics');
  await session.detach();
  return metrics.find(({ name }) => name === 'ProcessTime')!.value * 1000;
}

export async function launchWithDevTools(): Promise<Tabs> {
  const [without, withExtension] = [await launchWithoutExtension(), await launchChromiumWithExtension(true)];
  return {
    async open({ level }): Promise<Tab> {
      const page = await newWindow(level ? withExtension : without);
      const devtools = await openDevToolsWindow(page);
      if (!level || level === 'idle')
        return { page, load: async (url) => void (await page.goto(url)), hasCounted: async () => false };
      const panel = await showProvidersTab(devtools, 'undocked');
      return {
        page,
        panel: {
          processTime: () => processTimeOf(panel),
          setShown: (isShown) =>
            isShown ? showProvidersTab(devtools, 'undocked') : showConsoleTab(devtools),
        },
        load: (url) => loadWatched(page, panel, url, level === 'recording'),
        hasCounted: () => hasCounted(panel),
      };
    },
    close: async () => void (await Promise.all([without.close(), withExtension.close()])),
  };
}
