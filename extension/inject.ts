// The manifest gives every page only the boot script and the beacon. The bridge and the hook come from here.
import browser, { type Scripting } from 'webextension-polyfill';

const BRIDGE = { id: '1-bridge', js: ['bridge.js'], world: 'ISOLATED' } as const;
const HOOK = { id: '2-hook', js: ['hook.js'], world: 'MAIN' } as const;

let changes: Promise<unknown> = Promise.resolve();

/** The match pattern of a document's origin. One with no address of its own, such as `about:blank`, goes by its parent's. */
export function patternOf(address: string | undefined): string | undefined {
  if (!address || !/^(?:https?|file):/.test(address)) return undefined;
  const { protocol, host, hostname } = new URL(address);
  // In Firefox a pattern with a port matches nothing.
  return `${protocol}//${browser.runtime.getURL('').startsWith('moz-') ? hostname : host}/*`;
}

async function register(matches: string[]): Promise<void> {
  const { scripting } = browser;
  const [registered] = await scripting.getRegisteredContentScripts();
  if ((registered?.matches?.toSorted() ?? []).join() === matches.join()) return;
  if (matches.length === 0) return scripting.unregisterContentScripts();
  if (registered) return scripting.updateContentScripts([BRIDGE, HOOK].map(({ id }) => ({ id, matches })));
  await scripting.registerContentScripts(
    [BRIDGE, HOOK].map(({ id, js, world }) => ({
      id,
      js: [...js],
      world,
      matches,
      runAt: 'document_start',
      allFrames: true,
      matchOriginAsFallback: true,
      persistAcrossSessions: false,
    })),
  );
}

/**
 * Each new document that matches a pattern gets the bridge and the hook before its first script. A browser takes that
 * order only for addresses, and not for one tab.
 */
export async function serveNewDocuments(patterns: string[]): Promise<void> {
  await (changes = changes.then(() => register([...new Set(patterns)].sort())).catch(console.error));
}

async function inject(target: Scripting.InjectionTarget, script: typeof BRIDGE | typeof HOOK): Promise<void> {
  const { js, world } = script;
  // It fails on a page that extensions may not touch, which the panel learns from the silence.
  await browser.scripting
    .executeScript({ target, files: [...js], world, injectImmediately: true })
    .catch(() => undefined);
}

/** Each frame's bridge then calls. */
export const wakeFrames = (tabId: number): Promise<void> => inject({ tabId, allFrames: true }, BRIDGE);

export const wakeFrame = (tabId: number, frameId: number): Promise<void> =>
  inject({ tabId, frameIds: [frameId] }, BRIDGE);

export const sendHook = (tabId: number, frameId: number): Promise<void> =>
  inject({ tabId, frameIds: [frameId] }, HOOK);
