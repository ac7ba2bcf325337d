import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { InputError } from '../input-error.ts';
import { maskUrl } from '../trace/secrets.ts';
import { firstLineOf, messageOf } from './error-text.ts';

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

export function unreachable(url: string, error: unknown): InputError {
  const reason =
    /net::\w+|Timeout \d+ms|(?<=neterror\?e=)\w+/.exec(messageOf(error))?.[0] ?? firstLineOf(error);
  return new InputError(`${maskUrl(url)} does not answer (${reason}).`);
}
