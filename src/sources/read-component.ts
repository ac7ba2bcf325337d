// Finds a component's name, place and author.
import type { ComponentCode, NamedCode } from '../protocol/events.ts';
import {
  type Declaration,
  declarationAround,
  declarationOfElement,
  declarationOfWrapperIn,
} from './declarations.ts';
import { findCode, isPackages } from './find-code.ts';
import { functionNameAt, nameOfFile } from './names.ts';
import type { Match, PageScripts } from './page-scripts.ts';
import type { Place } from './place.ts';
import { located, type Reading } from './reading.ts';

/** With these a component of the app's is still its own function, and no library's. */
const REACTS_WRAPPERS = new Set(['memo', 'forwardRef']);
/** What minifiers, compilers and bundlers call a function. */
const MADE_UP_NAME = /^.{0,3}$|^_c\d+$|default/i;
/** A bundler only adds to a real name, as in `Row2` or `_Row`. Nothing was added to one of letters alone. */
const REAL_NAME = /^(?:([A-Z][A-Za-z]*$)|_?[A-Z])/;

/** A function in a larger declaration goes by that, and by its key there: `columns.cell`. */
function nameInDeclaration(start: Place, runningName: string): string | undefined {
  const around = declarationAround(start)?.name;
  if (MADE_UP_NAME.test(runningName) || around === runningName) return around;
  return around && start.origin === 'app' ? `${around}.${runningName}` : runningName;
}

/** The name that its author gave a function or class. */
export async function writtenNameOf(
  { script, offset, start }: Match,
  { code, runningName = '' }: NamedCode,
): Promise<string | undefined> {
  const [isReal, untouched] = (!MADE_UP_NAME.test(runningName) && REAL_NAME.exec(runningName)) || [];
  // This spares parsing the file of nearly every component in a development build.
  if (untouched) return untouched;
  // A map with no sources' text still names the identifier after `function` or `class`.
  const keyword = /^(?:function|class) (?=[\w$])/.exec(code!.head)?.[0];
  const own =
    functionNameAt(start) ?? (keyword && (await script.placeAtOffset(offset + keyword.length)).identifier);
  // A coarse map can point at a neighbour.
  const name =
    isReal && !(own && runningName.includes(own))
      ? runningName
      : (own ?? nameInDeclaration(start, runningName));
  // Some packages are published minified.
  return start.package !== undefined && (name ?? '').length < 3 ? (nameOfFile(start) ?? name) : name;
}

/** A library's function that the app made with `observer`, `styled` or `connect` goes by the app's declaration. */
async function readWrapper(
  component: ComponentCode,
  inside: Place | undefined,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  const element = component.element && (await scripts.placeOf(component.element));
  const runsAppCode = inside?.origin === 'app';
  let declaration: Declaration | undefined;
  if (element?.origin === 'app') {
    declaration = declarationOfElement(element, await scripts.appFiles());
  } else if (component.owner) {
    const [owner, another] = await scripts.find(component.owner.code);
    if (owner?.start.origin === 'app' && !another)
      declaration = declarationOfWrapperIn(
        owner.start,
        component.owner.displayName,
        await scripts.appFiles(),
      );
  }
  // The element may name only a parameter that the component was passed as.
  if (!declaration && runsAppCode && !component.hasRenderProp) {
    declaration = declarationAround(inside);
    if (!declaration?.madeBy || REACTS_WRAPPERS.has(declaration.madeBy.split('.').at(-1)!)) return undefined;
  }
  if (!declaration) return undefined;
  const { name, madeBy, place } = declaration;
  const isOwnRender =
    (runsAppCode && !component.hasRenderProp) ||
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

/** Up to React 18 an element has its place only if the app's JSX made it, as the one inside the component has. */
async function isPlacedByLibrary({ element, inside }: ComponentCode, scripts: PageScripts): Promise<boolean> {
  return element ? (await scripts.placeOf(element)).origin === 'library' : inside?.mapped === true;
}

export async function readComponent(
  component: ComponentCode,
  mayRename: boolean,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  // This comes first, as it may load a script that the page's own list has missed.
  const inside = component.inside && (await scripts.placeOf(component.inside));
  const { match, author } = await findCode(component, scripts, inside);
  const wrapper = isPackages(author) ? await readWrapper(component, inside, scripts) : undefined;
  if (wrapper) return wrapper.wrapper ? { ...wrapper, package: author.package } : wrapper;
  // An element inside a library's component may come from the app's render prop.
  const reading = located(match?.start ?? (isPackages(author) ? undefined : inside), author);
  if (!reading) return undefined;
  const name = mayRename && match ? await writtenNameOf(match, component) : undefined;
  return {
    name,
    ...reading,
    placedByLibrary: (reading.origin === 'app' && (await isPlacedByLibrary(component, scripts))) || undefined,
  };
}
