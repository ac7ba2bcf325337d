import { ClueQueue } from '../../stream/clue-queue.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import { isBuiltInToken, isModuleClass } from '../internals.ts';
import type { Definition, Provider } from '../records.ts';
import type { Tracker } from '../tracker.ts';

/** Asks for classes to be found in the page's scripts, whose source maps know their names, files and owners. */
export class ClassClues {
  private readonly tracker: Tracker;
  private readonly queue = new ClueQueue();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  definition({ facts, type }: Definition): void {
    if (!facts.source) this.add(facts.id, type, facts.origin);
  }

  provider({ facts, token, scope }: Provider): void {
    // A list of a thousand rows needs no thousand links to one file, but it does need their names.
    if (scope.facts.kind !== 'element' || !this.tracker.discovery.development)
      this.add(facts.id, token, facts.origin);
  }

  flush(): void {
    this.queue.flush(this.tracker.stream);
  }

  private add(id: number, type: unknown, origin: string | undefined): void {
    const { development } = this.tracker.discovery;
    if (typeof type !== 'function' || (development && origin === 'framework')) return;
    if (isModuleClass(type) || isBuiltInToken(type) || type.name === 'SignalStore') return;
    this.queue.add(type, id, () => ({
      code: codeMarkOf(type),
      names: development ? undefined : 'component',
      keepsOrigin: (development && origin === 'app') || undefined,
    }));
  }
}
