import type { CodeMark, Origin, SourceLocation } from '../../../src/protocol/events.ts';
import { ClueQueue } from '../../stream/clue-queue.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import { descriptionOf, isBuiltInToken, isModuleClass, type ViewTemplate } from '../internals.ts';
import type { Definition, Provider } from '../records.ts';
import { untapped } from '../tap.ts';
import type { Tracker } from '../tracker.ts';

/** An `InjectionToken` has no code of its own, but the call that makes it has its description. */
function markOfToken(description: string): CodeMark {
  const head = `("${description}"`;
  return { head, tail: '', length: head.length };
}

/** Asks for classes to be found in the page's scripts, whose source maps know their names, files and owners. */
export class ClassClues {
  private readonly tracker: Tracker;
  private readonly queue = new ClueQueue();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  definition({ facts, type }: Definition): void {
    // A selector is weak evidence that a directive is Angular's, so that is looked up as well.
    if (!facts.source && !this.isSettled(facts.kind === 'service' ? facts.origin : undefined))
      this.add(facts.id, type, facts.origin === 'app');
  }

  provider({ facts, token, scope }: Provider): void {
    const { development } = this.tracker.discovery;
    // Each row of a list has such providers, and there is no more to learn of them.
    if (this.isSettled(facts.origin) || (development && scope.facts.kind === 'element' && facts.package))
      return;
    // With `useClass`, the class that is given says whose the provider is.
    this.add(facts.id, token, facts.origin === 'app' || facts.recipe === 'useClass');
    const description = development && !facts.package ? descriptionOf(token) : undefined;
    if (description)
      this.queue.add(token, facts.id, () => ({
        code: markOfToken(description),
        keepsOrigin: facts.origin === 'app' || undefined,
      }));
  }

  /** The class that a provider was given with `useClass`. */
  implementation({ facts }: Provider, type: object): void {
    if (this.tracker.discovery.development) this.add(facts.id, type, false);
  }

  /** For a function that is known only from a stack. */
  position(id: number, position: SourceLocation): void {
    this.queue.add(position, id, () => ({ position }));
  }

  binding({ facts }: Definition, template: ViewTemplate, offset: number): void {
    const code = codeMarkOf(untapped(template.template!));
    this.queue.add(template, facts.id, () => ({ code, offset, isBinding: true }));
  }

  /** The line of a `subscribe`, which all instances of a class share. */
  call(id: number, position: SourceLocation): void {
    this.queue.add(`${position.line}:${position.column} ${position.url}`, id, () => ({ position }));
  }

  flush(): void {
    this.queue.flush(this.tracker.stream);
  }

  private isSettled(origin: Origin | undefined): boolean {
    return origin === 'framework' && this.tracker.discovery.development;
  }

  private add(id: number, type: unknown, keepsOrigin: boolean): void {
    const { development } = this.tracker.discovery;
    if (typeof type !== 'function' || isBuiltInToken(type) || type.name === 'SignalStore') return;
    if (!development && isModuleClass(type)) return;
    const keeps = development && keepsOrigin;
    // Entities share a clue only if it is to say the same of each.
    this.queue.add(keeps ? type.prototype : type, id, () => ({
      code: codeMarkOf(type),
      names: development ? undefined : 'component',
      keepsOrigin: keeps || undefined,
    }));
  }
}
