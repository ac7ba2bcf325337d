// Opening a DevTools tab from outside takes internals of Playwright and of DevTools. They are all in this file.
import { cpSync, rmSync } from 'node:fs';
import { type BrowserContext, chromium, type Frame, type LaunchOptions, type Page } from 'playwright';
import { InputError } from '../input-error.ts';
import { builtPath } from './built-files.ts';
import { requireBrowser } from './find-browser.ts';
import { HEADLESS_CHROMIUM, QUIET_CHROMIUM } from './launch.ts';
import { snapOf, temporaryFolderFor } from './snap.ts';
import { waitFor } from './wait-for.ts';

/** The first with the protocol's `Target.openDevTools`. The extension itself runs in older ones. */
const OLDEST_CHROME = 140;

export function requireRecentChrome(version: string, extension: string): void {
  if (Number.parseInt(version) >= OLDEST_CHROME) return;
  throw new InputError(
    `Opening DevTools takes Chrome ${OLDEST_CHROME} or later, and this is ${version}. Set PROVIDER_LENS_BROWSER to a newer one, or load ${extension} by hand: chrome://extensions, Developer mode, Load unpacked.`,
  );
}

/** A snap may not read the place where npm has put this package. */
async function readableBy(program: string, extension: string): Promise<string> {
  if (!snapOf(program)) return extension;
  const copy = await temporaryFolderFor(program);
  process.once('exit', () => rmSync(copy, { recursive: true, force: true }));
  cpSync(extension, copy, { recursive: true });
  return copy;
}

/** A browser with a fresh profile and the built extension. Downloads are the user's, unless `acceptDownloads` asks for them. */
export async function launchChromiumWithExtension(
  headless: boolean,
  { args = [], ...options }: LaunchOptions & { acceptDownloads?: true; ignoreHTTPSErrors?: boolean } = {},
): Promise<BrowserContext> {
  // Without it, Playwright does not list DevTools among the pages.
  process.env['PW_CHROMIUM_ATTACH_TO_OTHER'] = '1';
  const path = builtPath('chrome');
  const executablePath = requireBrowser('chrome');
  const context = await chromium.launchPersistentContext('', {
    executablePath,
    headless,
    viewport: null,
    colorScheme: null,
    ignoreDefaultArgs: ['--disable-extensions', '--disable-back-forward-cache'],
    args: [
      ...(headless ? HEADLESS_CHROMIUM : QUIET_CHROMIUM),
      '--enable-unsafe-extension-debugging',
      '--window-size=1400,900',
      ...args,
    ],
    ...options,
  });
  try {
    requireRecentChrome(context.browser()!.version(), path);
    const browser = await context.browser()!.newBrowserCDPSession();
    // Playwright sends downloads to a folder that it deletes on closing. This gives them back to the browser.
    if (!options.acceptDownloads) await browser.send('Browser.setDownloadBehavior', { behavior: 'default' });
    // Branded Chrome ignores --load-extension, but takes this.
    await browser.send('Extensions.loadUnpacked', { path: await readableBy(executablePath, path) });
    await waitFor('the extension to start', () => context.serviceWorkers().length > 0);
    return context;
  } catch (error) {
    await context.close();
    throw error;
  }
}

function showPanelScript(dock: string): string {
  return `import('./ui/legacy/legacy.js').then(async ({ InspectorView, DockController }) => {
    const view = InspectorView.InspectorView.instance();
    const id = view.tabbedPane.tabIds().find((id) => id.startsWith('chrome-extension://') && id.endsWith('Providers'));
    if (!id) return false;
    DockController.DockController.instance().setDockSide('${dock}');
    await view.showPanel(id);
    return true;
  })`;
}

type Dock = 'bottom' | 'undocked';

export async function showProvidersTab(devtools: Page, dock: Dock): Promise<Frame> {
  // Asking for the inspector view before DevTools has made it would make a second one.
  await waitFor('the extension', () =>
    devtools.frames().some((frame) => frame.url().startsWith('chrome-extension:')),
  );
  await waitFor('the Providers tab', () => devtools.evaluate(showPanelScript(dock)));
  return waitFor('the panel', () => devtools.frames().find((frame) => frame.url().endsWith('panel.html')));
}

/** Hides the Providers tab behind another. */
export async function showConsoleTab(devtools: Page): Promise<void> {
  await devtools.evaluate(
    `import('./ui/legacy/legacy.js').then((ui) => ui.InspectorView.InspectorView.instance().showPanel('console'))`,
  );
}

export async function openDevToolsWindow(page: Page): Promise<Page> {
  const context = page.context();
  const earlier = new Set(context.pages());
  const tab = await context.newCDPSession(page);
  const { targetInfo } = await tab.send('Target.getTargetInfo');
  const browser = await context.browser()!.newBrowserCDPSession();
  await browser.send('Target.openDevTools', { targetId: targetInfo.targetId });
  return waitFor('DevTools', () =>
    context.pages().find((candidate) => !earlier.has(candidate) && candidate.url().startsWith('devtools://')),
  );
}

/** Opens DevTools for a tab, on the Providers tab. */
export async function openProvidersTab(page: Page, dock: Dock): Promise<{ devtools: Page; panel: Frame }> {
  const devtools = await openDevToolsWindow(page);
  return { devtools, panel: await showProvidersTab(devtools, dock) };
}
