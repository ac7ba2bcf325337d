// Angular provides a store under a class that its library wrote. The app's own files say where it is declared.
import type { SourceClue, StoreUse } from '../protocol/events.ts';
import { type Declaration, declarationOfName } from './declarations.ts';
import { NAME } from './names.ts';
import type { Match } from './page-scripts.ts';
import { type OriginalFile, type Place, placeIn } from './place.ts';
import { bodyAt } from './store-declaration.ts';

const INJECTION = new RegExp(String.raw`(#?${NAME})\s*(?::[^=;{}]+)?=\s*inject\d?\(\s*(${NAME})\s*[,)]`, 'g');

/** A bundler numbers the functions that share a name. */
const unnumbered = (name = ''): string => name.replace(/\d+$/, '');

/** The app's one call of any of these functions, such as `provideStore`. */
export function setUpPlace({ names, from = '' }: StoreUse, appFiles: OriginalFile[]): Place | undefined {
  const call = new RegExp(String.raw`(?<![\w$.])(?:${names.join('|').replaceAll('.', '\\.')})\(`, 'g');
  const importing = appFiles.filter(({ content }) => content.text.includes(from));
  const [found, another] = importing.flatMap((file) =>
    Array.from(file.content.text.matchAll(call), ({ index }) => placeIn(file, index)),
  );
  return another ? undefined : found;
}

/** The declaration of a store that this class injects. Without a source map, the script's own text is read. */
export async function injectedStore(
  { store, code }: SourceClue,
  { script, offset, start }: Match,
  appFiles: OriginalFile[],
): Promise<Pick<Declaration, 'name' | 'place'> | undefined> {
  if (start.origin === 'library' || start.origin === 'framework') return undefined;
  const { names, noun, index, count } = store!;
  const file = start.file ?? script.asFile();
  const text = start.file ? bodyAt(start).text : file.content.text.slice(offset, offset + code!.length);
  const injected = Array.from(text.matchAll(INJECTION), ([, field, token]) => ({
    field,
    declaration: declarationOfName(file, token!, appFiles),
  }));
  // A `#private` field cannot be seen in the page, so there the order of the injections tells.
  const stores = injected.filter(({ declaration }) => names.includes(unnumbered(declaration?.madeBy)));
  const { declaration } =
    injected.find(({ field }) => field === noun) ??
    (stores.length === count ? stores[index] : undefined) ??
    {};
  if (!declaration || start.file) return declaration;
  const { line, column = 1 } = declaration.place.source;
  return { name: declaration.name, place: await script.placeAt(line, column) };
}
