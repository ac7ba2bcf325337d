import browser from 'webextension-polyfill';

// The page stays idle until this tab is first chosen, which is when its document loads.
void browser.devtools.panels.create('Providers', '/extension/icons/32.png', '/extension/devtools/panel.html');
