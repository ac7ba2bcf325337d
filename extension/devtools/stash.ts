import browser from 'webextension-polyfill';
import type { Stash } from '../../panel/host.ts';

const CACHE = 'provider-lens';
/** A cache's key must look like a web address. Nothing is ever requested from it. */
const KEY = `https://provider-lens.invalid/${browser.devtools.inspectedWindow.tabId}`;

export const stash: Stash = {
  put: async (trace) => (await caches.open(CACHE)).put(KEY, new Response(trace)),
  async take() {
    const trace = await (await caches.match(KEY, { cacheName: CACHE }))?.blob();
    await caches.delete(CACHE);
    return trace;
  },
};
