// Finds where the app declares a component, a hook or a store.
import { type OriginalFile, type Place, placeIn } from './place.ts';
import {
  calleeOf,
  dottedNameOf,
  inWrittenOrder,
  isClass,
  isFunction,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
  unwrapped,
} from './syntax/nodes.ts';
import { syntaxesWith, syntaxOf } from './syntax/parse.ts';
import { bodyAt, elementAt, spotOf } from './syntax/spot.ts';
import { mayExport } from './syntax/variables.ts';

export interface Declaration {
  name: string;
  place: Place;
  /** The function that made it, such as `styled` or `observer`. Absent for a plain function or class. */
  madeBy: string | undefined;
  /** What that function was given first, if that is a name or a text: `li` for `styled('li')`. */
  madeFrom: string | undefined;
}

/** `./`, `../`, and the aliases that stand for the app's root. */
const OWN_PATH = /^(?:\.{1,2}\/|[@~#]\/?(?=\/)|[~#])+\/?/;

const isComponentName = (name: string): boolean => name[0] !== name[0]?.toLowerCase();

/** The first call in a chain such as `styled(Link).attrs(…)` or `connect(select)(Row)`. */
function makerOf(value: Node): Pick<Declaration, 'madeBy' | 'madeFrom'> | undefined {
  const node = unwrapped(value);
  if (node.type === 'MemberExpression') return makerOf(node.object);
  if (node.type !== 'CallExpression' && node.type !== 'TaggedTemplateExpression') return undefined;
  const [called, given] = node.type === 'CallExpression' ? [calleeOf(node), node.arguments[0]] : [node.tag];
  const madeBy = dottedNameOf(called);
  if (madeBy === undefined) return makerOf(called);
  return { madeBy, madeFrom: given?.type === 'Literal' ? String(given.value) : given && dottedNameOf(given) };
}

function declarationOf(file: OriginalFile, node: Node): Declaration | undefined {
  const isDeclaration =
    node.type === 'VariableDeclarator' ||
    node.type === 'FunctionDeclaration' ||
    node.type === 'ClassDeclaration';
  if (!isDeclaration || node.id?.type !== 'Identifier') return undefined;
  const maker = node.type === 'VariableDeclarator' && node.init ? makerOf(node.init) : undefined;
  return {
    name: node.id.name,
    place: placeIn(file, startOf(node.id)),
    madeBy: maker?.madeBy,
    madeFrom: maker?.madeFrom,
  };
}

/** The functions, classes and variables that a statement declares. */
export function declaredBy(statement: Node): Node[] {
  if (statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration')
    return statement.declaration ? declaredBy(statement.declaration as Node) : [];
  return statement.type === 'VariableDeclaration' ? statement.declarations : [statement];
}

function statementsWith(file: OriginalFile, word: string): Node[] {
  return syntaxesWith(file, word).flatMap(({ program }) => program.body);
}

function declaredIn(file: OriginalFile, name: string): Declaration | undefined {
  return statementsWith(file, name)
    .flatMap(declaredBy)
    .filter((node) => 'id' in node && node.id && lastNameOf(node.id) === name)
    .flatMap((node) => declarationOf(file, node) ?? [])
    .at(0);
}

/** `export default connect(select)(Row)` stands for `Row`. */
function defaultExportOf(file: OriginalFile): Declaration | undefined {
  const statement = syntaxOf(file)?.program.body.find((node) => node.type === 'ExportDefaultDeclaration');
  const exported = statement && unwrapped(statement.declaration as Node);
  if (!exported) return undefined;
  if (exported.type === 'Identifier') return declaredIn(file, exported.name);
  if (isFunction(exported) || isClass(exported)) return declarationOf(file, exported);
  return inWrittenOrder(nodesIn(exported, isFunction))
    .flatMap(
      (node) =>
        (node.type === 'Identifier' && isComponentName(node.name) && declaredIn(file, node.name)) || [],
    )
    .at(0);
}

/** The outermost declaration that this place lies in. */
export function declarationAround(place: Place): Declaration | undefined {
  const spot = spotOf(place);
  if (!spot) return undefined;
  // At `export` or `const`, the place is in the statement but before what that declares.
  const nodes = [...spot.nodes.toReversed(), ...spot.nodes.slice(0, 1).flatMap(declaredBy)];
  return nodes.flatMap((node) => declarationOf(spot.file, node) ?? []).at(0);
}

function importOf(file: OriginalFile, local: string): { name: string; from: string } | undefined {
  for (const statement of statementsWith(file, local)) {
    if (statement.type !== 'ImportDeclaration') continue;
    const specifier = statement.specifiers.find((each) => each.local.name === local);
    if (!specifier || specifier.type === 'ImportNamespaceSpecifier') continue;
    const name = specifier.type === 'ImportSpecifier' ? lastNameOf(specifier.imported) : 'default';
    return { name: name ?? local, from: String(statement.source.value) };
  }
  return undefined;
}

function withoutEnding(path: string): string {
  return path.replace(/\.[cm]?[jt]sx?$/, '').replace(/\/index$/, '');
}

/** The app's own declaration of a name that is used in this file. */
export function declarationOfName(
  user: OriginalFile,
  name: string,
  appFiles: OriginalFile[],
): Declaration | undefined {
  const imported = importOf(user, name);
  if (!imported) return declaredIn(user, name);
  const path = withoutEnding(imported.from.replace(OWN_PATH, ''));
  const declaredInAny = (files: OriginalFile[]): Declaration[] =>
    files.flatMap(
      (file) => (imported.name === 'default' ? defaultExportOf(file) : declaredIn(file, imported.name)) ?? [],
    );
  let found = declaredInAny(appFiles.filter(({ url }) => withoutEnding(url).endsWith(`/${path}`)));
  // An index file may pass on what another declares.
  if (found.length === 0 && imported.name !== 'default' && OWN_PATH.test(imported.from))
    found = declaredInAny(appFiles.filter((file) => mayExport(file, imported.name)));
  // Two folders may each have a file of that name, as `./styles` often is.
  const folder = user.url.slice(0, user.url.lastIndexOf('/') + 1);
  if (found.length > 1)
    found = found.filter(({ place }) => withoutEnding(place.location.url) === folder + path);
  return found.length === 1 ? found[0] : undefined;
}

/** The component that an element's type names. None for an HTML tag, or for a member such as `Menu.Item`. */
function componentNameOf(type: Node | undefined): string | undefined {
  const isVariable = type?.type === 'JSXIdentifier' || type?.type === 'Identifier';
  return isVariable && isComponentName(type.name) ? type.name : undefined;
}

/** The app's own declaration of the component whose element is written at this place. None for a package's. */
export function declarationOfElement(element: Place, appFiles: OriginalFile[]): Declaration | undefined {
  const spot = spotOf(element);
  const type = spot && elementAt(spot)?.type;
  const name = componentNameOf(type);
  if (!spot || !name) return undefined;
  // A parameter may have the name of another component in its file.
  const isLocal = spot.syntax.variableAt(type!, name) !== spot.syntax.topVariable(name);
  return isLocal ? undefined : declarationOfName(spot.file, name, appFiles);
}

/** The one element in the component at `owner` that a wrapper with this name, such as `Styled(li)`, can stand for. */
export function declarationOfWrapperIn(
  owner: Place,
  displayName: string,
  appFiles: OriginalFile[],
): Declaration | undefined {
  const wrapped = /[(.](\w+)\)*$/.exec(displayName)?.[1];
  const spot = wrapped === undefined ? undefined : spotOf(owner);
  const body = spot && bodyAt(spot);
  if (!spot || !body) return undefined;
  const tags = nodesIn(body).flatMap(
    (node) => (node.type === 'JSXOpeningElement' && componentNameOf(node.name)) || [],
  );
  const fits = ({ name, madeBy = '', madeFrom }: Declaration): boolean => {
    const [maker, tag = madeFrom] = madeBy.split('.');
    return name === wrapped || (maker === 'styled' && tag === wrapped);
  };
  const found = [...new Set(tags)]
    .flatMap((tag) => declarationOfName(spot.file, tag, appFiles) ?? [])
    .filter(fits);
  return found.length === 1 ? found[0] : undefined;
}
