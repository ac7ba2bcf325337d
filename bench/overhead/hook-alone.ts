// The page's scripts with no extension, no DevTools and no panel. That is quicker and steadier, and so suits a profile.
import { bundlePageScript } from '../../scripts/page-scripts.ts';
import { launchHeadless } from '../../src/playwright/launch.ts';
import type { Level } from '../../src/protocol/messages.ts';
import type { Tab, Tabs } from './tabs.ts';

export const SCRIPT_URL = 'provider-lens.js';

/** Stands where the extension's bridge does. Like the bridge, it posts each message on, as text. */
function bridgeAt(level: Level): string {
  const watch = JSON.stringify({
    type: 'watch',
    level,
    trackReads: true,
    savesWork: true,
    flash: false,
    pick: false,
  });
  return `document.addEventListener('provider-lens:offer', (offer) => {
    offer.preventDefault();
    const channel = offer.relatedTarget;
    const { port1, port2 } = new MessageChannel();
    const seen = (window.lensSeen = { commits: false, fault: false });
    port2.close();
    channel.addEventListener('provider-lens:message', ({ detail }) => {
      seen.commits ||= detail.includes('"commit"');
      // A fault's words come last, and searching all of each message would count against the hook.
      seen.fault ||= detail.slice(-2000).includes('"adapter-fault"');
      port1.postMessage(detail);
    });
    channel.dispatchEvent(new CustomEvent('provider-lens:command', { detail: ${JSON.stringify(watch)} }));
  }, { once: true });`;
}

export async function scriptAt(level: Level, minify: boolean, root?: string): Promise<string> {
  const boot = await bundlePageScript('boot', { minify, root });
  if (level === 'idle') return boot;
  return `${bridgeAt(level)}\n${boot}${await bundlePageScript('hook', { minify, root })}//# sourceURL=${SCRIPT_URL}`;
}

export async function launchHookAlone(minify: boolean): Promise<Tabs> {
  const browser = await launchHeadless();
  return {
    async open({ level, root }): Promise<Tab> {
      const page = await browser.newPage();
      if (level) await page.addInitScript({ content: await scriptAt(level, minify, root) });
      return {
        page,
        load: async (url) => void (await page.goto(url)),
        hasCounted: () => page.evaluate('lensSeen.commits && !lensSeen.fault'),
      };
    },
    close: () => browser.close(),
  };
}
