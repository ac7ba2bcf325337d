// What a getter or a method reads that lies in no field, and that can change without the framework being told.
import type { OriginalFile } from '../place.ts';
import type { OnTopName } from './bundle-excerpt.ts';
import { isClass, isFunction, isInside, lastNameOf, type Node } from './nodes.ts';
import { parseSyntax } from './parse.ts';
import { type Code, type Reference, type Syntax, valueOf } from './syntax.ts';
import {
  changesInPlace,
  type Declared,
  declarationsBehind,
  importsOf,
  isAssigned,
  isCalled,
  isImported,
} from './variables.ts';

const wordsOf = (text: string): Set<string> => new Set(text.split(/\s+/));

const BROWSER_STATE =
  wordsOf(`window self globalThis document location history navigator screen performance crypto
  localStorage sessionStorage innerWidth innerHeight scrollX scrollY devicePixelRatio matchMedia getComputedStyle
  getSelection visualViewport`);
const STEADY_GLOBALS =
  wordsOf(`undefined NaN Infinity Object Array String Number Boolean JSON Map Set RegExp Intl
  Error isNaN isFinite parseInt parseFloat encodeURIComponent decodeURIComponent console`);
/** What these make changes only where the app's code shows it, or tells Angular itself. */
const MAKES_STEADY = wordsOf('Map Set WeakMap RegExp Date Array URL Symbol signal computed InjectionToken');

const isBuiltIn = (name: string): boolean => STEADY_GLOBALS.has(name) || name === 'Date' || name === 'Math';

/** The member that is read of a variable: `now` for `Date.now`. */
function memberAfter(syntax: Syntax, node: Node): string | undefined {
  const parent = syntax.parentOf(node);
  return parent?.type === 'MemberExpression' ? lastNameOf(parent) : undefined;
}

function isCalledWithNothing(syntax: Syntax, node: Node): boolean {
  const call = syntax.parentOf(node);
  return isCalled(syntax, node) && 'arguments' in call! && call.arguments.length === 0;
}

function globalStateAt(syntax: Syntax, { identifier }: Reference): string | undefined {
  const [node, { name }] = [identifier as Node, identifier];
  if (name === 'Date' && (memberAfter(syntax, node) === 'now' || isCalledWithNothing(syntax, node)))
    return 'the clock';
  if (name === 'Math' && memberAfter(syntax, node) === 'random') return 'Math.random()';
  return BROWSER_STATE.has(name) ? name : undefined;
}

/** esbuild wraps the top of a file that is loaded lazily in `__esm({ 'file.js'() { … } })`. */
function isAtTopOfLazyFile(syntax: Syntax, { from }: Reference): boolean {
  const call = syntax.ancestorsOf(from.variableScope.block)[2];
  return call?.type === 'CallExpression' && lastNameOf(call.callee) === '__esm';
}

function firstValueOf({ syntax, variable }: Declared): Node | undefined {
  const write = variable.references.find((it) => it.isWrite() && isAtTopOfLazyFile(syntax, it));
  return valueOf(variable) ?? write?.writeExpr ?? undefined;
}

/** A write at the top of a file is over before the app starts. */
function isWrittenLater({ syntax, variable }: Declared): boolean {
  return variable.references.some(
    (reference) =>
      reference.from.variableScope !== variable.scope.variableScope &&
      (isAssigned(syntax, reference) || changesInPlace(syntax, reference)) &&
      !isAtTopOfLazyFile(syntax, reference),
  );
}

/** `new Session()` and `createStore()` change by their own methods. */
function mayChangeItself(value: Node | undefined): boolean {
  const isMade = value?.type === 'NewExpression' || value?.type === 'CallExpression';
  return isMade && value.callee.type === 'Identifier' && !MAKES_STEADY.has(value.callee.name);
}

/** The code that runs, or is reached, by reading a variable with this value. */
function codeBehind(value: Node | undefined, member: string | undefined): Node[] {
  if (!value) return [];
  if (isClass(value))
    return value.body.body.filter((it) => 'key' in it && it.static && lastNameOf(it.key) === member);
  // Other expressions are evaluated once, as in `typeof window !== 'undefined'`.
  const isLive = ['ObjectExpression', 'MemberExpression', 'Identifier', 'CallExpression'].includes(
    value.type,
  );
  return isFunction(value) || isLive ? [value] : [];
}

/** Follows the functions that it calls, also into the app's other files. Undefined where it reads none. */
export function outsideStateOf(
  start: Code,
  files: OriginalFile[],
  onTopName?: OnTopName,
): string | undefined {
  const open = [start];
  for (const { syntax, node } of open) {
    for (const reference of syntax.referencesIn(node)) {
      const { resolved, identifier } = reference;
      const global = resolved ? undefined : globalStateAt(syntax, reference);
      if (global) return global;
      if (resolved ? resolved.scope.type === 'module' : !isBuiltIn(identifier.name))
        onTopName?.(identifier.name, resolved);
      if (!resolved || resolved.defs.length === 0 || !reference.isRead()) continue;
      if (isInside(resolved.identifiers[0] as Node, node) && valueOf(resolved) !== node) continue;
      const declarations = isImported(resolved)
        ? declarationsBehind(resolved, files)
        : [{ syntax, variable: resolved }];
      // A library's function that is given nothing, such as `dayjs()`, must take its answer from somewhere.
      if (declarations.length === 0 && isCalledWithNothing(syntax, identifier as Node))
        return `${identifier.name}()`;
      for (const declared of declarations) {
        const value = firstValueOf(declared);
        const isFixed = value !== undefined && (value.type === 'Literal' || isFunction(value));
        const uses = isFixed ? [declared] : [declared, ...importsOf(declared.variable.name, files)];
        if (mayChangeItself(value) || uses.some(isWrittenLater)) return `the variable ${identifier.name}`;
        for (const next of codeBehind(value, memberAfter(syntax, identifier as Node)))
          if (!open.some((code) => code.node === next)) open.push({ syntax: declared.syntax, node: next });
      }
    }
  }
  return undefined;
}

/** Most getters name nothing but `this`, which their own text shows. That spares parsing the file around them. */
export function isSelfContained(text: string): boolean {
  const syntax = parseSyntax(`(class {${text}})`) ?? parseSyntax(`(${text})`);
  const references = syntax?.referencesIn(syntax.program);
  return (
    references?.every(({ resolved, identifier }) => resolved || STEADY_GLOBALS.has(identifier.name)) ?? false
  );
}
