import { spawnSync } from 'node:child_process';
import { InputError } from '../src/input-error.ts';
import { type BrowserName, findBrowser } from '../src/playwright/find-browser.ts';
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

function installWithApt(names: BrowserName[]): void {
  const packages = names.map((name) => APT_PACKAGES[name]).join(' ');
  console.error(`Installing ${packages} with apt, as no such browser was found`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const install = `apt-get install -y -qq --no-install-recommends ${packages} fonts-dejavu-core`;
  run(`apt-get update -qq && ${install}`, { env, stdio: ['ignore', 'ignore', 'inherit'] });
}

/** Installs those that are missing, or stops with the one command that the user needs. */
export function installBrowsers(...names: BrowserName[]): void {
  const missing = (): BrowserName[] => names.filter((name) => !isInstalled(name));
  const hasApt = spawnSync('apt-get', ['--version']).status === 0;
  if (missing().length > 0 && hasApt && process.getuid?.() === 0) installWithApt(missing());
  for (const name of missing()) {
    const download = `npx playwright install ${name === 'chrome' ? 'chromium --no-shell' : 'firefox'}`;
    console.error(`No ${name} was found. Running "${download}"`);
    if (run(download) && isInstalled(name)) continue;
    const remedy = hasApt ? `sudo apt-get install ${APT_PACKAGES[name]}` : download;
    stop(`No ${name} could be installed. Run "${remedy}", or set PROVIDER_LENS_BROWSER to a browser's path.`);
  }
}
