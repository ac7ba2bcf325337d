import { FlattenMap, isIgnored, originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import type { Attribution, CodeMark } from '../protocol/events.ts';
import { evaluatedModulesOf, type ModuleStart, moduleStartsOf } from './bundled-modules.ts';
import { attributionOf, packageFileAt } from './origin.ts';
import { type OriginalFile, type Place, placeIn, SourceText } from './place.ts';

/** The text of a script or source map that the page has, or null where it cannot be had. */
export type LoadText = (url: string) => Promise<string | null>;

/** What a script needs from the page that has it. */
export interface ScriptHost {
  loadText: LoadText;
  onUnparsed(file: OriginalFile, reason: string): void;
  /** The script names a source map that could not be had. */
  onMapFailed(script: string): void;
}

const RETRY_MS = 300;
const LONGEST_HEADER = 40;
const MAP_COMMENT = /^[#@]\s*sourceMappingURL=(\S+)/;

function decodeDataUrl(url: string): string {
  const data = url.slice(url.indexOf(',') + 1);
  if (!/^[^,]*;base64,/.test(url)) return decodeURIComponent(data);
  const text = atob(data);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new TextDecoder().decode(bytes);
}

/** webpack tells two modules of one file apart by a short hash. */
function withoutHash(fileUrl: string): string {
  return fileUrl.replace(/\?[\da-f]{4}$/, '');
}

/** One script and its source map, which is loaded when first needed. */
export class Script {
  /** A position in it has turned out to be the app's. */
  holdsAppCode = false;
  private readonly content: SourceText;
  private readonly packageFile: Attribution | undefined;
  private map: Promise<TraceMap | undefined> | undefined;
  private headerLines: number | undefined;
  private modules: ModuleStart[] | undefined;
  private readonly files = new Map<string, OriginalFile>();

  /** `packageFile` is given for a module that a package's own file runs with `eval`. */
  constructor(
    readonly url: string,
    text: string,
    private readonly host: ScriptHost,
    packageFile?: Attribution,
  ) {
    this.packageFile = packageFile ?? packageFileAt(url);
    this.content = new SourceText(text);
  }

  /** The modules that it runs with `eval`, each as a script of its own, and then the rest of it. */
  parts(): Script[] {
    const { text } = this.content;
    const modules = evaluatedModulesOf(text);
    if (modules.length === 0) return [this];
    const inner = modules.flatMap((module) => {
      const around = packageFileAt(this.moduleAt(module.start)?.path ?? '') ?? this.packageFile;
      return new Script(module.url, module.text, this.host, around).parts();
    });
    const rest = modules.map(({ start }, index) => text.slice(modules[index - 1]?.end ?? 0, start));
    return [
      ...inner,
      new Script(this.url, rest.join('') + text.slice(modules.at(-1)!.end), this.host, this.packageFile),
    ];
  }

  /** It holds several modules, or is a chunk of Turbopack's. A dev server writes such a script again after an edit. */
  async isBundle(): Promise<boolean> {
    return ((await this.sourceMap())?.sources.length ?? 0) > 1 || this.moduleStarts().length > 0;
  }

  hasSameText(other: Script): boolean {
    return this.content.text === other.content.text;
  }

  /** Its text and its map are both newer than those of an older copy. A dev server writes one after the other. */
  async hasEditOf(older: Script): Promise<boolean> {
    if (this.hasSameText(older)) return false;
    const before = new Map((await older.appFiles()).map(({ url, content }) => [url, content.text]));
    const files = await this.appFiles();
    return before.size === 0 || files.some(({ url, content }) => before.get(url) !== content.text);
  }

  find({ head, tail, length }: CodeMark, limit: number): number[] {
    const { text } = this.content;
    const offsets: number[] = [];
    for (let at = text.indexOf(head); at >= 0 && offsets.length < limit; at = text.indexOf(head, at + 1)) {
      if (text.startsWith(tail, at + length - tail.length)) offsets.push(at);
    }
    return offsets;
  }

  /** The variable that is given what starts at this offset. */
  variableBefore(offset: number): string | undefined {
    return /([\w$]+) ?= ?$/.exec(this.content.text.slice(Math.max(0, offset - 100), offset))?.[1];
  }

  /** Its own text, to be read like an original file where it has no map. */
  asFile(): OriginalFile {
    return { url: this.url, content: this.content };
  }

  placeAtOffset(offset: number): Promise<Place> {
    const { line, column } = this.content.positionAt(offset);
    return this.placeAt(line, column);
  }

  /**
   * Before React 19, the compiler writes each element's position into the script. Vite's React plugin may have put
   * a header above the code by then. Returns its number of lines: the one by which all positions fit the file.
   */
  headerLinesIn({ content }: OriginalFile): number {
    if (this.headerLines !== undefined) return this.headerLines;
    const positions = [...this.content.text.matchAll(/lineNumber: (\d+),\s*columnNumber: (\d+)/g)];
    const fits = (lines: number): boolean =>
      positions.every(
        ([, line, column]) => content.text[content.offsetAt(Number(line) - lines, Number(column))] === '<',
      );
    return (this.headerLines = [...Array(LONGEST_HEADER).keys()].find(fits) ?? 0);
  }

  /** Both count from 1. */
  async placeAt(line: number, column: number): Promise<Place> {
    const place = (await this.originalPlaceAt(line, column)) ?? this.generatedPlaceAt(line, column);
    if (place.origin === 'app') this.holdsAppCode = true;
    return place;
  }

  /** The app's own files among those whose text its map has. */
  async appFiles(): Promise<OriginalFile[]> {
    const map = this.packageFile ? undefined : await this.sourceMap();
    const own = map?.resolvedSources.filter((fileUrl) => this.attributionOf(map, fileUrl).origin === 'app');
    return own?.flatMap((fileUrl) => this.fileOf(map!, fileUrl) ?? []) ?? [];
  }

  private async originalPlaceAt(line: number, column: number): Promise<Place | undefined> {
    const map = await this.sourceMap();
    const found =
      map && originalPositionFor(map, { line: Math.max(line, 1), column: Math.max(column - 1, 0) });
    if (!map || !found?.source) return undefined;
    const identifier = found.name ?? undefined;
    const file = this.fileOf(map, found.source);
    if (file) return { ...placeIn(file, file.content.offsetAt(found.line, found.column + 1)), identifier };
    const location = {
      url: withoutHash(found.source),
      line: found.line,
      column: found.column + 1,
      mapped: true,
    };
    return { location, ...this.attributionOf(map, found.source), identifier };
  }

  private generatedPlaceAt(line: number, column: number): Place {
    const offset = this.content.offsetAt(line, column);
    const module = this.moduleAt(offset);
    const ofModule = module && attributionOf(module.path, true);
    const attribution = ofModule?.package ? ofModule : (this.packageFile ?? ofModule);
    return { location: { url: this.url, line, column }, ...(attribution ?? attributionOf(this.url, false)) };
  }

  private attributionOf(map: TraceMap, fileUrl: string): Attribution {
    // A package's own map names its files as its authors have them, as in `../src/link.tsx`.
    const known = packageFileAt(fileUrl) ?? this.packageFile;
    if (known) return known;
    return isIgnored(map, fileUrl) ? { origin: 'library' } : attributionOf(fileUrl, true);
  }

  private fileOf(map: TraceMap, fileUrl: string): OriginalFile | undefined {
    if (this.files.has(fileUrl)) return this.files.get(fileUrl);
    const text = map.sourcesContent?.[map.resolvedSources.indexOf(fileUrl)];
    if (typeof text !== 'string') return undefined;
    const file: OriginalFile = {
      url: withoutHash(fileUrl),
      content: new SourceText(text),
      onUnparsed: (reason) => this.host.onUnparsed(file, reason),
      ...this.attributionOf(map, fileUrl),
    };
    this.files.set(fileUrl, file);
    return file;
  }

  private moduleAt(offset: number): ModuleStart | undefined {
    return this.moduleStarts().findLast((start) => start.offset <= offset);
  }

  private moduleStarts(): ModuleStart[] {
    return (this.modules ??= moduleStartsOf(this.content.text));
  }

  private sourceMap(): Promise<TraceMap | undefined> {
    return (this.map ??= this.loadMap()
      // A dev server may still be writing it.
      .catch(() => new Promise((resolve) => setTimeout(resolve, RETRY_MS)).then(() => this.loadMap()))
      .catch(() => void (this.packageFile ?? this.host.onMapFailed(this.url))));
  }

  private async loadMap(): Promise<TraceMap | undefined> {
    const { text } = this.content;
    const comment = text.lastIndexOf('sourceMappingURL=');
    const named = comment < 0 ? undefined : MAP_COMMENT.exec(text.slice(Math.max(0, comment - 2)))?.[1];
    // Code may have that text too, in a string. webpack puts a block around what it evaluates.
    if (named === undefined || /\n\s*[^\s/}]/.test(text.slice(comment))) return undefined;
    // The name of a module that is run by `eval` is no place that its sources could be relative to.
    const base = this.url.startsWith('webpack') ? undefined : this.url;
    if (named.startsWith('data:')) return new FlattenMap(decodeDataUrl(named), base);
    const { href } = new URL(named, this.url);
    const mapText = await this.host.loadText(href);
    if (mapText === null) throw new Error('The source map did not arrive.');
    // A map may begin with a line that keeps it from running as a script.
    return new FlattenMap(mapText.replace(/^\)\]\}'.*/, ''), href);
  }
}
