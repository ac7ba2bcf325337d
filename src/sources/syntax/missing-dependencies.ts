// The variables that a provided memo or function uses and does not list, with where each gets its value.
import type { MemoReading, MissingDependency } from '../../protocol/events.ts';
import { type OriginalFile, type Place, placeIn } from '../place.ts';
import {
  type Call,
  calledNameOf,
  calleeOf,
  isCall,
  isFunction,
  isInside,
  keyOf,
  lastNameOf,
  type Node,
  startOf,
  unwrapped,
} from './nodes.ts';
import { syntaxOf } from './parse.ts';
import { onlyValueOf, resultsOf } from './provided-fields.ts';
import { elementAt, propOf, spotOf } from './spot.ts';
import { type Code, type Syntax, valueOf, type Variable } from './syntax.ts';
import { isHookName, topFunctionsOf } from './variables.ts';

type From = MissingDependency['from'];

/** A value of this name is meant to count only at the start. */
const FIRST_VALUE = /^(?:initial|default)/i;
const MEMO_HOOKS = ['useMemo', 'useCallback'];

const isMemoCall = (node: Node | undefined): node is Call => MEMO_HOOKS.includes(calledNameOf(node));

/** The key under which a pattern takes this variable. */
function keyIn(pattern: Node, { name }: Variable): string | undefined {
  const isIt = (node: Node | null): boolean =>
    !!node && lastNameOf(node.type === 'AssignmentPattern' ? node.left : node) === name;
  if (pattern.type === 'ArrayPattern') return String(pattern.elements.findIndex(isIt));
  const property =
    pattern.type === 'ObjectPattern' &&
    pattern.properties.find((it) => it.type === 'Property' && isIt(it.value));
  return property && property.type === 'Property' ? keyOf(property) : undefined;
}

/** Undefined for what is worked out in the render, as nothing tells whether that has changed. */
function originOf(variable: Variable, syntax: Syntax): From | undefined {
  const [definition] = variable.defs;
  if (definition?.type === 'Parameter') {
    const key = keyIn(definition.node.params[0]!, variable);
    return key === undefined ? undefined : { kind: 'prop', name: key };
  }
  const value = definition?.type === 'Variable' ? valueOf(variable) : undefined;
  if (!value) return undefined;
  const pattern = (definition!.node as Node & { id: Node }).id;
  const isMember = value.type === 'MemberExpression' && pattern.type === 'Identifier';
  const whole = isMember ? unwrapped(value.object) : value;
  const field = isMember ? lastNameOf(value) : keyIn(pattern, variable);
  if (field === undefined && pattern.type !== 'Identifier') return undefined;
  if (syntax.referenceAt(whole)?.resolved?.defs[0]?.type === 'Parameter')
    return field === undefined ? undefined : { kind: 'prop', name: field };
  const call = whole.type === 'Identifier' ? onlyValueOf(syntax, whole) : whole;
  const hook = calledNameOf(call);
  if (hook === 'useState' || hook === 'useReducer')
    return field === '0' ? { kind: 'state', name: variable.name } : undefined;
  if (!isCall(call) || !(hook === 'use' || isHookName(hook)) || MEMO_HOOKS.includes(hook)) return undefined;
  return { kind: 'hook', name: hook, argument: call.arguments[0] && lastNameOf(call.arguments[0]), field };
}

/** The component's own variables that some code uses. */
function usedIn(code: Node, component: Node, syntax: Syntax): Variable[] {
  const variables = syntax.referencesIn(code).flatMap(({ resolved }) => resolved ?? []);
  return [...new Set(variables)].filter(({ identifiers: [declared] }) => {
    const node = declared as Node | undefined;
    return node && isInside(node, component) && !isInside(node, code);
  });
}

function missingIn(call: Call, component: Node, syntax: Syntax): MissingDependency[] {
  const [code, list] = call.arguments;
  if (!code || !isFunction(code) || list?.type !== 'ArrayExpression') return [];
  // A store or a client that is made from a first value is meant to be made once.
  if (calledNameOf(call) === 'useMemo' && list.elements.length === 0 && resultsOf(code).some(isCall))
    return [];
  const listed = new Set(usedIn(list, component, syntax));
  const open = new Map(usedIn(code, component, syntax).map((variable) => [variable, variable.name]));
  const missing: MissingDependency[] = [];
  for (const [variable, through] of open) {
    if (listed.has(variable) || FIRST_VALUE.test(variable.name)) continue;
    const value = valueOf(variable);
    // It keeps the version of another function that it was made with, and so what that one uses.
    if (value && (isFunction(value) || calledNameOf(value) === 'useCallback'))
      for (const inner of usedIn(value, component, syntax)) if (!open.has(inner)) open.set(inner, through);
    const from = originOf(variable, syntax);
    if (from)
      missing.push({ name: variable.name, through: through === variable.name ? undefined : through, from });
  }
  return missing;
}

/** `hook` names the app's hook that `code` is, where the component leaves making its value to one. */
function memosIn(code: Code, value: Node | undefined, file: OriginalFile, hook?: string): MemoReading[] {
  const { syntax } = code;
  const objects = isMemoCall(value)
    ? resultsOf(value.arguments[0] ?? value).map((it) => follow(syntax, it))
    : [value];
  const fields = objects.flatMap((object) =>
    object?.type === 'ObjectExpression'
      ? object.properties.flatMap((it) =>
          it.type === 'Property' ? [[keyOf(it), follow(syntax, it.value)] as const] : [],
        )
      : [],
  );
  const inHook = (it: MissingDependency): MissingDependency | [] =>
    !hook
      ? it
      : it.from.kind === 'state'
        ? { ...it, from: { kind: 'hook', name: hook, field: it.name } }
        : [];
  return [['', value] as const, ...fields].flatMap(([field, call]): MemoReading | [] => {
    const missing =
      isMemoCall(call) && field !== undefined ? missingIn(call, code.node, syntax).flatMap(inHook) : [];
    if (missing.length === 0) return [];
    const { location } = placeIn(file, startOf((call as Call).arguments[1]!));
    return { field: field!, hook: calledNameOf(call), source: location, missing };
  });
}

function follow(syntax: Syntax, node: Node | undefined): Node | undefined {
  return (
    node && (unwrapped(node).type === 'Identifier' ? onlyValueOf(syntax, unwrapped(node)) : unwrapped(node))
  );
}

/** For the provider's element at this place: its value and that value's fields, where they are memoised with too short a list. */
export function memosMissingAt(place: Place, files: OriginalFile[]): MemoReading[] | undefined {
  const spot = spotOf(place);
  const element = spot && elementAt(spot);
  const component = spot?.nodes.find(isFunction);
  if (!spot || !element || !component) return undefined;
  const { syntax, file } = spot;
  const value = follow(syntax, propOf(element, 'value'));
  const name = calledNameOf(value);
  const callee = isCall(value) && isHookName(name) && syntax.referenceAt(calleeOf(value))?.resolved;
  const [hook] = callee ? topFunctionsOf(syntax, callee, files) : [];
  const hookFile =
    hook && [file, ...files].find((it) => it.content.text.includes(name) && syntaxOf(it) === hook.syntax);
  const readings = hookFile
    ? resultsOf(hook.node).flatMap((result) => memosIn(hook, follow(hook.syntax, result), hookFile, name))
    : memosIn({ syntax, node: component }, value, file);
  return readings.length > 0 ? readings : undefined;
}
