import browser from 'webextension-polyfill';

const FOUND = 'Provider Lens found ';
const MOST_LABELS = 4;
const LABEL_LENGTH = 40;

let updates = Promise.resolve();

async function addLabel(tabId: number, label: string): Promise<void> {
  // The title is the only record. The browser clears it when the tab navigates, and keeps it when we are stopped.
  const title = await browser.action.getTitle({ tabId });
  const known = title.startsWith(FOUND) ? title.slice(FOUND.length).split(' and ') : [];
  const labels = [...new Set([...known, label.slice(0, LABEL_LENGTH)])].slice(0, MOST_LABELS);
  await browser.action.setTitle({ tabId, title: FOUND + labels.join(' and ') });
  await browser.action.setBadgeBackgroundColor({ tabId, color: '#0b57d0' });
  await browser.action.setBadgeText({
    tabId,
    text: [...new Set(labels.map((name) => name.charAt(0)))].join(''),
  });
}

/** Puts `R`, `A` or both on the icon, and the versions in its title. */
export function showFound(tabId: number, label: string): void {
  // It fails only where the tab has closed meanwhile.
  updates = updates.then(() => addLabel(tabId, label)).catch(() => undefined);
}
