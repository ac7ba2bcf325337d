// OnPush would freeze whatever a template reads that can change without Angular being told. This names it.
import type { PlainState } from '../../../src/protocol/events.ts';
import { overlaps } from '../../../src/protocol/paths.ts';
import type { Stream } from '../../stream/stream.ts';
import { sizeOf } from '../../values/children.ts';
import type { DataCopy } from '../../values/data-copy.ts';
import { fieldOf, sourceOf } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, shapeOf } from '../../values/shape.ts';
import { metadataOf } from '../internals/defs.ts';
import { signalNodeOf } from '../internals/signals.ts';
import { hostBindingsFunctionOf, isBeingFilled, usedPipesOf } from '../internals/templates.ts';
import type { CompiledDef, TView } from '../internals/types.ts';
import { getterNamesOf, textOfClass } from '../naming/class-text.ts';
import { lateWritesOf } from '../naming/late-writes.ts';
import { appTemplateOf, pathsInBindings } from '../naming/template-text.ts';
import { amend } from '../records/declared.ts';
import { type Consumer, type Definition, isSurelyLibrary } from '../records/entities.ts';
import type { Definitions } from '../tree/definitions.ts';
import type { Providers } from '../tree/providers.ts';
import { copyShownData, outcomeSince } from './shown-data.ts';
import {
  directivesIn,
  mayHideTemplates,
  mayName,
  type Reached,
  type TemplateReach,
} from './template-reach.ts';
import { readsBehind, type TemplateRead, valueAfter } from './template-reads.ts';

/** Other instances of a class get copies only once they have changed for no reason that we could name. */
const INSTANCES_COPIED = 10;

interface ClassReads extends Reached {
  templates: TView[];
  /** Those that had never been shown at the last reading. */
  unshown: TView[];
  /** Templates whose text is still to be read. A nested one is known only once its parent has been shown. */
  unread: TView[];
  reads: TemplateRead[];
  lateWrites: Map<string, string> | undefined;
  copiesLeft: number;
  /** The reads whose object was seen to change in place. */
  mutated: Set<TemplateRead>;
}

/** What each read gave when the component last showed something new. */
export interface ReadValues {
  fields: unknown[];
  ends: unknown[];
  copies: (DataCopy | undefined)[] | undefined;
}

/** How many of a read's steps lead to the field of the component, or of the service, that it begins with. */
const fieldDepth = ({ service }: TemplateRead): number => (service?.depth ?? 0) + 1;

export class PlainStates {
  private readonly templates = new WeakSet<TView>();
  private readonly classes = new WeakMap<Definition, ClassReads>();

  constructor(
    private readonly stream: Stream,
    private readonly definitions: Definitions,
    private readonly providers: Providers,
    private readonly reach: TemplateReach,
  ) {}

  addTemplate(definition: Definition, template: TView): void {
    if (definition.facts.skipsEqualInputs || isSurelyLibrary(definition)) return;
    if (this.templates.has(template)) return;
    this.templates.add(template);
    const known = this.classes.get(definition);
    if (known) return void known.unread.push(template);
    this.classes.set(definition, {
      templates: [],
      unshown: [],
      unread: [template],
      members: new Map(),
      ofBrowser: new Set(),
      reads: [],
      lateWrites: undefined,
      copiesLeft: INSTANCES_COPIED,
      mutated: new Set(),
    });
  }

  /** Keeps what the template's reads give now, for the next change to be compared with. */
  remember({ definition, instance }: Consumer, last: ReadValues | undefined): ReadValues | undefined {
    const known = this.classes.get(definition!);
    if (!known) return undefined;
    if (known.unread.length > 0 || !known.unshown.every(isBeingFilled))
      this.readTemplates(definition!, known, behindProxies(instance as object));
    const { reads } = known;
    if (reads.length === 0) return undefined;
    const values = last ?? { fields: [], ends: [], copies: known.copiesLeft-- > 0 ? [] : undefined };
    for (let index = 0; index < reads.length; index++) {
      const read = reads[index]!;
      const depth = fieldDepth(read);
      const field = (values.fields[index] = valueAfter(instance, read.steps, depth));
      const end = depth === read.steps.length ? field : valueAfter(instance, read.steps);
      values.ends[index] = Array.isArray(end) ? sizeOf(end) : end;
      if (values.copies) values.copies[index] = this.copy(end);
    }
    return values;
  }

  /** After a check that OnPush would have skipped showed something new: what had changed, as far as it has a name. */
  explain({ definition, instance }: Consumer, last: ReadValues | undefined): PlainState[] {
    const known = this.classes.get(definition!);
    if (!known || !last) return [];
    const found: PlainState[] = [];
    known.reads.slice(0, last.fields.length).forEach((read, index) => {
      if (!Object.is(valueAfter(instance, read.steps, fieldDepth(read)), last.fields[index])) {
        // Angular was told of these, in an earlier check that showed nothing new.
        const wasTold =
          this.isSignal(instance, read) || (!read.service && definition!.inputs.includes(read.steps[0]!));
        if (!wasTold) found.push(this.describe(definition!, read, false));
        return;
      }
      const end = valueAfter(instance, read.steps);
      const isMutated =
        !Object.is(Array.isArray(end) ? sizeOf(end) : end, last.ends[index]) ||
        outcomeSince(last.copies?.[index], end) === 'changed';
      if (!isMutated) return;
      known.mutated.add(read);
      found.push(this.describe(definition!, read, true));
    });
    if (found.length === 0 && !last.copies) {
      last.copies = [];
      found.push(...[...known.mutated].map((read) => this.describe(definition!, read, true)));
    }
    this.add(
      definition!,
      found.map((state) => ({ ...state, seen: true })),
    );
    return found;
  }

  private copy(value: unknown): DataCopy | undefined {
    if (!isObject(value) || shapeOf(value) === 'function' || this.providers.ofValue(value)) return undefined;
    return copyShownData(value, (inner) => this.providers.ofValue(inner) !== undefined);
  }

  private isSignal(instance: unknown, read: TemplateRead): boolean {
    const last = fieldDepth(read) - 1;
    return signalNodeOf(fieldOf(valueAfter(instance, read.steps, last), read.steps[last]!)) !== undefined;
  }

  private describe({ inputs }: Definition, { steps, name }: TemplateRead, inPlace: boolean): PlainState {
    const kind = name ? 'service' : inputs.includes(steps[0]!) && inPlace ? 'input' : 'field';
    return { name: name ?? steps[0]!, kind, inPlace: inPlace || undefined };
  }

  /** A recording may never reach the code that writes a field, so the class's text is read as well. */
  private readTemplates(definition: Definition, known: ClassReads, instance: object): void {
    const templates = known.unread.splice(0);
    known.templates.push(...templates);
    known.unshown = known.templates.filter(isBeingFilled);
    const lateWrites = (known.lateWrites ??= lateWritesOf(instance, definition.type));
    const found: PlainState[] = [];
    const paths = templates.map(appTemplateOf).flatMap(pathsInBindings);
    // A part of the template that cannot be read yet may show any getter that it names.
    if (known.unshown.some(mayHideTemplates))
      readsBehind(
        instance,
        getterNamesOf(instance)
          .filter((name) => mayName(definition, name))
          .map((name) => [name]),
        this.providers,
        known,
      );
    for (const read of readsBehind(instance, paths, this.providers, known)) {
      const path = read.steps.join('.');
      if (known.reads.some(({ steps }) => steps.join('.') === path)) continue;
      known.reads.push(read);
      if (this.isSignal(instance, read)) continue;
      const late = [...lateWrites].find(([written]) => overlaps(written, path));
      const inService = read.steps.slice(read.service?.depth).join('.');
      if (late) {
        const inPlace = late[0].split('.').length > fieldDepth(read);
        found.push({ ...this.describe(definition, read, inPlace), writtenIn: late[1] });
      } else if (read.service?.laterWrites.some((it) => overlaps(it, inService))) {
        found.push(this.describe(definition, read, false));
      }
    }
    for (const def of templates.flatMap(usedPipesOf)) {
      const { isPure, type, pipeName } = metadataOf(def);
      if (isPure || isSurelyLibrary(this.definitions.of(def))) continue;
      // An impure pipe that reads a service or the clock can give a new result on any check.
      const text = textOfClass(type);
      if (/\bthis\.[\w$]+\.|\bDate\b/.test(text) && !text.includes('.markForCheck('))
        found.push({ name: pipeName!, kind: 'pipe' });
    }
    for (const def of directivesIn(templates, definition)) found.push(...this.readHostBindings(def, known));
    this.add(definition, found);
    const isAccountedFor = (written: string): boolean =>
      this.isSignal(instance, { steps: written.split('.') }) ||
      known.reads.some(({ steps }) => overlaps(written, steps.join('.')));
    const unaccounted = [...lateWrites.keys()].filter((written) => !isAccountedFor(written));
    this.reach.report(definition, known.templates, known, unaccounted);
  }

  /** The host bindings of a directive, and of a component too, are checked with the template that holds it. */
  private readHostBindings(def: CompiledDef, reached: Reached): PlainState[] {
    const { facts, type } = this.definitions.of(def);
    const paths = pathsInBindings(hostBindingsFunctionOf(def));
    if (paths.length === 0 || isSurelyLibrary(this.definitions.of(def))) return [];
    // It may have no instance yet, and its methods are all that is needed.
    const blank = Object.create((type as { prototype: object }).prototype) as object;
    const reads = readsBehind(blank, paths, this.providers, reached);
    const isCalled = (field: string): boolean =>
      (textOfClass(type) + sourceOf(hostBindingsFunctionOf(def))).includes(`.${field}()`);
    // A field that is called holds a signal.
    return [...lateWritesOf(blank, type)]
      .filter(([written]) => !isCalled(written))
      .filter(([written]) => reads.some(({ steps }) => overlaps(written, steps.join('.'))))
      .map(([name, writtenIn]) => ({ name, kind: 'field', of: facts.name, writtenIn }));
  }

  private add(definition: Definition, found: PlainState[]): void {
    let all = definition.facts.plainState ?? [];
    for (const state of found) {
      const earlier = all.find(({ name, of }) => name === state.name && of === state.of);
      if (earlier && (earlier.seen || !state.seen)) continue;
      all = [...all.filter((other) => other !== earlier), { ...earlier, ...state }];
    }
    if (all.length > 0 && all !== definition.facts.plainState)
      amend(this.stream, definition, { plainState: all });
  }
}
