import type { CodeMark, Origin, QuestionOf, SourceLocation } from '../../../src/protocol/events.ts';
import { ClueQueue } from '../../stream/clue-queue.ts';
import type { Stream } from '../../stream/stream.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import type { AngularBuild } from '../discovery/discovery.ts';
import { descriptionOf, isBuiltInToken, isModuleClass } from '../internals/defs.ts';
import type { TView } from '../internals/types.ts';
import type { Definition, Provider } from '../records/entities.ts';
import { appTemplateOf } from './template-text.ts';
import { expressionOfPipe } from './template-text.ts';

export type Member = QuestionOf<'members'>['members'][number];

/** An `InjectionToken` has no code of its own, but the call that makes it has its description. */
function markOfToken(description: string): CodeMark {
  const head = `("${description}"`;
  return { head, tail: '', length: head.length };
}

/** Asks for classes to be found in the page's scripts, whose source maps know their names, files and owners. */
export class ClassClues {
  private readonly queue = new ClueQueue();
  private readonly pipeOffsets = new WeakMap<TView, Map<number, { offset?: number }>>();
  private readonly fields = new WeakMap<object, Map<string, object>>();

  constructor(private readonly build: AngularBuild) {}

  definition({ facts, type }: Definition): void {
    // A selector is weak evidence that a directive is Angular's, so that is looked up as well.
    if (!facts.source && !this.isSurelyAngulars(facts.kind === 'service' ? facts.origin : undefined))
      this.add(facts.id, type, facts.origin === 'app');
  }

  provider({ facts, token, scope }: Provider): void {
    const { development } = this.build;
    // A library's element providers repeat in each row of a list, and their package is known already.
    if (
      this.isSurelyAngulars(facts.origin) ||
      (development && scope.facts.kind === 'element' && facts.package)
    )
      return;
    // With `useClass`, the class that is given says whose the provider is.
    this.add(facts.id, token, facts.origin === 'app' || facts.recipe === 'useClass');
    const description = development && !facts.package ? descriptionOf(token) : undefined;
    if (description)
      this.queue.add(token, facts.id, () => ({
        kind: 'class',
        code: markOfToken(description),
        mayRename: false,
        keepsOrigin: facts.origin === 'app',
      }));
  }

  /** The class that a provider was given with `useClass`. */
  implementation({ facts }: Provider, type: object): void {
    if (this.build.development) this.add(facts.id, type, false);
  }

  /** A store whose class is its library's gets the line on which the app sets it up. */
  storeSetUp({ facts }: Provider, call: Omit<QuestionOf<'store-set-up'>, 'kind'>): void {
    this.queue.add(call, facts.id, () => ({ kind: 'store-set-up', ...call }));
  }

  /** A store whose class a library made goes by the variable that this class names as it injects the store. */
  storeInjection(
    { facts, consumer }: Provider,
    type: unknown,
    use: Omit<QuestionOf<'store-injection'>, 'kind' | 'code'>,
  ): void {
    const definition = consumer?.id ? consumer.definition : undefined;
    for (const id of definition ? [facts.id, definition.facts.id] : [facts.id])
      this.queue.add(use, id, () => ({ kind: 'store-injection', code: codeMarkOf(type), ...use }));
  }

  field(id: number, type: object, which: Omit<QuestionOf<'field'>, 'kind' | 'code'>): void {
    const places = this.fields.get(type) ?? new Map<string, object>();
    const key = `${which.name} ${which.index} ${which.count}`;
    this.fields.set(type, places.set(key, places.get(key) ?? which));
    this.queue.add(places.get(key), id, () => ({ kind: 'field', code: codeMarkOf(type), ...which }));
  }

  /** For a function that is known only from a stack. */
  position(id: number, position: SourceLocation): void {
    this.queue.add(position, id, () => ({ kind: 'position', position }));
  }

  binding({ facts }: Definition, tView: TView, offset: number): void {
    const code = codeMarkOf(appTemplateOf(tView));
    this.queue.add(tView, facts.id, () => ({ kind: 'binding', code, offset }));
  }

  pipe(id: number, tView: TView, slot: number): void {
    const offsets = this.pipeOffsets.get(tView) ?? new Map<number, { offset?: number }>();
    const place = offsets.get(slot) ?? expressionOfPipe(tView, slot);
    this.pipeOffsets.set(tView, offsets.set(slot, place));
    const { offset } = place;
    if (offset !== undefined)
      this.queue.add(place, id, () => ({ kind: 'binding', code: codeMarkOf(appTemplateOf(tView)), offset }));
  }

  /** Takes all of them each time, since the answer replaces the last one. */
  members({ facts }: Definition, members: Member[]): void {
    this.queue.add(members, facts.id, () => ({ kind: 'members', members }));
  }

  /** The line of a `subscribe`, which all instances of a class share. */
  call(id: number, position: SourceLocation): void {
    this.queue.add(`${position.line}:${position.column} ${position.url}`, id, () => ({
      kind: 'position',
      position,
    }));
  }

  flush(stream: Stream): void {
    this.queue.flush(stream);
  }

  private isSurelyAngulars(origin: Origin | undefined): boolean {
    return origin === 'framework' && this.build.development;
  }

  private add(id: number, type: unknown, keepsOrigin: boolean): void {
    const { development } = this.build;
    if (typeof type !== 'function' || isBuiltInToken(type) || type.name === 'SignalStore') return;
    if (!development && isModuleClass(type)) return;
    const keeps = development && keepsOrigin;
    // The queue merges clues that have one key, so a clue that keeps the origin needs a key of its own.
    this.queue.add(keeps ? type.prototype : type, id, () => ({
      kind: 'class',
      code: codeMarkOf(type),
      mayRename: !development,
      keepsOrigin: keeps,
    }));
  }
}
