// After each pass, a development build checks the views again, and throws NG0100 if a binding has changed since.
// This finds the field behind that binding, and the lifecycle hook that wrote it.
import type { Site, SourceLocation } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import { matchesInCode } from '../../values/code-text.ts';
import { fieldOf, functionNameOf, sourceOf } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject } from '../../values/shape.ts';
import { framesOf } from '../../values/stack.ts';
import { signalNodeOf } from '../internals/signals.ts';
import type { AnyFunction } from '../internals/types.ts';
import { methodsNamed } from '../naming/class-text.ts';
import { pathsInBindings } from '../naming/template-text.ts';
import { type Consumer, type Definition, isSurelyLibrary } from '../records/entities.ts';
import type { Consumers } from '../tree/consumers.ts';
import type { Providers } from '../tree/providers.ts';
import type { Reached } from './template-reach.ts';
import { readsBehind, valueAfter } from './template-reads.ts';

const MOST_HOOKS = 300;
const MOST_WATCHED = 60;
const MOST_NAMED = 4;

interface HookRun {
  owner: Consumer;
  hook: string;
}

interface Field {
  name: string;
  holder: WeakRef<object>;
  key: string;
}

/** A field that an earlier error may have come from, and the hook that changed it in this pass. */
interface Watched extends Field {
  value: unknown;
  writer: HookRun | undefined;
}

const valueOf = ({ holder, key }: Field): unknown => fieldOf(holder.deref(), key);
const isSameField = (a: Field, b: Field): boolean => a.key === b.key && a.holder.deref() === b.holder.deref();
const nameOf = ({ owner, hook }: HookRun): string => `${owner.definition!.facts.name}.${hook}`;

export class WritesAfterCheck {
  private hooks: HookRun[] = [];
  private readonly watched: Watched[] = [];

  constructor(
    private readonly stream: Stream,
    private readonly consumers: Consumers,
    private readonly providers: Providers,
  ) {}

  beginPass(): void {
    this.forget();
    for (const field of this.watched) field.writer = undefined;
  }

  forget(): void {
    if (this.hooks.length > 0) this.hooks = [];
  }

  /** Returns what to call as the hook ends, if some field is watched. */
  hookStarts(owner: Consumer, hook: string): (() => void) | undefined {
    if (!owner.definition || isSurelyLibrary(owner.definition)) return undefined;
    if (this.hooks.length < MOST_HOOKS) this.hooks.push({ owner, hook });
    if (this.watched.length === 0) return undefined;
    for (const field of this.watched) field.value = valueOf(field);
    return () => {
      for (const field of this.watched) {
        if (!Object.is(field.value, valueOf(field))) field.writer = { owner, hook };
        field.value = undefined;
      }
    };
  }

  /** `context` is the component, unless the template is an embedded one. */
  threw(error: unknown, template: AnyFunction, definition: Definition, context: unknown): void {
    const message = error instanceof Error ? fieldOf(error, 'message') : undefined;
    if (typeof message !== 'string' || !message.includes('NG0100')) return;
    const { byInstance } = this.consumers;
    const reader = [byInstance.get(context), ...byInstance.values()].find(
      (it) => it?.definition === definition,
    );
    if (!reader) return;
    const fields = this.fieldsBehind(reader, pathsInBindings(template)).fields;
    const shown = fields.filter((it) => {
      const value = valueOf(it);
      return !isObject(value) && message.includes(`Current value: '${String(value)}'`);
    });
    const written = [...shown, ...fields].flatMap((field) => this.writerOf(field) ?? [])[0];
    // The value that an `@if` reports is the number of its branch.
    const late = fields.filter(({ key }) =>
      definition.facts.plainState?.some((it) => it.writtenIn && it.name === key),
    );
    const isBranch = /Current value: '-?\d+'/.test(message) && sourceOf(template).includes('conditional(');
    const likely = shown.length > 0 || !isBranch ? shown : late;
    const field = written?.field ?? (likely.length === 1 ? likely[0] : undefined);
    for (const each of fields)
      if (this.watched.length < MOST_WATCHED && !this.watched.some((it) => isSameField(it, each)))
        this.watched.push({ ...each, value: undefined, writer: undefined });
    const name = functionNameOf(template);
    const position: SourceLocation | undefined = framesOf(error as Error).find(
      (it) => it.name === name,
    )?.location;
    const hooks = written ? undefined : [...new Set(this.hooks.map(nameOf))].slice(-MOST_NAMED);
    this.stream.symptoms.add(
      `late write ${definition.facts.id} ${name} ${position?.line}`,
      reader.id,
      { kind: 'late-write', field: field?.name, hooks, counts: { times: 1 } },
      () => ({ read: { position }, ...(written && { write: written.site }) }),
    );
    this.stream.schedule();
  }

  /** The plain fields that these paths lead to, and the methods on the way. */
  private fieldsBehind(
    { instance, definition }: Consumer,
    paths: string[][],
  ): { fields: Field[]; reached: Reached } {
    const reached: Reached = { members: new Map(), ofBrowser: new Set() };
    const reads = isObject(instance)
      ? readsBehind(behindProxies(instance), paths, this.providers, reached)
      : [];
    const fields = reads.flatMap(({ steps, service, name }) =>
      steps.slice(service?.depth ?? 0).flatMap((key, index): Field | [] => {
        const depth = (service?.depth ?? 0) + index;
        const holder = valueAfter(instance, steps, depth);
        if (!isObject(holder) || signalNodeOf(fieldOf(holder, key))) return [];
        const start = name ?? `${definition!.facts.name}.${steps[0]}`;
        const path = [start, ...steps.slice(depth - index + 1, depth + 1)].join('.');
        return { name: path, holder: new WeakRef(holder), key };
      }),
    );
    return { fields, reached };
  }

  /** A hook that was seen to change the field, or else one that ran and whose code assigns it. */
  private writerOf(field: Field): { field: Field; site: Site } | undefined {
    const seen = this.watched.find((it) => isSameField(it, field))?.writer;
    const assigns = new RegExp(
      String.raw`\.${field.key.replaceAll('$', '\\$')}\s*(?:[-+|&?]{0,2}=(?!=)|\+\+|--)`,
      'g',
    );
    for (const run of seen ? [seen] : this.hooks.toReversed()) {
      const { fields, reached } = this.fieldsBehind(run.owner, [[run.hook]]);
      for (const [text, { code }] of fields.some((it) => isSameField(it, field)) ? reached.members : []) {
        const [match] = matchesInCode(text, assigns);
        if (match) return { field, site: { name: nameOf(run), code, offset: match.index + 1 } };
      }
    }
    if (!seen) return undefined;
    const [hook] = isObject(seen.owner.instance) ? methodsNamed(seen.owner.instance, seen.hook) : [];
    return { field, site: { name: nameOf(seen), code: codeMarkOf(hook) } };
  }
}
