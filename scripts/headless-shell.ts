import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Debian's name for Chromium without its windows and extensions. A page costs it less than half. */
export const HEADLESS_SHELL = 'chromium-headless-shell';

/** Undefined where it is not installed, or where the user has named a browser. */
export function findHeadlessShell(): string | undefined {
  if (process.env['PROVIDER_LENS_BROWSER']) return undefined;
  const folders = (process.env['PATH'] ?? '').split(delimiter);
  return folders.map((folder) => join(folder, HEADLESS_SHELL)).find(existsSync);
}
