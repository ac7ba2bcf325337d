// A page has one watcher. Once the Providers tab is that, it tells the pane in the Elements tab what to show.
import type { ReadonlySignal } from '@preact/signals';
import browser from 'webextension-polyfill';
import type { ElementSummary } from '../../panel/elements/component-summary.ts';

type Summary = ElementSummary | undefined;
type Message = { type: 'tab-opened' } | { type: 'pane-opened' } | { type: 'summary'; summary: Summary };

function openChannel(receive: (message: Message) => void): (message: Message) => void {
  const channel = new BroadcastChannel(`elements-pane/${browser.devtools.inspectedWindow.tabId}`);
  channel.addEventListener('message', ({ data }) => receive(data as Message));
  return (message) => channel.postMessage(message);
}

/** `follow` is called only once there is a pane to tell. */
export function tellPane(follow: () => ReadonlySignal<Summary>): void {
  let followed: ReadonlySignal<Summary> | undefined;
  const post = openChannel(({ type }) => {
    if (type !== 'pane-opened') return;
    if (followed) post({ type: 'summary', summary: followed.value });
    else (followed = follow()).subscribe((summary) => post({ type: 'summary', summary }));
  });
  post({ type: 'tab-opened' });
}

export function listenToTab(show: (summary: Summary) => void): void {
  const post = openChannel((message) => {
    if (message.type === 'summary') show(message.summary);
    else if (message.type === 'tab-opened') post({ type: 'pane-opened' });
  });
  post({ type: 'pane-opened' });
}

export function onTabOpened(listener: () => void): void {
  openChannel(({ type }) => type === 'tab-opened' && listener());
}
