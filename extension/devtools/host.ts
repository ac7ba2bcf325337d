import browser from 'webextension-polyfill';
import type { PanelHost } from '../../panel/host.ts';
import { inspectedPage } from './inspected-page.ts';

interface ChromePanels {
  setThemeChangeHandler?(handler: (name: string) => void): void;
}

/** What the Providers tab and the pane in the Elements tab both get from DevTools. */
export const host = {
  page: inspectedPage,
  watchTheme(apply) {
    const { panels } = browser.devtools;
    const applyNamed = (name: string): void => apply(name === 'dark' ? 'dark' : 'light');
    applyNamed(panels.themeName);
    panels.onThemeChanged?.addListener(applyNamed);
    (panels as ChromePanels).setThemeChangeHandler?.(applyNamed);
  },
  viewerScript: async () => (await fetch(browser.runtime.getURL('viewer.js'))).text(),
} satisfies PanelHost;
