import type { CodeMark, SourceLocation } from '../protocol/events.ts';
import { attributionOf } from './origin.ts';
import { type OriginalFile, type Place, placeIn } from './place.ts';
import { type LoadText, Script, type ScriptHost } from './script.ts';

export type { LoadText };

const MOST_SCRIPTS = 5000;
const LOADS_AT_ONCE = 6;
const MOST_MATCHES = 8;
const PAUSES_FOR_EDIT_MS = [0, 100, 300, 900];

export interface Match {
  script: Script;
  offset: number;
  start: Place;
}

function stepsInCommon(a: string, b: string): number {
  const [first, second] = [a, b].map((path) => path.split(/[\\/]/).reverse()) as [string[], string[]];
  const differing = first.findIndex((step, index) => step !== second[index]);
  return differing < 0 ? first.length : differing;
}

/** One document's scripts. Hot reload adds new versions of a file, and the newest one counts. */
export class PageScripts {
  private readonly asked = new Set<string>();
  private readonly waiting: string[] = [];
  /** Most scripts of other origins are a third party's, so they are loaded only for code that is in no other. */
  private readonly ofOtherOrigins: string[] = [];
  private readonly origin: string | undefined;
  /** Oldest first. */
  private readonly loaded: Script[] = [];
  private readonly byUrl = new Map<string, Script>();
  private readonly searches = new Map<string, { searched: number; matches: Match[] }>();
  private readonly ownFiles = new Map<string, OriginalFile>();
  /** For a file that a dev server serves as a script of its own. */
  private readonly scriptOfFile = new WeakMap<OriginalFile, Script>();
  private scriptsWithFilesListed = 0;

  constructor(
    private readonly host: ScriptHost,
    pageUrl?: string,
  ) {
    this.origin = pageUrl && URL.parse(pageUrl)?.origin;
  }

  add(urls: string[]): void {
    for (const url of urls) {
      if (this.asked.has(url) || this.asked.size >= MOST_SCRIPTS) continue;
      this.asked.add(url);
      const isOwn = this.origin === undefined || url.startsWith(`${this.origin}/`);
      (isOwn ? this.waiting : this.ofOtherOrigins).push(url);
    }
  }

  /**
   * Turbopack sends an edit through its socket, where we cannot read it. It writes the same into the bundle and
   * its map. We may ask while it is writing them, for this edit or the next, so we ask until one has the edit.
   */
  async loadBundlesAgain(): Promise<void> {
    const bundles: Script[] = [];
    for (const script of this.byUrl.values()) {
      if (script.holdsAppCode && this.asked.has(script.url) && (await script.isBundle()))
        bundles.push(script);
    }
    if (bundles.length === 0) return;
    for (const pause of PAUSES_FOR_EDIT_MS) {
      await new Promise((resolve) => setTimeout(resolve, pause));
      const edited = await this.loadAll([...bundles], (older) => this.loadEdited(older));
      if (edited.length > 0) return;
    }
  }

  async placeOf(position: SourceLocation): Promise<Place> {
    const { url, line, column = 1, mapped = false } = position;
    const attribution = attributionOf(url, mapped);
    if (mapped) {
      const file = attribution.origin === 'app' ? await this.appFileNamed(url) : undefined;
      if (!file) return { location: position, ...attribution };
      const headerLines = this.scriptOfFile.get(file)?.headerLinesIn(file) ?? 0;
      return placeIn(file, file.content.offsetAt(line - headerLines, column));
    }
    // The page's own list may have missed this script.
    if (/^https?:/.test(url)) this.add([url]);
    if (this.ofOtherOrigins.includes(url))
      this.waiting.push(...this.ofOtherOrigins.splice(this.ofOtherOrigins.indexOf(url), 1));
    await this.loadWaiting();
    return this.byUrl.get(url)?.placeAt(line, column) ?? { location: position, ...attribution };
  }

  /** The first few places that hold a function with this mark. */
  async find(mark: CodeMark): Promise<Match[]> {
    let matches = await this.findInLoaded(mark);
    while (matches.length === 0 && this.ofOtherOrigins.length > 0) {
      this.waiting.push(this.ofOtherOrigins.shift()!);
      matches = await this.findInLoaded(mark);
    }
    return matches;
  }

  private async findInLoaded(mark: CodeMark): Promise<Match[]> {
    await this.loadWaiting();
    const key = `${mark.length} ${mark.head}${mark.tail}`;
    const search = this.searches.get(key) ?? { searched: 0, matches: [] };
    this.searches.set(key, search);
    for (; search.searched < this.loaded.length; search.searched++) {
      const script = this.loaded[search.searched]!;
      const offsets = script.find(mark, MOST_MATCHES);
      if (offsets.length === 0) continue;
      const starts = await Promise.all(offsets.map((offset) => script.placeAtOffset(offset)));
      const isOutdated = (old: Match): boolean =>
        starts.some(({ location }) => location.url === old.start.location.url);
      search.matches = [
        ...search.matches.filter((old) => !isOutdated(old)),
        ...offsets.map((offset, index) => ({ script, offset, start: starts[index]! })),
      ].slice(-MOST_MATCHES * 2);
    }
    return search.matches;
  }

  /** The app's own files whose text a source map has, each in its newest version. */
  async appFiles(): Promise<OriginalFile[]> {
    await this.loadWaiting();
    for (; this.scriptsWithFilesListed < this.loaded.length; this.scriptsWithFilesListed++) {
      const script = this.loaded[this.scriptsWithFilesListed]!;
      const files = await script.appFiles();
      for (const file of files) this.ownFiles.set(file.url, file);
      if (files.length === 1) this.scriptOfFile.set(files[0]!, script);
    }
    return [...this.ownFiles.values()];
  }

  /** The compiler names a file by its path on the disk, and a map by its URL, so only their ends agree. */
  private async appFileNamed(path: string): Promise<OriginalFile | undefined> {
    const files = await this.appFiles();
    const scores = files.map(({ url }) => stepsInCommon(url, path));
    const best = scores.reduce((a, b) => Math.max(a, b), 0);
    const isSure = best > 0 && scores.indexOf(best) === scores.lastIndexOf(best);
    return isSure ? files[scores.indexOf(best)] : undefined;
  }

  private async loadWaiting(): Promise<void> {
    await this.loadAll(this.waiting, (url) => this.load(url));
  }

  /** Empties the queue, a few at a time. Keeps the scripts that came, and returns them. */
  private async loadAll<Item>(
    queue: Item[],
    load: (item: Item) => Promise<Script | undefined>,
  ): Promise<Script[]> {
    const kept: Script[] = [];
    while (queue.length > 0) {
      for (const script of await Promise.all(queue.splice(0, LOADS_AT_ONCE).map(load))) {
        if (!script) continue;
        kept.push(script);
        this.keep(script);
      }
    }
    return kept;
  }

  private async loadEdited(older: Script): Promise<Script | undefined> {
    const newer = await this.load(older.url);
    if (!newer || !(await newer.hasEditOf(older))) return undefined;
    newer.holdsAppCode = true;
    // If the next edit was written while we loaded the map, that map is of another text.
    return (await this.load(older.url))?.hasSameText(newer) ? newer : undefined;
  }

  private async load(url: string): Promise<Script | undefined> {
    const text = await this.host.loadText(url).catch(() => null);
    return typeof text === 'string' ? new Script(url, text, this.host) : undefined;
  }

  private keep(script: Script): void {
    for (const part of script.parts()) {
      this.loaded.push(part);
      this.byUrl.set(part.url, part);
    }
  }
}
