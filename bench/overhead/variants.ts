import { BOOT_NAME, bundlePageScript } from '../../scripts/page-scripts.ts';
import type { Level } from '../../src/protocol/messages.ts';
import { bundle } from '../browser.ts';
import type { Workload } from './workloads.ts';

export const SCRIPT_URL = 'provider-lens.js';

/** What is on the page beside the app. */
export interface Variant {
  name: string;
  title: string;
  /** Runs before the page's first script. */
  atStart?: string;
  /** Runs just before the app's script. */
  beforeApp?: string;
  /** An expression that is true if the tool really did its work. */
  proof: string;
}

/** Stands where the extension's bridge does. Like the bridge, it posts each message on, as text. */
function bridgeAt(level: Level): string {
  const watch = JSON.stringify({ type: 'watch', level, trackReads: true, flash: false, pick: false });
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

export async function loadVariants(minify: boolean): Promise<Variant[]> {
  const hook = await bundlePageScript('hook', { minify });
  const boot = await bundlePageScript('boot', { minify });
  const lens = (level: Level, title: string): Variant => ({
    name: level,
    title,
    atStart: `${bridgeAt(level)}\n${boot}${hook}//# sourceURL=${SCRIPT_URL}`,
    proof: 'lensSeen.commits && !lensSeen.fault',
  });
  const devtools = await bundle('overhead/peers/react-devtools.js');
  const scan = await bundle('overhead/peers/react-scan.js');
  return [
    { name: 'bare', title: 'Bare', proof: 'true' },
    // It shows how far two pages that run the same code differ.
    { name: 'control', title: 'Bare again', proof: 'true' },
    { name: 'idle', title: 'Idle', atStart: boot, proof: `Symbol.for(${BOOT_NAME}) in window` },
    lens('live', 'Live'),
    lens('recording', 'Recording'),
    { name: 'devtools', title: 'React DevTools', beforeApp: devtools, proof: 'peer.operations > 0' },
    {
      name: 'profiling',
      title: 'DevTools profiling',
      beforeApp: `${devtools};peer.profile();`,
      proof: 'peer.operations > 0 && peer.isProfiling',
    },
    { name: 'react-scan', title: 'react-scan', beforeApp: scan, proof: 'peer.commits > 0' },
  ];
}

export function appliesTo({ name, beforeApp }: Variant, { framework, tenTimes }: Workload): boolean {
  return tenTimes ? ['bare', 'live', 'recording'].includes(name) : framework === 'react' || !beforeApp;
}
