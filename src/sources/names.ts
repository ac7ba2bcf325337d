// The names that an author gave to functions, contexts and files.
import { declaredBy } from './declarations.ts';
import type { Place } from './place.ts';
import {
  calledNameOf,
  dottedNameOf,
  isCall,
  isClass,
  isFunction,
  isTransparent,
  keyOf,
  lastNameOf,
  type Node,
} from './syntax/nodes.ts';
import { callAt, elementAt, functionAt, spotOf } from './syntax/spot.ts';

const SAYS_NOTHING = /^(?:Safe|Optional|Strict|React|Internal|Default)?(?:Context|Ctx)?(?:Provider)?$/i;
/** Names of files and folders that every project has. */
const COMMON_FILE =
  /^(?:index|main|src|lib|dist|esm?|cjs|build|modern|legacy|utils?|context|provider|store|_?)$/i;

/** A bundler numbers the second function of one name. */
export const withoutNumber = (name: string): string => name.replace(/\d+$/, '');

function pascalCase(words: string): string {
  return words.replace(/(?:^|[^\p{L}\d]+)([\p{L}\d])?/gu, (_, letter: string = '') => letter.toUpperCase());
}

/** `CartRow` for `cart-row.tsx` or `cart-row/index.tsx`. A package's common file goes by the package. */
export function nameOfFile({ location, package: packageName }: Place): string | undefined {
  if (!location.mapped) return undefined;
  const steps = location.url
    .replace(/^\w+:\/\/[^/]*|[?#].*/g, '')
    .split('/')
    .slice(-3)
    .reverse();
  const stem = steps.map((step) => step.replace(/\..*/, '')).find((step) => !COMMON_FILE.test(step));
  // Bundles of packages have hashes in their names.
  const isHashed = packageName !== undefined && /^chunk-|^node_modules$|-[\w-]*\d/.test(stem ?? 'chunk-');
  const name = isHashed ? packageName : stem;
  return name && pascalCase(name);
}

function ownNameOf(node: Node): string | undefined {
  const canHaveName = isFunction(node) || isClass(node) || node.type === 'VariableDeclarator';
  return canHaveName && 'id' in node && node.id ? lastNameOf(node.id) : undefined;
}

/** Whether `outer` only wraps `inner`, as `memo(inner)` does, or is the call of which `inner` names the function. */
function wraps(outer: Node, inner: Node): boolean {
  if (isCall(outer)) return outer.arguments[0] === inner || outer.callee === inner;
  return isTransparent(outer) || outer.type === 'MemberExpression';
}

/** The name that its author gave the function or class that starts at this place. */
export function functionNameAt(place: Place): string | undefined {
  const spot = spotOf(place);
  // A map need not mark the start of an arrow function. Then the place is that of its variable or its wrapper.
  const start = spot && (functionAt(spot) ?? spot.nodes[0]);
  if (!spot || !start) return undefined;
  const own = declaredBy(start).map(ownNameOf)[0];
  if (own) return own;
  const outwards = spot.nodes.slice(spot.nodes.indexOf(start));
  const holder = outwards.find((node, index) => index > 0 && !wraps(node, outwards[index - 1]!)) ?? start;
  if (holder.type === 'ExportDefaultDeclaration') return nameOfFile(place);
  return holder.type === 'VariableDeclarator' ? ownNameOf(holder) : undefined;
}

function isTelling(name: string | undefined): name is string {
  return name !== undefined && name.length > 3 && !SAYS_NOTHING.test(name);
}

function contextOfElement(place: Place): string | undefined {
  const spot = spotOf(place);
  const element = spot && elementAt(spot);
  const steps = (element && dottedNameOf(element.type)?.split('.')) ?? [];
  return steps.at(steps.at(-1) === 'Provider' ? -2 : -1);
}

/** The variable in a provider's element, where that says what the context is for. */
export function contextVariableAt(element: Place | undefined): string | undefined {
  const variable = element?.file ? contextOfElement(element) : element?.identifier;
  return isTelling(variable) && !variable.endsWith('_default')
    ? variable.replace(/(?:Context)?Provider$/, 'Context')
    : undefined;
}

/** The variable in the call of `useContext` or `use` at this place. */
export function contextVariableInCall(place: Place): string | undefined {
  const spot = spotOf(place);
  const call = spot && callAt(spot);
  const context = ['useContext', 'use'].includes(calledNameOf(call)) ? call?.arguments[0] : undefined;
  const variable = context && lastNameOf(context);
  return isTelling(variable) ? variable : undefined;
}

/** From the component that provides it, or else from a library's file. */
export function contextNameNear(element: Place | undefined, host: Place | undefined): string | undefined {
  const place = element ?? host;
  const file = place?.package === undefined ? undefined : nameOfFile(place);
  const name = [host && functionNameAt(host), file].find(isTelling);
  return name?.replace(/(?:Context)?(?:Provider)?$/, 'Context');
}

/** The nearest function, method or class with a name that this place lies in. */
export function namedFunctionAround(place: Place): string | undefined {
  const nodes = spotOf(place)?.nodes ?? [];
  // A variable inside the nearest function only takes the call's result.
  const nearest = nodes.findIndex((node) => isFunction(node) || isClass(node));
  for (const node of nearest < 0 ? [] : nodes.slice(nearest)) {
    const isMethod = node.type === 'MethodDefinition' || (node.type === 'Property' && node.method);
    const name = isMethod ? keyOf(node) : ownNameOf(node);
    if (name) return name;
  }
  return undefined;
}
