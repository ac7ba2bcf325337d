import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Browser, BrowserContext } from 'playwright';
import { launchChromiumWithExtension } from '../src/playwright/chromium-devtools.ts';
import { launchHeadless } from '../src/playwright/launch.ts';
import { startAppServer } from '../test/apps/server.ts';

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** One script, from an entry given relative to this folder. */
export async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [pathOf(entry)],
    bundle: true,
    format: 'iife',
    write: false,
    minify: true,
    logLevel: 'error',
    tsconfigRaw: {},
    nodePaths: [pathOf('../test/apps/react/peers/node_modules')],
    define: { 'process.env.NODE_ENV': '"production"' },
  });
  return outputFiles[0]!.text;
}

/** Runs `use` with a headless Chromium and the address of the test apps. */
export async function withBrowser<Result>(
  use: (browser: Browser, origin: string) => Promise<Result>,
): Promise<Result> {
  const server = await startAppServer();
  const browser = await launchHeadless();
  try {
    return await use(browser, server.url);
  } finally {
    await browser.close();
    await server.close();
  }
}

/** The browser of `launchChromiumWithExtension`, with all its settings and without the extension. */
export async function launchWithoutExtension(): Promise<BrowserContext> {
  const context = await launchChromiumWithExtension(true);
  const id = new URL(context.serviceWorkers()[0]!.url()).host;
  await (await context.browser()!.newBrowserCDPSession()).send('Extensions.uninstall', { id });
  return context;
}
