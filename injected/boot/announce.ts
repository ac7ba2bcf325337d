import type { FoundEvents } from '../../src/protocol/messages.ts';
import { natives } from './natives.ts';
import { keepScripts } from './scripts.ts';

const FOUND: FoundEvents['found'] = 'provider-lens:found';
const ASK: FoundEvents['ask'] = 'provider-lens:ask';

/** Tells the toolbar icon of a framework, such as `React 19.3.1`. Only such a page's scripts are worth keeping. */
export function announce(detail: string): void {
  const tell = (): unknown => natives.dispatchEvent.call(document, new CustomEvent(FOUND, { detail }));
  natives.addEventListener.call(document, ASK, tell);
  tell();
  keepScripts();
}
