// The manifest gives every page only the boot script and the beacon. The bridge and the hook come from here.
import browser, { type Scripting } from 'webextension-polyfill';

const BRIDGE = { id: '1-bridge', js: ['bridge.js'], world: 'ISOLATED' } as const;
const HOOK = { id: '2-hook', js: ['hook.js'], world: 'MAIN' } as const;

let changes: Promise<unknown> = Promise.resolve();

async function register(isWanted: boolean): Promise<void> {
  const isRegistered = (await browser.scripting.getRegisteredContentScripts()).length > 0;
  if (isRegistered === isWanted) return;
  if (!isWanted) return browser.scripting.unregisterContentScripts();
  await browser.scripting.registerContentScripts(
    [BRIDGE, HOOK].map(({ id, js, world }) => ({
      id,
      js: [...js],
      world,
      matches: ['<all_urls>'],
      runAt: 'document_start',
      allFrames: true,
      matchOriginAsFallback: true,
      persistAcrossSessions: false,
    })),
  );
}

/** Whether each new document gets the bridge and the hook before its first script. It cannot be said for one tab. */
export function serveNewDocuments(isWanted: boolean): void {
  changes = changes.then(() => register(isWanted)).catch(console.error);
}

async function inject(target: Scripting.InjectionTarget, script: typeof BRIDGE | typeof HOOK): Promise<void> {
  // So that a frame which has answered is sure to be watched from its start when it is reloaded.
  await changes;
  const { js, world } = script;
  // It fails on a page that extensions may not touch, which the panel learns from the silence.
  await browser.scripting
    .executeScript({ target, files: [...js], world, injectImmediately: true })
    .catch(() => undefined);
}

/** Each frame's bridge then calls. */
export const wakeFrames = (tabId: number): Promise<void> => inject({ tabId, allFrames: true }, BRIDGE);

export const sendHook = (tabId: number, frameId: number): Promise<void> =>
  inject({ tabId, frameIds: [frameId] }, HOOK);
