// OnPush skips all that a template's check reaches, and a recording shows only a part of that. This lists the rest.
import type { BlindSpot } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { sourceOf } from '../../values/fields.ts';
import { metadataOf, writtenTemplateOf } from '../internals/defs.ts';
import { hasUnloadedBlock, isBeingFilled, usableDirectivesOf } from '../internals/templates.ts';
import type { CompiledDef, TView } from '../internals/types.ts';
import type { ClassClues, Member } from '../naming/class-clues.ts';
import { textOfClass } from '../naming/class-text.ts';
import { templateWords } from '../naming/names.ts';
import { appTemplateOf } from '../naming/template-text.ts';
import { amend } from '../records/declared.ts';
import { type Definition, isSurelyLibrary } from '../records/entities.ts';
import type { Consumers } from '../tree/consumers.ts';
import type { Definitions } from '../tree/definitions.ts';

/** What the reading of one class's templates has found so far. */
export interface Reached {
  /** The getters and methods that its bindings call, by their text. A function in a field would keep its instance. */
  members: Map<string, Member>;
  /** Its reads of the browser's objects, such as `host.offsetWidth`. */
  ofBrowser: Set<string>;
}

const textOf = (template: TView): string => sourceOf(appTemplateOf(template));

/** Angular tells of the templates inside one only once it has been shown. A minified one does not name them. */
export function mayHideTemplates(template: TView): boolean {
  if (!isBeingFilled(template)) return false;
  const text = textOf(template);
  return !text.includes('rf & 1') || text.lastIndexOf('_Template') > text.indexOf('{');
}

/** Whether some branch of the component's template may have this word in it. */
export function mayName({ type }: Definition, word: string): boolean {
  return writtenTemplateOf(type)?.includes(word) ?? true;
}

/** The components and directives in these templates of a component, in all their branches. */
export function directivesIn(templates: TView[], definition: Definition): CompiledDef[] {
  const mayMatch = ([element, attribute]: unknown[]): boolean =>
    (!element || mayName(definition, `<${element as string}`)) &&
    (typeof attribute !== 'string' || mayName(definition, attribute));
  return [...new Set(templates.flatMap(usableDirectivesOf))].filter((def) =>
    metadataOf(def).selectors.some(mayMatch),
  );
}

function createsComponents({ type, facts }: Definition): boolean {
  const text = textOfClass(type);
  if (text.includes('.createComponent(')) return true;
  // A component may hand its container to a service, as it does to open a dialog.
  return (
    facts.kind === 'component' && text.includes('ViewContainerRef') && !text.includes('.createEmbeddedView(')
  );
}

/** `router-outlet`, `ngComponentOutlet`, `cdkPortalOutlet` and the like. A template's outlet creates no component. */
function outletAmong(words: string[]): BlindSpot | undefined {
  const isOutlet = (word: string): boolean => word.endsWith('outlet') && !word.includes('template');
  const name = words.find((word) => isOutlet(word.toLowerCase()));
  return name === undefined
    ? undefined
    : { kind: name.toLowerCase().includes('router') ? 'routes' : 'dynamic', name };
}

export class TemplateReach {
  constructor(
    private readonly stream: Stream,
    private readonly definitions: Definitions,
    private readonly consumers: Consumers,
    private readonly clues: ClassClues,
  ) {}

  /** `unaccounted` are the fields that the class writes unannounced, and that no known template reads. */
  report(
    definition: Definition,
    templates: TView[],
    { members, ofBrowser }: Reached,
    unaccounted: string[],
  ): void {
    const blindSpots = [...ofBrowser].map((name): BlindSpot => ({ kind: 'browser', name }));
    const children: number[] = [];
    const creators = new Set([definition].filter(createsComponents));
    for (const def of directivesIn(templates, definition)) {
      const used = this.definitions.of(def);
      const outlet = outletAmong(templateWords(metadataOf(def)));
      if (outlet) blindSpots.push(outlet);
      if (isSurelyLibrary(used)) continue;
      if (used.facts.origin !== 'library' && createsComponents(used)) creators.add(used);
      if (used.facts.kind !== 'component' || used.facts.skipsEqualInputs) continue;
      // Only a source map may be able to tell whose it is.
      this.consumers.declareDefinition(used);
      children.push(used.facts.id);
    }
    for (const { facts } of creators) blindSpots.push({ kind: 'dynamic', name: facts.name });
    const defers = (it: TView): boolean =>
      isBeingFilled(it) ? textOf(it).includes('defer(') : hasUnloadedBlock(it);
    if (templates.some(defers)) blindSpots.push({ kind: 'deferred', name: '@defer' });
    if (templates.some(mayHideTemplates))
      blindSpots.push(
        ...unaccounted
          .filter((path) => mayName(definition, path.split('.')[0]!))
          .map((name): BlindSpot => ({ kind: 'branch', name })),
      );
    if (members.size > (definition.facts.template?.members.length ?? 0))
      this.clues.members(definition, [...members.values()]);
    amend(this.stream, definition, {
      template: { children, members: [...members.values()].map(({ name }) => name), blindSpots },
    });
  }
}
