import browser from 'webextension-polyfill';
import { onTabOpened } from './pane-channel.ts';

const PANE = '/extension/devtools/elements-pane.html';
const { panels } = browser.devtools;

// The inspected page stays idle until the tab or the pane is first chosen, which is when its document loads.
void panels.create('Providers', '/extension/icons/32.png', '/extension/devtools/panel.html');
const paneMade = panels.elements.createSidebarPane('Providers');

// The pane watches the page by itself until the tab takes that over.
let watcher: 'pane' | 'tab' | undefined;
onTabOpened(() => {
  if (watcher === 'pane') void paneMade.then((pane) => pane.setPage(PANE));
  watcher = 'tab';
});
void paneMade.then((pane) => {
  pane.onShown.addListener(() => {
    if (watcher) return;
    watcher = 'pane';
    void pane.setPage(`${PANE}?watches`);
  });
  // Chrome says that a pane is shown only once it has a page.
  return pane.setPage(PANE);
});
