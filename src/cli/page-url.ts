import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { InputError } from '../input-error.ts';
import { isLoopback } from '../loopback.ts';

/** Also takes `localhost:3000`, and the path of an HTML file. */
export function pageUrl(text: string): string {
  if (/\.x?html?$/.test(text) && existsSync(text)) return pathToFileURL(text).href;
  const hasHost = /^(?:localhost|[\w-]+(?:\.[\w-]+)+|[\w-]+(?=:\d))(?::\d+)?(?:[/?#]|$)/.test(text);
  const url = URL.parse(hasHost ? `http://${text}` : text);
  if (!url || !/^(?:https?|file):$/.test(url.protocol)) {
    throw new InputError(`"${text}" is not a page's URL. Give one such as http://localhost:3000.`);
  }
  return url.href;
}

/** A dev server on this machine has a certificate of its own making. */
export function takesAnyCertificate(url: string, isInsecure = false): boolean {
  return isInsecure || (url.startsWith('https:') && isLoopback(new URL(url)));
}
