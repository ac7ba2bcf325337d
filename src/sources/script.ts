import {
  FlattenMap,
  isIgnored,
  originalPositionFor,
  sourceContentFor,
  type TraceMap,
} from '@jridgewell/trace-mapping';
import type { CodeMark, Origin, SourceLocation } from '../protocol/events.ts';
import { originOf } from './origin.ts';
import type { LoadText } from './page-scripts.ts';

const MAP_COMMENT = /^[#@]\s*sourceMappingURL=(\S+)/;
const TEXT_AROUND = 300;

/** What is known of one position in a script. */
export interface Place {
  source: SourceLocation;
  origin: Origin | undefined;
  /** The original text on either side, where the map has it. */
  before?: string;
  after?: string;
  /** The original identifier there, where the map has it. */
  identifier?: string;
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
  return starts;
}

function decodeDataUrl(url: string): string {
  const data = url.slice(url.indexOf(',') + 1);
  if (!/^[^,]*;base64,/.test(url)) return decodeURIComponent(data);
  return new TextDecoder().decode(Uint8Array.from(atob(data), (character) => character.charCodeAt(0)));
}

/** One script and its source map, which is loaded when first needed. */
export class Script {
  private readonly url: string;
  private readonly text: string;
  private readonly loadText: LoadText;
  private lineStarts: number[] | undefined;
  private map: Promise<TraceMap | undefined> | undefined;
  private readonly originalLineStarts = new Map<string, number[]>();

  constructor(url: string, text: string, loadText: LoadText) {
    this.url = url;
    this.text = text;
    this.loadText = loadText;
  }

  find({ head, tail, length }: CodeMark, limit: number): number[] {
    const { text } = this;
    const offsets: number[] = [];
    for (let at = text.indexOf(head); at >= 0 && offsets.length < limit; at = text.indexOf(head, at + 1)) {
      if (text.startsWith(tail, at + length - tail.length)) offsets.push(at);
    }
    return offsets;
  }

  placeAtOffset(offset: number): Promise<Place> {
    const starts = (this.lineStarts ??= lineStartsOf(this.text));
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return this.placeAt(low + 1, offset - starts[low]! + 1);
  }

  /** Both count from 1. */
  async placeAt(line: number, column: number): Promise<Place> {
    const map = await (this.map ??= this.loadMap().catch(() => undefined));
    const found =
      map && originalPositionFor(map, { line: Math.max(line, 1), column: Math.max(column - 1, 0) });
    if (!map || !found?.source)
      return { source: { url: this.url, line, column }, origin: originOf(this.url, false) };
    const source = { url: found.source, line: found.line, column: found.column + 1, mapped: true };
    const named = originOf(found.source, true);
    const origin = named === 'app' && isIgnored(map, found.source) ? 'library' : named;
    const identifier = found.name ?? undefined;
    const content = sourceContentFor(map, found.source);
    if (content === null) return { source, origin, identifier };
    const starts = this.originalLineStarts.get(found.source) ?? lineStartsOf(content);
    this.originalLineStarts.set(found.source, starts);
    const at = (starts[found.line - 1] ?? content.length) + found.column;
    const [before, after] = [
      content.slice(Math.max(0, at - TEXT_AROUND), at),
      content.slice(at, at + TEXT_AROUND),
    ];
    return { source, origin, identifier, before, after };
  }

  private async loadMap(): Promise<TraceMap | undefined> {
    const comment = this.text.lastIndexOf('sourceMappingURL=');
    const named = comment < 0 ? undefined : MAP_COMMENT.exec(this.text.slice(Math.max(0, comment - 2)))?.[1];
    if (named === undefined) return undefined;
    if (named.startsWith('data:')) return new FlattenMap(decodeDataUrl(named), this.url);
    const { href } = new URL(named, this.url);
    const text = await this.loadText(href);
    // A map may begin with a line that keeps it from running as a script.
    return text === null ? undefined : new FlattenMap(text.replace(/^\)\]\}'.*/, ''), href);
  }
}
