import type { CodeMark } from '../protocol/events.ts';
import { Script } from './script.ts';

/** The text of a script or source map that the page has, or null where it cannot be had. */
export type LoadText = (url: string) => Promise<string | null>;

const MOST_SCRIPTS = 5000;
const LOADS_AT_ONCE = 6;
const MOST_MATCHES = 8;

export interface Match {
  script: Script;
  offset: number;
}

/** One document's scripts, each loaded once. */
export class PageScripts {
  private readonly loadText: LoadText;
  private readonly loads = new Map<string, Promise<Script | null>>();
  private readonly loaded: Script[] = [];
  private readonly waiting: string[] = [];
  private readonly matches = new Map<string, Match[]>();

  constructor(loadText: LoadText) {
    this.loadText = loadText;
  }

  add(urls: string[]): void {
    this.waiting.push(...urls.slice(0, Math.max(0, MOST_SCRIPTS - this.waiting.length)));
  }

  at(url: string): Promise<Script | null> {
    let load = this.loads.get(url);
    if (!load && this.loads.size < MOST_SCRIPTS) this.loads.set(url, (load = this.load(url)));
    return load ?? Promise.resolve(null);
  }

  /** The first few places that hold a function with this mark. */
  async find(mark: CodeMark): Promise<Match[]> {
    const key = `${mark.length} ${mark.head}${mark.tail}`;
    const known = this.matches.get(key);
    if (known) return known;
    while (this.waiting.length > 0) {
      await Promise.all(this.waiting.splice(0, LOADS_AT_ONCE).map((url) => this.at(url)));
    }
    const found = this.loaded.flatMap((script) =>
      script.find(mark, MOST_MATCHES).map((offset) => ({ script, offset })),
    );
    if (found.length > 0) this.matches.set(key, found);
    return found;
  }

  private async load(url: string): Promise<Script | null> {
    const text = await this.loadText(url).catch(() => null);
    if (text === null) return null;
    const script = new Script(url, text, this.loadText);
    this.loaded.push(script);
    return script;
  }
}
