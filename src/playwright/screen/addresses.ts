import { createHash } from 'node:crypto';
import { type Fields, type Screen, TO_BE_HASHED } from '../../protocol/screen.ts';
import { checksumOf } from '../../trace/hashes.ts';

const LONGEST_VALUE = 500;
/** A larger text, such as a file, is hashed at once. To find a secret by that hash one would have to guess all of it. */
const LONGEST_SEARCHED = 20_000;

export function digestOf(data: string | Buffer): string {
  return createHash('sha1').update(data).digest('hex').slice(0, 12);
}

/** For a text that is too long to keep, or in which nothing says what is secret. */
export function asHash(data: string | Buffer): string {
  const text = data.length > LONGEST_SEARCHED ? undefined : data.toString();
  return text === undefined || text.startsWith('data:') ? `(hash ${digestOf(data)})` : TO_BE_HASHED + text;
}

/** A name that comes twice, as in `?tag=a&tag=b`, holds both values. */
export function fieldsOf(entries: Iterable<[string, string]>): Fields {
  const joined = new Map<string, string>();
  for (const [name, value] of entries)
    joined.set(name, joined.has(name) ? `${joined.get(name)}, ${value}` : value);
  return Object.fromEntries(joined);
}

/** Writes addresses so that they are the same on another port, or behind a parameter that turns the change on. */
export class Addresses {
  private readonly start: URL;

  constructor(url: string) {
    this.start = new URL(url);
  }

  get parameters(): string[] {
    return [...this.start.searchParams.keys()].map(checksumOf);
  }

  pathOf({ origin, pathname }: URL): string {
    return origin === this.start.origin ? pathname : origin + pathname;
  }

  queryOf({ searchParams }: URL): [string, string][] {
    return [...searchParams].map(([name, value]) => [`?${name}`, value]);
  }

  ofPage(href: string): Pick<Screen, 'address' | 'lostParameters'> {
    const [url, { searchParams: given }] = [new URL(href), this.start];
    const entries = this.queryOf(url).filter(([name, value]) => !given.has(name.slice(1), value));
    if (this.pathOf(url) !== this.start.pathname) entries.unshift(['path', this.pathOf(url)]);
    if (url.hash !== '') entries.push(['#', url.hash]);
    const lost = [...given.keys()].filter((name) => !url.searchParams.has(name));
    return { address: fieldsOf(entries), lostParameters: lost.map(checksumOf) };
  }

  /** A text that may hold addresses, such as an attribute or an error's message. A long one becomes its hash. */
  inText(text: string): string {
    const { origin, search } = this.start;
    const short = text
      .replace(/\bblob:[^\s"']+/g, 'blob:')
      .replace(/url\("#.*?"\)/g, 'url(#)')
      .replaceAll(origin, '');
    if (short.length > LONGEST_VALUE) return asHash(short);
    return search !== '' && short.endsWith(search) ? short.slice(0, -search.length) : short;
  }
}
