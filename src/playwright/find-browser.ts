import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, firefox } from 'playwright';
import { InputError } from '../input-error.ts';

export type BrowserName = 'chrome' | 'firefox';

const WINDOWS_ROOTS = [
  process.env['PROGRAMFILES'],
  process.env['PROGRAMFILES(X86)'],
  process.env['LOCALAPPDATA'],
];
const onWindows = (...files: string[]): string[] =>
  WINDOWS_ROOTS.flatMap((root) => (root ? files.map((file) => join(root, file)) : []));
const onPath = (...names: string[]): string[] =>
  names.flatMap((name) => (process.env['PATH'] ?? '').split(delimiter).map((folder) => join(folder, name)));

function usualPlaces(name: BrowserName): string[] {
  if (name === 'firefox') {
    return [
      ...onPath('firefox-esr', 'firefox'),
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      ...onWindows('Mozilla Firefox/firefox.exe'),
      firefox.executablePath(),
    ];
  }
  return [
    ...onPath('chromium', 'chromium-browser'),
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    chromium.executablePath(),
    ...onPath('google-chrome', 'google-chrome-stable', 'microsoft-edge'),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
    ...onWindows('Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'),
  ];
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** `PROVIDER_LENS_BROWSER` stands for Firefox if its file name says so, and otherwise for Chrome. */
export function findBrowser(name: BrowserName): string | undefined {
  const chosen = process.env['PROVIDER_LENS_BROWSER'];
  if (chosen && /firefox[^/\\]*$/i.test(chosen) === (name === 'firefox')) {
    const file = [chosen, ...onPath(chosen)].find(isProgram);
    if (!file) throw new InputError(`PROVIDER_LENS_BROWSER is ${chosen}, which is not a program.`);
    return file;
  }
  return usualPlaces(name).find(isProgram);
}

export function requireBrowser(name: BrowserName): string {
  const file = findBrowser(name);
  if (file) return file;
  const remedy = name === 'chrome' ? 'Run "npx playwright install chromium"' : 'Install Firefox';
  throw new InputError(`No ${name} was found. ${remedy}, or set PROVIDER_LENS_BROWSER to its path.`);
}
