import type {
  Batch,
  CodeMark,
  LensEvent,
  Origin,
  QuestionOf,
  Site,
  SourceClue,
  Write,
  WriteFrame,
} from '../protocol/events.ts';
import { findCode, sharedAttribution } from './find-code.ts';
import { fingerprintOf } from './fingerprint.ts';
import { movedPlace } from './moved-place.ts';
import { type LoadText, PageScripts } from './page-scripts.ts';
import type { OriginalFile, Place } from './place.ts';
import type { Reading } from './reading.ts';
import type { Writer } from './writer.ts';

/** Turns generated positions into original ones, and sends what it learns as `annotation` events. */
export interface SourceResolver {
  /** Sees every batch from the page. */
  observe(batch: Batch): void;
  /** Whose function this is. Undefined where the page's scripts do not tell. */
  originOf(stream: string, code: CodeMark): Promise<Origin | undefined>;
  /** Where this function is, if only one place has its text. */
  placeOf(stream: string, code: CodeMark): Promise<Place | undefined>;
  /** The line that a symptom names. */
  lineOf(stream: string, site: Site): Promise<Site>;
  /** The variable that a clue about a store leads to. */
  nameOf(stream: string, question: QuestionOf<'store-use'>): Promise<string | undefined>;
  /** The line of the app's own code in the stack of a write. */
  writerOf(stream: string, frames: WriteFrame[], during: Write['during']): Promise<Writer>;
  /** The app's own files that the page has loaded. */
  filesOf(stream: string): Promise<OriginalFile[]>;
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

// The parser is as large as the rest of the panel, so what uses it is loaded when it is first needed.
const readClue: typeof import('./read-clue.ts').readClue = async (...args) =>
  (await import('./read-clue.ts')).readClue(...args);
const readSite: typeof import('./read-site.ts').readSite = async (...args) =>
  (await import('./read-site.ts')).readSite(...args);
const writerIn: typeof import('./writer.ts').writerIn = async (...args) =>
  (await import('./writer.ts')).writerIn(...args);

/** A page's first clues can have hundreds of files parsed. A timer would not do, as a hidden panel's are slowed. */
function letPanelWork(): Promise<void> | undefined {
  return (globalThis as { scheduler?: { yield?(): Promise<void> } }).scheduler?.yield?.();
}

function unparsedGap({ url }: OriginalFile, reason: string): LensEvent {
  const path = URL.parse(url)?.pathname ?? url;
  return {
    type: 'gap',
    code: 'unparsed-source',
    message: `${path} could not be parsed: ${reason}. Names and advice that depend on its code are missing.`,
  };
}

function failedMapGap(script: string): LensEvent {
  return {
    type: 'gap',
    code: 'source-map-failed',
    message: `The source map of ${URL.parse(script)?.pathname ?? script} could not be loaded or read, in two tries. Names, lines and origins in that script may be missing.`,
    reload: true,
  };
}

interface Page {
  scripts: PageScripts;
  /** The places in the app's own files that were given out, which an edit can move. */
  placed: Map<string, { place: Place; ids: number[] }>;
  lacksMap: boolean;
  fingerprinted: WeakSet<OriginalFile>;
  /** By question. Each new instance of a component asks the same again, until a script comes or changes. */
  readings: Map<string, Reading>;
}

function newPage(loadText: LoadText, report: (gap: LensEvent) => void, url?: string): Page {
  const unparsed = new Set<string>();
  const onUnparsed = (file: OriginalFile, reason: string): void => {
    // A package's file costs at most a name, and the user could do nothing about it.
    if (file.origin !== 'app' || unparsed.has(file.url)) return;
    unparsed.add(file.url);
    report(unparsedGap(file, reason));
  };
  return {
    scripts: new PageScripts(
      { loadText, onUnparsed, onMapFailed: (script) => report(failedMapGap(script)) },
      url,
    ),
    placed: new Map(),
    lacksMap: false,
    fingerprinted: new WeakSet(),
    readings: new Map(),
  };
}

function remember({ placed }: Page, place: Place, ids: number[]): void {
  const key = `${place.location.url} ${place.location.line} ${place.location.column} ${place.file!.content.text.length}`;
  const known = placed.get(key);
  if (known) for (const id of ids) known.ids.push(id);
  else placed.set(key, { place, ids: [...ids] });
}

async function eventsAfterEdit(page: Page): Promise<LensEvent[]> {
  page.readings.clear();
  await page.scripts.loadBundlesAgain();
  const files = new Map((await page.scripts.appFiles()).map((file) => [file.url, file]));
  return [...page.placed.values()].flatMap((entry) => {
    const file = files.get(entry.place.location.url);
    const isEdited = file && file.content.text !== entry.place.file!.content.text;
    const moved = isEdited ? movedPlace(entry.place, file) : undefined;
    if (!moved) return [];
    entry.place = moved;
    return entry.ids.map((id): LensEvent => ({ type: 'annotation', id, source: moved.location }));
  });
}

async function eventsFor({ ids, question }: SourceClue, page: Page): Promise<LensEvent[]> {
  if (question.kind === 'hot-reload') return eventsAfterEdit(page);
  // The session asks for the name of a path by `nameOf`.
  if (question.kind === 'store-use' && question.use.path) return [];
  const key = JSON.stringify(question);
  const reading = page.readings.get(key) ?? (await readClue(question, page.scripts));
  if (!reading) return [];
  page.readings.set(key, reading);
  const { place, ...facts } = reading;
  if (place?.file && place.origin === 'app') remember(page, place, ids);
  const events = ids.map((id): LensEvent => ({ type: 'annotation', id, ...facts, source: place?.location }));
  const isOriginKnown = place?.origin !== undefined || (question.kind === 'class' && question.keepsOrigin);
  if (!place || isOriginKnown || page.lacksMap) return events;
  page.lacksMap = true;
  return [...events, NO_SOURCE_MAP];
}

async function newFilesOf({ scripts, fingerprinted }: Page): Promise<LensEvent[]> {
  const fresh = (await scripts.appFiles()).filter((file) => !fingerprinted.has(file));
  for (const file of fresh) fingerprinted.add(file);
  const files = fresh.map(({ url, content }) => ({ url, fingerprint: fingerprintOf(content.text) }));
  return files.length > 0 ? [{ type: 'files', files }] : [];
}

export function createSourceResolver(loadText: LoadText, annotate: (batch: Batch) => void): SourceResolver {
  // By stream, because after a reload the same URL may hold other code.
  const pages = new Map<string, Page>();
  let work: Promise<unknown> = Promise.resolve();

  const pageFor = (stream: string, url?: string): Page =>
    newPage(loadText, (gap) => annotate({ stream, events: [gap] }), url);

  /** One job at a time, so that each sees the scripts as they were at its turn. */
  function inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = work.then(job);
    work = result;
    return result;
  }

  function observe({ stream, events }: Batch): void {
    for (const event of events) {
      if (event.type === 'document' && event.top) pages.clear();
      if (event.type === 'document') pages.set(stream, pageFor(stream, event.url));
      if (event.type !== 'clues') continue;
      const page = pages.get(stream) ?? pageFor(stream);
      pages.set(stream, page);
      void inTurn(async () => {
        page.scripts.add(event.scripts);
        if (event.scripts.length > 0) page.readings.clear();
        const found: LensEvent[][] = [];
        // A script or a map that makes no sense leaves its entities as the page named them.
        for (const clue of event.clues) {
          found.push(await eventsFor(clue, page).catch(() => []));
          await letPanelWork();
        }
        found.push(await newFilesOf(page).catch(() => []));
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

  function placeOf(stream: string, code: CodeMark): Promise<Place | undefined> {
    const scripts = pages.get(stream)?.scripts;
    return inTurn(
      async () => scripts && (await findCode({ code }, scripts).catch(() => undefined))?.match?.start,
    );
  }

  function lineOf(stream: string, site: Site): Promise<Site> {
    const { scripts } = pages.get(stream) ?? pageFor(stream);
    return inTurn(() => readSite(site, scripts).catch(() => ({})));
  }

  function nameOf(stream: string, question: QuestionOf<'store-use'>): Promise<string | undefined> {
    const scripts = pages.get(stream)?.scripts;
    return inTurn(async () => scripts && (await readClue(question, scripts).catch(() => undefined))?.name);
  }

  function writerOf(stream: string, frames: WriteFrame[], during: Write['during']): Promise<Writer> {
    const { scripts } = pages.get(stream) ?? pageFor(stream);
    return inTurn(() => writerIn(frames, during, scripts).catch(() => UNREADABLE));
  }

  function filesOf(stream: string): Promise<OriginalFile[]> {
    const scripts = pages.get(stream)?.scripts;
    return inTurn(async () => (await scripts?.appFiles().catch(() => [])) ?? []);
  }

  return {
    observe,
    originOf,
    placeOf,
    lineOf,
    nameOf,
    writerOf,
    filesOf,
    settled: () => work.then(() => undefined),
  };
}
