import type { SourceClue } from '../../../src/protocol/events.ts';
import { codeMarkOf, scriptsOfPage } from '../../values/code-mark.ts';
import { isBuiltInToken, isModuleClass } from '../internals.ts';
import type { Definition, Provider } from '../records.ts';
import type { Tracker } from '../tracker.ts';

/** Asks for classes to be found in the page's scripts, whose source maps know their names, files and owners. */
export class ClassClues {
  private readonly tracker: Tracker;
  private readonly sentScripts = new Set<string>();
  private readonly pending = new Map<unknown, SourceClue>();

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
    if (this.pending.size === 0) return;
    const scripts = [...new Set(scriptsOfPage())].filter((url) => !this.sentScripts.has(url));
    for (const url of scripts) this.sentScripts.add(url);
    this.tracker.stream.emit({ type: 'clues', scripts, clues: [...this.pending.values()] });
    this.pending.clear();
  }

  private add(id: number, type: unknown, origin: string | undefined): void {
    const { development } = this.tracker.discovery;
    if (typeof type !== 'function' || (development && origin === 'framework')) return;
    const known = this.pending.get(type);
    if (known) return void known.ids.push(id);
    if (isModuleClass(type) || isBuiltInToken(type) || type.name === 'SignalStore') return;
    this.pending.set(type, {
      ids: [id],
      code: codeMarkOf(type),
      names: development ? undefined : 'component',
      keepsOrigin: (development && origin === 'app') || undefined,
    });
  }
}
