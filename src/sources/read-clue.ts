import type { AnnotationEvent, SourceClue, SourceLocation } from '../protocol/events.ts';
import { contextNameOf, functionNameAt } from './names.ts';
import { originOf } from './origin.ts';
import type { Place } from './script.ts';
import type { Match, PageScripts } from './page-scripts.ts';

type Facts = Omit<AnnotationEvent, 'type' | 'id'>;

async function placeOf(position: SourceLocation, scripts: PageScripts): Promise<Place> {
  const script = position.mapped ? null : await scripts.at(position.url);
  if (script) return script.placeAt(position.line, position.column ?? 1);
  return { source: position, origin: originOf(position.url, position.mapped === true) };
}

/** A map with no sources' text still names the identifier after `function` or `class`. */
async function nameOf(start: Place, { script, offset }: Match, head: string): Promise<string | undefined> {
  const keyword = /^(?:function|class) (?=[\w$])/.exec(head)?.[0];
  return (
    functionNameAt(start) ?? (keyword && (await script.placeAtOffset(offset + keyword.length)).identifier)
  );
}

/** What the page's scripts and their maps say of one clue. */
export async function readClue(clue: SourceClue, scripts: PageScripts): Promise<Facts | undefined> {
  const { code, offset, position, names } = clue;
  // This comes first, as it may load a script that the page's own list has missed.
  const seen = position && (await placeOf(position, scripts));
  const matches = code ? await scripts.find(code) : [];
  const starts = await Promise.all(matches.map((match) => match.script.placeAtOffset(match.offset)));
  // Small functions can have the same text. Then only what all of them share is known.
  const [match, start] = matches.length === 1 ? [matches[0], starts[0]] : [];
  const isComponent = names === 'component' || names === 'scope';
  const name = isComponent && match && start ? await nameOf(start, match, code!.head) : undefined;
  if (names === 'scope') return name ? { name } : undefined;

  const named =
    match && offset !== undefined ? await match.script.placeAtOffset(match.offset + offset) : undefined;

  const place = named ?? (clue.isInside ? (start ?? seen) : (seen ?? start));
  const origins = new Set(place ? [place.origin] : starts.map(({ origin }) => origin));
  const origin = origins.size === 1 && !clue.keepsOrigin ? [...origins][0] : undefined;
  if (!place && !origin) return undefined;
  return {
    name: names === 'context' ? contextNameOf(named ?? seen, start) : name,
    origin,
    source: place?.source,
  };
}
