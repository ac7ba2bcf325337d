import type { Browser } from 'webextension-polyfill';
import type { Call } from './relay-messages.ts';

// Both browsers have this. The polyfill would cost each frame its loading time.
declare const chrome: Browser;

export async function callBackground(call: Call): Promise<unknown> {
  try {
    return await chrome.runtime.sendMessage(call);
  } catch {
    // The extension was updated or removed, and this script is an orphan.
    return undefined;
  }
}
