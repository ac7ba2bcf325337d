// Installs the named browsers where they are missing, or stops with the one command that the user needs.
// The names are chrome, firefox, and shell, which only makes the tests quicker and so is never required.
import { spawnSync } from 'node:child_process';
import { InputError } from '../src/input-error.ts';
import { type BrowserName, findBrowser } from '../src/playwright/find-browser.ts';
import { findHeadlessShell, HEADLESS_SHELL } from './headless-shell.ts';
import { run, stop } from './run.js';

const APT_PACKAGES = { chrome: 'chromium', firefox: 'firefox-esr' };

function isInstalled(name: BrowserName): boolean {
  try {
    return findBrowser(name) !== undefined;
  } catch (error) {
    if (error instanceof InputError) stop(error.message);
    throw error;
  }
}

function installWithApt(packages: string[]): boolean {
  console.error(`Installing ${packages.join(' and ')} with apt`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const install = `apt-get install -y -qq --no-install-recommends ${packages.join(' ')} fonts-dejavu-core`;
  return run(`apt-get update -qq && ${install}`, { env, stdio: ['ignore', 'ignore', 'inherit'] });
}

const names = (['chrome', 'firefox'] as const).filter((name) => process.argv.includes(name));
const missing = (): BrowserName[] => names.filter((name) => !isInstalled(name));
const hasApt = spawnSync('apt-get', ['--version']).status === 0;

if (hasApt && process.getuid?.() === 0) {
  const required = missing().map((name) => APT_PACKAGES[name]);
  const wantsShell =
    process.argv.includes('shell') && !process.env['PROVIDER_LENS_BROWSER'] && !findHeadlessShell();
  // Not every system with apt has a package of the shell.
  const isDone = wantsShell && installWithApt([...required, HEADLESS_SHELL]);
  if (!isDone && required.length > 0) installWithApt(required);
}
for (const name of missing()) {
  const download = `npx playwright install ${name === 'chrome' ? 'chromium --no-shell' : 'firefox'}`;
  console.error(`No ${name} was found. Running "${download}"`);
  if (run(download) && isInstalled(name)) continue;
  const remedy = hasApt ? `sudo apt-get install ${APT_PACKAGES[name]}` : download;
  stop(`No ${name} could be installed. Run "${remedy}", or set PROVIDER_LENS_BROWSER to a browser's path.`);
}
