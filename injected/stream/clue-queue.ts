import type { SourceClue, SourceQuestion } from '../../src/protocol/events.ts';
import { scriptsOfPage } from '../values/page-scripts.ts';
import type { Stream } from './stream.ts';

/** The clues that wait for the next batch. Entities that come from one place in the code share a clue. */
export class ClueQueue {
  private readonly sentScripts = new Set<string>();
  private readonly pending = new Map<unknown, SourceClue>();

  add(place: unknown, id: number, ask: () => SourceQuestion): void {
    const known = this.pending.get(place);
    if (known) known.ids.push(id);
    else this.pending.set(place, { ids: [id], question: ask() });
  }

  flush(stream: Stream): void {
    if (this.pending.size === 0) return;
    const scripts = [...scriptsOfPage()].filter((url) => !this.sentScripts.has(url));
    for (const url of scripts) this.sentScripts.add(url);
    stream.emit({ type: 'clues', scripts, clues: [...this.pending.values()] });
    this.pending.clear();
  }
}
