import type { AnnotationEvent, Batch, SourceClue } from '../protocol/events.ts';
import { readClue } from './read-clue.ts';
import { type LoadText, PageScripts } from './page-scripts.ts';

/** Turns generated positions into original ones, and sends what it learns as `annotation` events. */
export interface SourceResolver {
  /** Sees every batch from the page. */
  observe(batch: Batch): void;
  /** Resolves once all that was observed so far has been annotated. */
  settled(): Promise<void>;
}

async function annotationsFor(clue: SourceClue, scripts: PageScripts): Promise<AnnotationEvent[]> {
  // A script or a map that makes no sense leaves its entities as the page named them.
  const facts = await readClue(clue, scripts).catch(() => undefined);
  return facts ? clue.ids.map((id) => ({ type: 'annotation', id, ...facts })) : [];
}

export function createSourceResolver(loadText: LoadText, annotate: (batch: Batch) => void): SourceResolver {
  // By stream, because after a reload the same URL may hold other code.
  const pages = new Map<string, PageScripts>();
  let work = Promise.resolve();

  function observe({ stream, events }: Batch): void {
    for (const event of events) {
      if (event.type === 'document' && event.top) pages.clear();
      if (event.type === 'close') pages.delete(stream);
      if (event.type !== 'clues') continue;
      const scripts = pages.get(stream) ?? new PageScripts(loadText);
      pages.set(stream, scripts);
      scripts.add(event.scripts);
      work = work.then(async () => {
        const found: AnnotationEvent[][] = [];
        for (const clue of event.clues) found.push(await annotationsFor(clue, scripts));
        if (found.some(({ length }) => length > 0)) annotate({ stream, events: found.flat() });
      });
    }
  }

  return { observe, settled: () => work };
}
