import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { type Browser, chromium } from 'playwright';
import { QUIET_CHROMIUM, requireBrowser } from '../src/playwright/find-browser.ts';
import { startAppServer } from '../test/apps/server.ts';

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** One script, from an entry given relative to this folder. A profile needs it with its names. */
export async function bundle(entry: string, minify = true): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [pathOf(entry)],
    bundle: true,
    format: 'iife',
    write: false,
    minify,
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
  const browser = await chromium.launch({ executablePath: requireBrowser('chrome'), args: QUIET_CHROMIUM });
  try {
    return await use(browser, server.url);
  } finally {
    await browser.close();
    await server.close();
  }
}
