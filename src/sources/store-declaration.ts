// A store has no name at run time. The source of a component that uses it leads to the app's variable.
import type { SourceClue, StoreUse } from '../protocol/events.ts';
import { declarationAround, declarationOfName } from './declarations.ts';
import { NAME } from './names.ts';
import { type OriginalFile, type Place, placeIn } from './place.ts';

const MOST_HOOK_DEPTH = 3;
/** The type arguments of a call, as in `useForm<Values>(`. */
const TYPES = String.raw`(?:<[^;]{0,200}?>)?`;

interface Use {
  place: Place;
  variable: string | undefined;
  /** The component or the hook that it is written in. */
  within: string | undefined;
  /** The variable is a parameter or a local one there, and no module's. */
  isLocal: boolean;
}

function patternOf({ as, names }: StoreUse): string {
  const any = `(?:${names.map((name) => name.replace(/[^\w]/g, '\\$&')).join('|')})`;
  if (as === 'holder') return String.raw`(?<![\w$.])(${NAME})\??\.${any}(?![\w$])`;
  // `Checkout.useSelector(…)` belongs to the context that it is called on.
  if (as === 'argument') return String.raw`(?:(${NAME})\.|\b)${any}${TYPES}\(\s*(${NAME}(?:\.${NAME})*)?`;
  return String.raw`(?:\b(?:const|let|var)\s+(${NAME})\s*(?::[^=]+)?=\s*(?:new\s+)?|<|\b)${any}(?:${TYPES}\(|(?<=<\w+)\b)`;
}

/** From a declaration to the next one at the top level. */
export function bodyAt({ file, source }: Place): { start: number; text: string } {
  const start = file!.content.offsetAt(source.line, source.column);
  const text = file!.content.text.slice(start).split(/\n(?=(?:export|const|let|function|class)\b)/)[0]!;
  return { start, text };
}

function declaresLocally(body: string, variable = ''): boolean {
  const parameters = /\(([^()]*)\)\s*(?::[^{=]+)?(?:=>|\{)/.exec(body)?.[1] ?? '';
  const locals = body.match(/(?<=\s(?:const|let|var)\s)[^=;]+/g) ?? [];
  return [parameters, ...locals].some((text) => text.split(/[^\w$]+/).includes(variable.split('.')[0]!));
}

/** In the order in which they run, those in the app's own hooks included. */
function usesIn(code: Place, use: StoreUse, appFiles: OriginalFile[], depth = 0): Use[] {
  const { start, text } = bodyAt(code);
  const within = declarationAround(code)?.name;
  const pattern = new RegExp(String.raw`${patternOf(use)}|\b(?<hook>use[A-Z][\w$]*)${TYPES}\(`, 'g');
  return [...text.matchAll(pattern)].flatMap((match): Use | Use[] => {
    const hook = match.groups!.hook;
    const place = placeIn(code.file!, start + match.index);
    const variable = match[1] ?? (use.as === 'argument' ? match[2] : undefined);
    if (hook === undefined) return { place, variable, within, isLocal: declaresLocally(text, variable) };
    const own = hook !== within && depth < MOST_HOOK_DEPTH && declarationOfName(code.file!, hook, appFiles);
    return own ? usesIn(own.place, use, appFiles, depth + 1) : [];
  });
}

/** The only variable in the app's files that is given a new store of this kind. */
function creationIn(appFiles: OriginalFile[], use: StoreUse): { name: string; place: Place } | undefined {
  const [found, another] = appFiles.flatMap((file) =>
    [...file.content.text.matchAll(new RegExp(patternOf(use), 'g'))].flatMap((match) =>
      match[1] ? { name: match[1], place: placeIn(file, match.index) } : [],
    ),
  );
  return another ? undefined : found;
}

/** `component` is where the subscriber's code begins. Undefined where its source does not tell for sure. */
export function storeDeclaration(
  use: NonNullable<SourceClue['store']>,
  component: Place | undefined,
  appFiles: OriginalFile[],
): { name: string; place: Place } | undefined {
  if (use.as === 'creation') return creationIn(appFiles, use);
  if (!component?.file || component.origin !== 'app') return undefined;
  const uses = usesIn(component, use, appFiles);
  const isOneStore = use.as !== 'result' && new Set(uses.map(({ variable }) => variable)).size === 1;
  const found = uses.length === use.count ? uses[use.index] : isOneStore ? uses[0] : undefined;
  if (!found) return undefined;
  const { place, variable, within, isLocal } = found;
  // A variable such as `form` is local, so the component tells one from another.
  if (use.as === 'result') return { name: [within, variable ?? use.noun].filter(Boolean).join('.'), place };
  const declaration =
    variable && !isLocal && declarationOfName(place.file!, variable.split('.')[0]!, appFiles);
  return declaration ? { name: variable, place: declaration.place } : undefined;
}
