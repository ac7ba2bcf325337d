// A prop can hold a secret that its provider holds under a telling key, so a detail is also masked by what came before it.
import type { OwnValue, RenderDetail, RenderOutput, SourceLocation, Write } from '../protocol/events.ts';
import { joinPaths } from '../protocol/paths.ts';
import type { DataMasks } from './mask-data.ts';
import { type Secrecy, secrecyOf, strongest } from './secrets.ts';

/** A shorter text would be found inside too many others. */
const SHORTEST_REMEMBERED = 6;
const MOST_REMEMBERED = 1000;
/** One box of a code, or the first keys of a password, are too short to be recognised. */
const SHORT_TEXT = /^"[^]{1,3}"$/;

/** What masking has learned of one stream's components. */
export class ComponentFacts {
  readonly definitions = new Map<number, number>();
  /** By definition, and then by the hook's position. */
  readonly stateNames = new Map<number, Map<number | undefined, string>>();
  private readonly secretTexts = new Set<string>();

  rememberSecret(preview: string): void {
    const text = /^"([^]*?)…?"$/.exec(preview)?.[1] ?? '';
    if (text.length >= SHORTEST_REMEMBERED && this.secretTexts.size < MOST_REMEMBERED)
      this.secretTexts.add(text);
  }

  holdsSecret(preview: string): boolean {
    if (!preview.startsWith('"')) return false;
    for (const text of this.secretTexts) if (preview.includes(text)) return true;
    return false;
  }
}

export interface DetailContext {
  masks: DataMasks;
  components: ComponentFacts;
  secrecy: Map<number, Secrecy>;
  write(write: Write): Write;
  source(source: SourceLocation | undefined): SourceLocation | undefined;
}

/** For a value that a component or a signal holds. */
export function maskHeld(
  { masks, components }: DetailContext,
  preview: string,
  secrecy: Secrecy,
  place: string,
  path: string,
): string {
  if (secrecy !== 'none') components.rememberSecret(preview);
  // A template joins texts with no space, so the first keys of a password can stand inside a word.
  const isSecret =
    components.holdsSecret(preview) ||
    (masks.knowsTyped && (SHORT_TEXT.test(preview) || masks.holdsJustTyped(preview)));
  return masks.value(preview, isSecret ? 'all' : secrecy, place, path);
}

function maskDetail({ consumer, values, outputs }: RenderDetail, context: DetailContext): RenderDetail {
  const { masks, components, secrecy } = context;
  const definition = components.definitions.get(consumer) ?? 0;
  const shown = (preview: string | undefined, path: string, least?: Secrecy): string | undefined =>
    preview &&
    maskHeld(
      context,
      preview,
      strongest(secrecy.get(definition), least, secrecyOf(path)),
      `${consumer} ${path}`,
      path,
    );
  const maskValue = (value: OwnValue): OwnValue => {
    const name = value.name ?? components.stateNames.get(definition)?.get(value.hook);
    // With its name unknown, nothing shows that a state's text is not a secret.
    const least = name === undefined ? 'text' : secrecyOf(name);
    const own = value.name ?? `state${value.hook}`;
    return {
      ...value,
      name: value.name && masks.key(value.name),
      preview: shown(value.preview, own, least)!,
      paths: value.paths?.map(({ path, before, after }) => ({
        path: masks.path(path, name === undefined ? 'none' : least),
        before: shown(before, joinPaths(own, path), least),
        after: shown(after, joinPaths(own, path), least),
      })),
      writes: value.writes?.map((write) => context.write(write)),
    };
  };
  const maskOutput = ({ code: _code, ...output }: RenderOutput): RenderOutput => {
    const { name = '', element, entity } = output;
    const least = strongest(
      secrecyOf(element ?? ''),
      secrecy.get(components.definitions.get(entity ?? 0) ?? 0),
    );
    const isOurs = name.startsWith('#') || name === '' || (output.kind === 'effect' && !element);
    const side = (preview: string | undefined): string | undefined =>
      name === '#children' && !preview?.startsWith('"')
        ? preview
        : shown(preview, isOurs ? 'text' : name, least);
    return {
      ...output,
      element: element && masks.element(element),
      name: isOurs ? output.name : masks.path(name),
      before: side(output.before),
      after: side(output.after),
      source: context.source(output.source),
    };
  };
  return { consumer, values: values.map(maskValue), outputs: outputs.map(maskOutput) };
}

/** A child's detail comes before that of the parent whose state it shows, so all are looked at first. */
export function maskDetails(details: RenderDetail[], context: DetailContext): RenderDetail[] {
  for (const { consumer, values, outputs } of details) {
    // Such a text comes again, as what the next change replaces.
    for (const { after } of [...outputs, ...values.flatMap(({ paths }) => paths ?? [])])
      if (after && context.masks.holdsJustTyped(after)) context.components.rememberSecret(after);
    const names = context.components.stateNames.get(context.components.definitions.get(consumer) ?? 0);
    for (const { name, hook, preview } of values)
      if (preview.startsWith('"') && secrecyOf(name ?? names?.get(hook) ?? '') !== 'none')
        context.components.rememberSecret(preview);
  }
  return details.map((detail) => maskDetail(detail, context));
}
