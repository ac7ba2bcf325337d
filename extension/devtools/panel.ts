import browser from 'webextension-polyfill';
import { mountPanel } from '../../panel/mount.tsx';
import { inspectedPage } from './inspected-page.ts';
import { PortConnection } from './port-connection.ts';
import { stash } from './stash.ts';

interface ChromePanels {
  setThemeChangeHandler?(handler: (name: string) => void): void;
}

function watchTheme(apply: (theme: 'light' | 'dark') => void): void {
  const { panels } = browser.devtools;
  const applyNamed = (name: string): void => apply(name === 'dark' ? 'dark' : 'light');
  applyNamed(panels.themeName);
  panels.onThemeChanged?.addListener(applyNamed);
  (panels as ChromePanels).setThemeChangeHandler?.(applyNamed);
}

mountPanel({
  connection: new PortConnection(),
  page: inspectedPage,
  stash,
  watchTheme,
  viewerScript: async () => (await fetch(browser.runtime.getURL('viewer.js'))).text(),
});
