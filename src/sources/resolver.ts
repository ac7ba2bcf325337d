import type {
  Batch,
  CodeMark,
  LensEvent,
  Origin,
  SourceClue,
  Write,
  WriteFrame,
} from '../protocol/events.ts';
import { movedPlace } from './moved-place.ts';
import { type LoadText, PageScripts } from './page-scripts.ts';
import type { Place } from './place.ts';
import { readClue, sharedAttribution } from './read-clue.ts';
import { type Writer, writerIn } from './writer.ts';

/** Turns generated positions into original ones, and sends what it learns as `annotation` events. */
export interface SourceResolver {
  /** Sees every batch from the page. */
  observe(batch: Batch): void;
  /** Whose function this is. Undefined where the page's scripts do not tell. */
  originOf(stream: string, code: CodeMark): Promise<Origin | undefined>;
  /** The variable that a clue about a store leads to. */
  nameOf(stream: string, clue: SourceClue): Promise<string | undefined>;
  /** The line of the app's own code in the stack of a write. */
  writerOf(stream: string, frames: WriteFrame[], during: Write['during']): Promise<Writer>;
  /** Resolves once all that was observed so far has been annotated. */
  settled(): Promise<void>;
}

const NO_SOURCE_MAP: LensEvent = {
  type: 'gap',
  code: 'no-source-map',
  message:
    "Some scripts have no source map, so their code cannot be told from a library's, and gets a warning only for a measured cost. Turn source maps on: build.sourcemap in Vite, productionBrowserSourceMaps in Next.js, devtool in webpack, sourceMap in angular.json.",
};

const UNREADABLE: Writer = { unknownReason: 'The source map of its script could not be read.' };

interface Page {
  scripts: PageScripts;
  /** The places in the app's own files that were given out, which an edit can move. */
  placed: Map<string, { place: Place; ids: number[] }>;
  lacksMap: boolean;
}

function newPage(loadText: LoadText, url?: string): Page {
  return { scripts: new PageScripts(loadText, url), placed: new Map(), lacksMap: false };
}

function remember({ placed }: Page, place: Place, ids: number[]): void {
  const key = `${place.source.url} ${place.source.line} ${place.source.column} ${place.file!.content.text.length}`;
  const known = placed.get(key);
  if (known) for (const id of ids) known.ids.push(id);
  else placed.set(key, { place, ids: [...ids] });
}

async function eventsAfterEdit(page: Page): Promise<LensEvent[]> {
  await page.scripts.loadBundlesAgain();
  const files = await page.scripts.appFiles();
  return [...page.placed.values()].flatMap((entry) => {
    const file = files.get(entry.place.source.url);
    const isEdited = file && file.content.text !== entry.place.file!.content.text;
    const moved = isEdited ? movedPlace(entry.place, file) : undefined;
    if (!moved) return [];
    entry.place = moved;
    return entry.ids.map((id): LensEvent => ({ type: 'annotation', id, source: moved.source }));
  });
}

async function eventsFor(clue: SourceClue, page: Page): Promise<LensEvent[]> {
  if (clue.isHotReload) return eventsAfterEdit(page);
  // The session asks for these by `nameOf`.
  if (clue.store?.path) return [];
  if (clue.isRender || clue.members) {
    // The parser is as large as the rest of the panel, so it is loaded when it is first needed.
    const { readCode } = await import('./read-code.ts');
    const facts = await readCode(clue, page.scripts);
    return facts ? clue.ids.map((id) => ({ type: 'annotation', id, ...facts })) : [];
  }
  const reading = await readClue(clue, page.scripts);
  if (!reading) return [];
  const { place, ...facts } = reading;
  if (clue.isBinding)
    return place?.source.mapped
      ? clue.ids.map((id) => ({ type: 'annotation', id, bindingSource: place.source }))
      : [];
  if (place?.file && place.origin === 'app') remember(page, place, clue.ids);
  const events = clue.ids.map((id): LensEvent => ({
    type: 'annotation',
    id,
    ...facts,
    source: place?.source,
  }));
  if (!place || place.origin !== undefined || clue.keepsOrigin || page.lacksMap) return events;
  page.lacksMap = true;
  return [...events, NO_SOURCE_MAP];
}

export function createSourceResolver(loadText: LoadText, annotate: (batch: Batch) => void): SourceResolver {
  // By stream, because after a reload the same URL may hold other code.
  const pages = new Map<string, Page>();
  let work: Promise<unknown> = Promise.resolve();

  /** One job at a time, so that each sees the scripts as they were at its turn. */
  function inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = work.then(job);
    work = result;
    return result;
  }

  function observe({ stream, events }: Batch): void {
    for (const event of events) {
      if (event.type === 'document' && event.top) pages.clear();
      if (event.type === 'document') pages.set(stream, newPage(loadText, event.url));
      if (event.type !== 'clues') continue;
      const page = pages.get(stream) ?? newPage(loadText);
      pages.set(stream, page);
      void inTurn(async () => {
        page.scripts.add(event.scripts);
        const found: LensEvent[][] = [];
        // A script or a map that makes no sense leaves its entities as the page named them.
        for (const clue of event.clues) found.push(await eventsFor(clue, page).catch(() => []));
        if (found.some(({ length }) => length > 0)) annotate({ stream, events: found.flat() });
      });
    }
    // What this batch still asks of its scripts is asked at once.
    if (events.some(({ type }) => type === 'close')) queueMicrotask(() => pages.delete(stream));
  }

  function originOf(stream: string, code: CodeMark): Promise<Origin | undefined> {
    const scripts = pages.get(stream)?.scripts;
    return inTurn(async () => {
      const matches = (await scripts?.find(code).catch(() => [])) ?? [];
      // React's own code is no more the app's than a library's is.
      const places = matches.map(
        ({ start: { origin } }) => ({ origin: origin === 'framework' ? 'library' : origin }) as const,
      );
      return sharedAttribution(places).origin;
    });
  }

  function nameOf(stream: string, clue: SourceClue): Promise<string | undefined> {
    const scripts = pages.get(stream)?.scripts;
    return inTurn(async () => scripts && (await readClue(clue, scripts).catch(() => undefined))?.name);
  }

  function writerOf(stream: string, frames: WriteFrame[], during: Write['during']): Promise<Writer> {
    const { scripts } = pages.get(stream) ?? newPage(loadText);
    return inTurn(() => writerIn(frames, during, scripts).catch(() => UNREADABLE));
  }

  return { observe, originOf, nameOf, writerOf, settled: () => work.then(() => undefined) };
}
