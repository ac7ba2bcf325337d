import browser from 'webextension-polyfill';

const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
document.getElementById('found')!.textContent = await browser.action.getTitle({ tabId: tab?.id });
