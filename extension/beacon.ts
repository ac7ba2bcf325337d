// Tells the toolbar icon which framework the boot script has found. It runs once the page has loaded, because the
// browser takes longer to set up the extension's own world than to run the whole boot script.
import type { FoundEvents } from '../src/protocol/messages.ts';
import { callBackground } from './call-background.ts';

const EVENTS: FoundEvents = { found: 'provider-lens:found', ask: 'provider-lens:ask' };

document.addEventListener(EVENTS.found, (event) => {
  void callBackground({ type: 'found', label: String((event as CustomEvent<unknown>).detail) });
});
const ask = (): unknown => document.dispatchEvent(new Event(EVENTS.ask));
// The browser clears the icon on each navigation, and a page from the back/forward cache runs no script anew.
addEventListener('pageshow', (event) => event.persisted && ask(), true);
ask();
