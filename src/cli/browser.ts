import { chromium, type Page } from 'playwright';
import { InputError } from '../input-error.ts';
import { launchHeadless } from '../playwright/launch.ts';
import { maskUrl } from '../trace/secrets.ts';
import { within } from '../within.ts';
import { firstLineOf } from './error-text.ts';
import { withSandbox } from './sandbox.ts';
import type { Steps } from './steps/steps.ts';
import type { StorageState } from './storage-state.ts';

const CONNECT_TIMEOUT_MS = 60_000;
const CLOSE_TIMEOUT_MS = 5000;

/** Where a recording gets its tabs. */
export interface RecordingBrowser {
  newPage(device: Steps['device']): Promise<Page>;
  close(): Promise<void>;
}

/** Each tab starts from the same state, and shares nothing with the others. */
export async function launchBrowser(
  storageState: StorageState | undefined,
  ignoreHTTPSErrors: boolean,
): Promise<RecordingBrowser> {
  const browser = await withSandbox((sandbox) =>
    launchHeadless({ ...sandbox, handleSIGINT: false, handleSIGTERM: false }),
  );
  return {
    newPage: (device) =>
      browser.newPage({ ...device, storageState, ignoreHTTPSErrors }).catch((error: unknown) => {
        throw storageState
          ? new InputError(`The browser refused the storage state: ${firstLineOf(error)}`)
          : error;
      }),
    close: () => browser.close(),
  };
}

/** Takes a URL, `host:port` or a port of this machine. */
function endpointUrl(text: string): string {
  const url = /^\d+$/.test(text)
    ? `http://127.0.0.1:${text}`
    : text.includes('://')
      ? text
      : `http://${text}`;
  if (/^(?:http|ws)s?:$/.test(URL.parse(url)?.protocol ?? '')) return url;
  throw new InputError(`"${text}" is not a browser's endpoint. Give one such as http://localhost:9222.`);
}

/** Opens tabs in the user's own profile, and leaves the browser and its other tabs as they were. */
export async function connectToBrowser(endpoint: string): Promise<RecordingBrowser> {
  const url = endpointUrl(endpoint);
  const browser = await chromium
    .connectOverCDP(url, { noDefaults: true, timeout: CONNECT_TIMEOUT_MS })
    .catch((error: unknown) => {
      const cause = firstLineOf(error).replace('browserType.connectOverCDP: ', '');
      throw new InputError(
        `No browser answers at ${maskUrl(url)} (${cause}). Start Chrome with --remote-debugging-port and --user-data-dir.`,
      );
    });
  const context = browser.contexts()[0]!;
  const ours = new Set<Page>();
  // With no listener, Playwright would dismiss the dialogs of the user's other tabs too.
  context.on('dialog', (dialog) => {
    const page = dialog.page() as (Page & { listenerCount(event: string): number }) | null;
    if (!page || !ours.has(page) || page.listenerCount('dialog') > 0) return;
    (dialog.type() === 'beforeunload' ? dialog.accept() : dialog.dismiss()).catch(() => undefined);
  });
  return {
    async newPage(device) {
      const page = await context.newPage();
      ours.add(page);
      if (device?.viewport) await page.setViewportSize(device.viewport);
      return page;
    },
    async close() {
      await within(CLOSE_TIMEOUT_MS, Promise.allSettled([...ours].map((page) => page.close())));
      // For a browser that Playwright did not start, this only disconnects.
      await browser.close();
    },
  };
}
