// What runs while a component renders or an effect starts, and what only later, as a handler does.
import type * as ESTree from 'estree';
import {
  calledNameOf,
  dottedNameOf,
  isCall,
  isFunction,
  keyOf,
  lastNameOf,
  type Node,
  nodesIn,
  unwrapped,
} from '../sources/syntax/nodes.ts';
import { valueOf, type Variable } from '../sources/syntax/syntax.ts';
import {
  changesInPlace,
  isAssigned,
  isCalled,
  isHookName,
  isImported,
  isLocal,
} from '../sources/syntax/variables.ts';
import type { Draft } from './draft.ts';
import { type InFile, variableOf } from './modules.ts';
import type { SourceFile } from './source-file.ts';

export const HANDLER = /^on(?!Render)[A-Z]/;
const EFFECT = /^use(?:Layout|Insertion)?Effect$/;
const CALLS_LATER =
  /^(?:set(?:Timeout|Interval)|request\w+|addEventListener|subscribe|on|debounce|throttle|handleSubmit)$/;
const BROWSER_STATE =
  /^(?:(?:window|globalThis)\.)?(?:location|history|localStorage|sessionStorage|inner(?:Width|Height)|scroll[XY]|document\.(?:title|cookie|activeElement)|Date\.now|performance\.now|Math\.random)$/;
/** A table or a form is one object for good, and such a method gives what it holds now. */
const GETTER = /^(?:watch|get(?!Time$|FullYear$|Month$|Date$|Day$|Hours$|Minutes$|Seconds$)[A-Z]\w*)$/;

export const attributeNameOf = ({ file: { syntax }, node }: InFile): string | undefined => {
  const attribute = syntax.ancestorsOf(node).find((it) => it.type === 'JSXAttribute');
  const value = attribute?.value?.expression;
  return value && unwrapped(value) === node ? String(attribute.name.name) : undefined;
};

/** Also through `useCallback` and the like. */
export function localFunctionOf(name: InFile): ESTree.Function | undefined {
  const variable = variableOf(name);
  const value = variable && isLocal(variable) ? valueOf(variable) : undefined;
  const code = isCall(value) && calledNameOf(value).endsWith('Callback') ? value.arguments[0] : value;
  return code && isFunction(code) ? code : undefined;
}

function runsAtOnce(file: SourceFile, node: Node): boolean {
  const parent = file.syntax.parentOf(node);
  const attribute = attributeNameOf({ file, node });
  if (attribute !== undefined) return /^render|^children$/.test(attribute);
  if (parent?.type === 'JSXExpressionContainer') return true;
  const name = calledNameOf(parent);
  return (
    isCall(parent) &&
    (isCalled(file.syntax, node) || !(CALLS_LATER.test(name) || (isHookName(name) && name !== 'useMemo')))
  );
}

/** The nodes that run when this function does, with the callbacks and the local functions that it calls. */
export function nodesRunBy({ file, node }: InFile): Node[] {
  const functions = new Set([node]);
  const run: Node[] = [];
  for (const code of functions)
    for (const each of nodesIn(code, isFunction)) {
      run.push(each);
      const inner = isFunction(each) ? each : localFunctionOf({ file, node: each });
      if (inner && each !== code && runsAtOnce(file, each)) functions.add(inner);
    }
  return run;
}

/** Whether a render or the start of an effect calls a function of this name. Its identity then tells of news. */
export function isCalledAtOnce({ file, node }: InFile, name: string): boolean {
  const render = nodesRunBy({ file, node });
  const renamed = render.flatMap(
    (it) => (it.type === 'Property' && keyOf(it) === name && lastNameOf(it.value)) || [],
  );
  const effects = render.flatMap(
    (it) => (isCall(it) && EFFECT.test(calledNameOf(it)) && it.arguments[0]) || [],
  );
  return [...render, ...effects.flatMap((effect) => nodesRunBy({ file, node: effect }))].some(
    (it) =>
      [name, ...renamed].includes(lastNameOf(it) ?? '') &&
      (effects.includes(it as ESTree.Expression) || runsAtOnce(file, it)),
  );
}

const isComponentOrHook = (file: SourceFile, node: Node): node is ESTree.Function =>
  isFunction(node) && !file.syntax.ancestorsOf(node).some(isFunction);

export function isCalledAtOnceAnywhere(draft: Draft, name: string): boolean {
  const files = draft.paths.filter(
    (path) => /\.[cm]?[jt]sx?$/.test(path) && draft.textOf(path).includes(name),
  );
  return files
    .map((path) => draft.open(path))
    .some((file) =>
      nodesIn(file.syntax.program).some(
        (node) => isComponentOrHook(file, node) && isCalledAtOnce({ file, node }, name),
      ),
    );
}

const isChanging = ({ syntax }: SourceFile, variable: Variable): boolean =>
  variable.references.some((it) => !it.init && (isAssigned(syntax, it) || changesInPlace(syntax, it)));

/** A statement such as `renders.current++` shows nothing. */
function isOnlyWritten({ syntax }: SourceFile, node: Node): boolean {
  const ancestors = syntax.ancestorsOf(node);
  const statement = ancestors.find(({ type }) => type.endsWith('Statement') || type.endsWith('Declaration'));
  const isInArrow = ancestors.slice(0, ancestors.indexOf(statement!)).some(isFunction);
  return statement?.type === 'ExpressionStatement' && !isInArrow;
}

function startsAtProp({ file, node }: InFile, code: Node): boolean {
  if (node.type === 'MemberExpression') return startsAtProp({ file, node: unwrapped(node.object) }, code);
  const [definition] = variableOf({ file, node })?.defs ?? [];
  return definition?.type === 'Parameter' && definition.node === code;
}

/** What this code reads as it runs that can change with no new prop, state or context. */
export function outsideStateIn({ file, node: top }: InFile): string | undefined {
  const found = nodesRunBy({ file, node: top }).find((node) => {
    if (node.type === 'NewExpression')
      return calledNameOf(node) === 'Date' && node.arguments.length === 0 && !isOnlyWritten(file, node);
    if (node.type === 'MemberExpression') {
      const name = lastNameOf(node) ?? '';
      const isGetter = GETTER.test(name) && isCalled(file.syntax, node) && startsAtProp({ file, node }, top);
      return (
        (name === 'current' || isGetter || BROWSER_STATE.test(dottedNameOf(node) ?? '')) &&
        !isOnlyWritten(file, node)
      );
    }
    const reference = file.syntax.referenceAt(node);
    if (!reference || isOnlyWritten(file, node)) return false;
    const variable = reference.resolved;
    return variable
      ? !isLocal(variable) && !isImported(variable) && isChanging(file, variable)
      : BROWSER_STATE.test(reference.identifier.name);
  });
  const isFirstValue =
    found && file.syntax.ancestorsOf(found).some((it) => /^use(?:State|Ref)$/.test(calledNameOf(it)));
  return found && !isFirstValue ? `${file.describe(found)} reads ${file.textOf(found)}` : undefined;
}
