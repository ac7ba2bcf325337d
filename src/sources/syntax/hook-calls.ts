// The hooks that a React component calls, what each leads to, and what the component takes of its result.
import type { HookCall } from '../../protocol/events.ts';
import type { OriginalFile } from '../place.ts';
import {
  type Call,
  calledNameOf,
  calleeOf,
  inWrittenOrder,
  isCall,
  isFunction,
  keyOf,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
  unwrapped,
} from './nodes.ts';
import type { Code, Syntax, Variable } from './syntax.ts';
import { isHookName, isImported, topFunctionsOf } from './variables.ts';

/** React's own, which lead to no provider. */
const PLAIN_HOOKS = new Set(
  `useState useReducer useRef useMemo useCallback useEffect useLayoutEffect useInsertionEffect useImperativeHandle
  useId useTransition useDeferredValue useDebugValue useEffectEvent`.split(/\s+/),
);

function callsIn(code: Node): Call[] {
  const isHookCall = (node: Node): node is Call => {
    const name = calledNameOf(node);
    return isCall(node) && (name === 'use' || isHookName(name)) && !PLAIN_HOOKS.has(name);
  };
  return inWrittenOrder(nodesIn(code, isFunction)).filter(isHookCall);
}

function packageOf(syntax: Syntax, variable: Variable): string | undefined {
  const declaration = isImported(variable) ? syntax.parentOf(variable.defs[0]!.node as Node) : undefined;
  const from = declaration?.type === 'ImportDeclaration' ? String(declaration.source.value) : '.';
  return from.startsWith('.') ? undefined : from.split('/', from.startsWith('@') ? 2 : 1).join('/');
}

function endsOf(call: Call, syntax: Syntax, files: OriginalFile[]): Pick<HookCall, 'names' | 'packages'> {
  const [names, packages] = [new Set<string>(), new Set<string>()];
  const seen = new Set<Node>();
  const open = [{ call, syntax }];
  for (const each of open) {
    const [first] = each.call.arguments;
    const name = first && lastNameOf(first);
    if (name) names.add(name);
    const variable = each.syntax.referenceAt(calleeOf(each.call))?.resolved;
    const hooks = variable ? topFunctionsOf(each.syntax, variable, files) : [];
    const library = variable && hooks.length === 0 && packageOf(each.syntax, variable);
    if (library && library !== 'react') packages.add(library);
    for (const { syntax: inner, node } of hooks.filter((hook) => !seen.has(hook.node))) {
      seen.add(node);
      open.push(...callsIn(node).map((next) => ({ call: next, syntax: inner })));
    }
  }
  return { names: [...names], packages: [...packages] };
}

const usesOf = ({ references }: Variable): Node[] =>
  references.flatMap(({ init, identifier }) => (init ? [] : (identifier as Node)));

/** The scope analysis does not know JSX, so a variable that may be a tag counts as used. */
const isUsed = (variable: Variable): boolean => usesOf(variable).length > 0 || /^\p{Lu}/u.test(variable.name);

/** Undefined where the result is used whole. */
function takenOf(call: Call, syntax: Syntax): string[] | undefined {
  const parent = syntax.parentOf(call);
  const memberOf = (node: Node): string | undefined => {
    const member = syntax.parentOf(node);
    return member?.type === 'MemberExpression' && unwrapped(member.object) === node
      ? lastNameOf(member)
      : undefined;
  };
  const whole = (names: (string | undefined)[]): string[] | undefined =>
    names.every((name) => name !== undefined) ? [...new Set(names)] : undefined;
  if (parent?.type !== 'VariableDeclarator') return whole([memberOf(call)]);
  const variables = syntax.variablesDeclaredBy(parent);
  const isDropped = (node: Node): boolean =>
    node.type === 'Identifier' && !variables.some((it) => it.name === node.name && isUsed(it));
  const { id } = parent;
  if (id.type === 'ObjectPattern')
    return whole(
      id.properties.flatMap((it) =>
        it.type !== 'Property' ? undefined : isDropped(it.value) ? [] : keyOf(it),
      ),
    );
  if (id.type === 'ArrayPattern')
    return whole(
      id.elements.flatMap((it, index) =>
        it?.type === 'RestElement' ? undefined : !it || isDropped(it) ? [] : `${index}`,
      ),
    );
  return whole(variables.flatMap(usesOf).map(memberOf));
}

/** Whether this use of a variable is a handler, or lies in a function that is only ever one. */
function isInHandler(use: Node, { syntax, node: render }: Code, asked: Set<Node>): boolean {
  if (asked.has(use)) return true;
  asked.add(use);
  const above = syntax.ancestorsOf(use);
  const inside = [use, ...above.slice(0, above.indexOf(render))];
  const isHandler = (node: Node, index: number): boolean => {
    const attribute = inside[index + 2];
    const name = attribute?.type === 'JSXAttribute' && String(attribute.name.name);
    return (node === use || isFunction(node)) && name !== false && /^on\p{Lu}/u.test(name);
  };
  if (inside.some(isHandler)) return true;
  const declaration = inside.findLast(
    (it) => it.type === 'VariableDeclarator' || it.type === 'FunctionDeclaration',
  );
  const value =
    declaration?.type === 'VariableDeclarator'
      ? declaration.init && unwrapped(declaration.init)
      : declaration;
  if (!declaration || !value || !(isFunction(value) || calledNameOf(value) === 'useCallback')) return false;
  return usesOf(syntax.variablesDeclaredBy(declaration)[0]!).every((it) =>
    isInHandler(it, { syntax, node: render }, asked),
  );
}

export function hookCallsOf(component: Code, file: OriginalFile, files: OriginalFile[]): HookCall[] {
  const { syntax, node } = component;
  return callsIn(node).map((call): HookCall => {
    const parent = syntax.parentOf(call);
    const variables = parent?.type === 'VariableDeclarator' ? syntax.variablesDeclaredBy(parent) : [];
    const uses = variables.flatMap(usesOf);
    const isForHandlers =
      uses.length > 0 &&
      variables.every((it) => usesOf(it).length > 0 || !isUsed(it)) &&
      uses.every((use) => isInHandler(use, component, new Set()));
    return {
      ...file.content.positionAt(startOf(call)),
      name: calledNameOf(call),
      ...endsOf(call, syntax, files),
      takes: takenOf(call, syntax),
      isForHandlers: isForHandlers || undefined,
    };
  });
}
