import { InputError } from '../input-error.ts';
import { launchChromiumWithExtension, openProvidersTab } from '../playwright/chromium-devtools.ts';
import type { BrowserName } from '../playwright/find-browser.ts';
import { waitFor } from '../playwright/wait-for.ts';
import { launchFirefox } from './firefox.ts';
import { loadPage } from './load-page.ts';
import { pageUrl, takesAnyCertificate } from './page-url.ts';
import { withSandbox } from './sandbox.ts';
import { tell } from './terminal.ts';
import { waitForServer } from './wait-for-server.ts';

export interface OpenOptions {
  browser: BrowserName;
  headless?: boolean;
  insecure?: boolean;
  timeout?: number;
}

const READY = 'DevTools is open on the Providers tab. Close the browser, or press Ctrl-C, to end.';
/** The panel sets this once the page's hook has answered it. */
const ATTACHED = 'main[data-attached]';

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env['DISPLAY'] || process.env['WAYLAND_DISPLAY']);
}

async function openInChromium(
  url: string,
  { headless = false, insecure, timeout }: OpenOptions,
): Promise<void> {
  const context = await withSandbox((sandbox) =>
    launchChromiumWithExtension(headless, {
      ...sandbox,
      ignoreHTTPSErrors: takesAnyCertificate(url, insecure),
    }),
  );
  try {
    const page = context.pages()[0] ?? (await context.newPage());
    // A listener keeps Playwright from dismissing the app's dialogs before the user sees them.
    context.on('dialog', () => undefined);
    await waitForServer(url, timeout, (ms) => loadPage(page, url, ms));
    const { panel } = await openProvidersTab(page, 'bottom');
    await panel.waitForSelector(ATTACHED);
    // Now the panel sees the app from its first script.
    await page.reload({ waitUntil: 'commit', timeout: 0 });
    tell(READY);
    await context.waitForEvent('close', { timeout: 0 });
  } finally {
    await context.close();
  }
}

async function openInFirefox(url: string, { headless = false, timeout }: OpenOptions): Promise<void> {
  const firefox = await launchFirefox(headless);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void firefox.close());
  try {
    await waitForServer(url, timeout, async (pageLoad) => {
      await firefox.marionette.send('WebDriver:SetTimeouts', { pageLoad });
      await firefox.goto(url);
    });
    await firefox.openProvidersTab();
    const isAttached = `return !!document.querySelector('${ATTACHED}')`;
    await waitFor('the page', () =>
      firefox.withPanel('return panel.executeScript(args[0], [], {})', [isAttached]),
    );
    await firefox.run('content', 'location.reload()');
    tell(READY);
    await firefox.closed;
  } finally {
    await firefox.close();
  }
}

export async function open(address: string, options: OpenOptions): Promise<number> {
  const url = pageUrl(address);
  if (!options.headless && !hasDisplay()) {
    throw new InputError(
      'There is no display to open a browser on. "provider-lens record" works without one.',
    );
  }
  await (options.browser === 'firefox' ? openInFirefox : openInChromium)(url, options);
  return 0;
}
