import type { Attribution, SourceClue } from '../protocol/events.ts';
import {
  type Declaration,
  declarationAround,
  declarationOfElement,
  declarationOfWrapperIn,
} from './declarations.ts';
import { guardsAgainstEmpty } from './default-guard.ts';
import { injectedStore, setUpPlace } from './injected-store.ts';
import {
  contextNameNear,
  contextVariableAt,
  contextVariableInCall,
  functionNameAt,
  nameOfFile,
} from './names.ts';
import type { Match, PageScripts } from './page-scripts.ts';
import type { Place } from './place.ts';
import { storeDeclaration } from './store-declaration.ts';

/** What the page's scripts and their maps say of one clue. */
export interface Reading extends Attribution {
  name?: string;
  place?: Place;
  wrapper?: true;
  handled?: boolean;
}

/** With these a component of the app's is still its own function, and no library's. */
const REACTS_WRAPPERS = /(?:^|\.)(?:memo|forwardRef)$/;
/** What minifiers, compilers and bundlers call a function. */
const MADE_UP_NAME = /^.{0,3}$|^_c\d+$|default/i;
const COMMON_STORE_FUNCTION = /^(?:subscribe|createStore|useStore|useSyncExternalStore)\w{0,2}$/;

/** A function in a larger declaration goes by that, and by its key there: `columns.cell`. */
function nameInDeclaration(start: Place, variable: string): string | undefined {
  const around = declarationAround(start)?.name;
  if (MADE_UP_NAME.test(variable) || around === variable) return around;
  return around && start.origin === 'app' ? `${around}.${variable}` : variable;
}

async function nameOf(
  { script, offset, start }: Match,
  { code, variable = '' }: SourceClue,
): Promise<string | undefined> {
  // A map with no sources' text still names the identifier after `function` or `class`.
  const keyword = /^(?:function|class) (?=[\w$])/.exec(code!.head)?.[0];
  const own =
    functionNameAt(start) ?? (keyword && (await script.placeAtOffset(offset + keyword.length)).identifier);
  // A coarse map can point at a neighbour. A bundler only adds to a real name, as in `Row2`.
  const isReal = !MADE_UP_NAME.test(variable) && /^_?[A-Z]/.test(variable);
  const name =
    isReal && !(own && variable.includes(own)) ? variable : (own ?? nameInDeclaration(start, variable));
  // Some packages are published minified.
  return start.package !== undefined && (name ?? '').length < 3 ? (nameOfFile(start) ?? name) : name;
}

/** Small functions can have the same text. The variable before one, or a position in it, tells which is meant. */
export function chooseMatch(
  matches: Match[],
  variable: string | undefined,
  seen: Place | undefined,
): Match | undefined {
  const named =
    matches.length > 1 && variable
      ? matches.filter(({ script, offset }) => script.variableBefore(offset) === variable)
      : matches;
  if (named.length === 1 || !seen) return named.length === 1 ? named[0] : undefined;
  return matches.findLast(
    ({ start: { source } }) => source.url === seen.source.url && source.line <= seen.source.line,
  );
}

/** What all of these places have in common. */
export function sharedAttribution(places: Attribution[]): Attribution {
  const shared = <Value>(values: Value[]): Value | undefined =>
    new Set(values).size === 1 ? values[0] : undefined;
  const packages = places.map((place) => place.package);
  // Two packages of one maker can each have a copy of the same helper.
  const scope = shared(packages.map((name) => name?.replace(/^(@[^/]+)\/.*/, '$1/*')));
  return { origin: shared(places.map(({ origin }) => origin)), package: shared(packages) ?? scope };
}

/** A library's function that the app made with `observer`, `styled` or `connect` goes by the app's declaration. */
async function readWrapper(
  clue: SourceClue,
  inside: Place | undefined,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  const element = clue.element && (await scripts.placeOf(clue.element));
  const runsAppCode = inside?.origin === 'app';
  let declaration: Declaration | undefined;
  if (element?.origin === 'app') {
    declaration = declarationOfElement(element, [...(await scripts.appFiles()).values()]);
  } else if (clue.owner) {
    const [owner, another] = await scripts.find(clue.owner.code);
    if (owner?.start.origin === 'app' && !another)
      declaration = declarationOfWrapperIn(owner.start, clue.owner.displayName, [
        ...(await scripts.appFiles()).values(),
      ]);
  } else if (runsAppCode && !clue.hasRenderProp) {
    declaration = declarationAround(inside);
    if (!declaration?.madeBy || REACTS_WRAPPERS.test(declaration.madeBy)) return undefined;
  }
  if (!declaration) return undefined;
  const { name, madeBy, place } = declaration;
  const isOwnRender =
    (runsAppCode && !clue.hasRenderProp) ||
    madeBy === 'observer' ||
    (runsAppCode && declarationAround(inside)?.name === name);
  // Around a plain function there are two components, and the outer one keeps a name such as `Connect(Row)`.
  return {
    name: madeBy || isOwnRender ? name : undefined,
    origin: 'app',
    place,
    wrapper: isOwnRender ? undefined : true,
  };
}

function storeNameAt(start: Place): string | undefined {
  const name = declarationAround(start)?.name;
  const telling = name && name.length > 3 && !COMMON_STORE_FUNCTION.test(name) ? name : nameOfFile(start);
  return telling && (/store$/i.test(telling) ? telling : `${telling} store`);
}

async function readStoreUse(
  { store, names, ...component }: SourceClue,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  const subscriber = await readClue(component, scripts);
  const found = storeDeclaration(store!, subscriber?.place, [...(await scripts.appFiles()).values()]);
  return found && { origin: 'app', place: found.place, name: names && found.name };
}

async function readAngularStore(clue: SourceClue, scripts: PageScripts): Promise<Reading | undefined> {
  const [injecting, another] = clue.code ? await scripts.find(clue.code) : [];
  const appFiles = [...(await scripts.appFiles()).values()];
  if (!clue.code) return { origin: 'app', place: setUpPlace(clue.store!, appFiles) };
  const found = injecting && !another ? await injectedStore(clue, injecting, appFiles) : undefined;
  return found && { origin: 'app', name: found.name, place: found.place };
}

export async function readClue(clue: SourceClue, scripts: PageScripts): Promise<Reading | undefined> {
  if (clue.store?.as === 'set-up' || clue.store?.as === 'injected') return readAngularStore(clue, scripts);
  if (clue.store) return readStoreUse(clue, scripts);
  const { code, offset, position, names } = clue;
  // This comes first, as it may load a script that the page's own list has missed.
  const seen = position && (await scripts.placeOf(position));
  const matches = code ? await scripts.find(code) : [];
  const match = chooseMatch(matches, clue.variable, seen);
  const start = match?.start;
  const isComponent = names === 'component' || names === 'scope';
  const name = isComponent && match ? await nameOf(match, clue) : undefined;
  if (names === 'scope') return name ? { name } : undefined;

  const ofCode = start ?? sharedAttribution(matches.map((each) => each.start));
  const isLibrarys = ofCode.origin === 'library' || ofCode.origin === 'framework';
  const wrapper = clue.isInside && isLibrarys ? await readWrapper(clue, seen, scripts) : undefined;
  if (wrapper) return wrapper.wrapper ? { ...wrapper, package: ofCode.package } : wrapper;

  const named =
    match && offset !== undefined ? await match.script.placeAtOffset(match.offset + offset) : undefined;
  // An element inside a library's component may come from the app's render prop.
  const place = named ?? (clue.isInside ? (start ?? (isLibrarys ? undefined : seen)) : (seen ?? start));
  const { origin, package: packageName } = place ?? ofCode;
  if (!place && !origin) return undefined;
  const attribution = clue.keepsOrigin ? {} : { origin, package: packageName };
  if (clue.isContextRead && place) {
    const variable = names && contextVariableInCall(place);
    return { name: variable, ...attribution, place, handled: guardsAgainstEmpty(place) };
  }
  if (names === 'store') return { name: start && storeNameAt(start), ...attribution, place };
  if (names !== 'context' && names !== 'context-variable')
    return { name, ...attribution, place: clue.isNeighbour ? undefined : place };
  const variable =
    contextVariableAt(named) ??
    contextVariableAt(seen?.file && seen) ??
    (clue.firstUse && contextVariableInCall(await scripts.placeOf(clue.firstUse)));
  const near = names === 'context' ? contextNameNear(named ?? seen, start) : undefined;
  return { name: variable ?? near, ...attribution, place: clue.isNeighbour ? undefined : place };
}
