// Which of the props that a React component writes cannot simply be put in `useCallback` or `useMemo`.
import type { UnsafeProp } from '../../protocol/events.ts';
import type { OriginalFile } from '../place.ts';
import { isFunction, isInside, lastNameOf, type Node, unwrapped } from './nodes.ts';
import { type Code, type Syntax, valueOf, type Variable } from './syntax.ts';
import { changesInPlace, isAssigned, isCalled, isHookName, isLocal, topFunctionsOf } from './variables.ts';

const LOOPS = ['ForStatement', 'ForInStatement', 'ForOfStatement', 'WhileStatement', 'DoWhileStatement'];
const LOOP_METHODS = 'map flatMap forEach reduce from filter find findIndex some every sort times'.split(' ');
const LITERALS = ['ObjectExpression', 'ArrayExpression', 'NewExpression'];
const MADE_ANEW = [...LITERALS, 'CallExpression', 'JSXElement', 'ConditionalExpression', 'LogicalExpression'];

/** The name of the function that this one is handed to. */
function takerOf(syntax: Syntax, code: Node): string {
  const call = syntax.parentOf(code);
  return (call?.type === 'CallExpression' && lastNameOf(call.callee)) || '';
}

/** Whether the node runs while `render` does, and not later as a handler or an effect does. */
function runsDuring(syntax: Syntax, node: Node, render: Node, asked = new Set<Node>()): boolean {
  const around = syntax.ancestorsOf(node).find(isFunction);
  if (!around || around === render) return around === render;
  if (asked.has(around)) return true;
  asked.add(around);
  if ([...LOOP_METHODS, 'useMemo'].includes(takerOf(syntax, around)) || isCalled(syntax, around))
    return runsDuring(syntax, around, render, asked);
  const declaration = around.type === 'FunctionDeclaration' ? around : syntax.parentOf(around)!;
  const uses = syntax.variablesDeclaredBy(declaration)[0]?.references.filter(({ init }) => !init) ?? [];
  return (
    uses.length > 0 &&
    uses.every(({ identifier }) => {
      const use = identifier as Node;
      return (
        (isCalled(syntax, use) || LOOP_METHODS.includes(takerOf(syntax, use))) &&
        runsDuring(syntax, use, render, asked)
      );
    })
  );
}

/** Each render has its own, so a handler that is kept from an earlier render would use another than the others do. */
function isWrittenAfterRender({ syntax, node: render }: Code, variable: Variable): boolean {
  const [name] = variable.identifiers;
  if (!name || !runsDuring(syntax, name as Node, render)) return false;
  const isMadeHere = LITERALS.includes(valueOf(variable)?.type ?? '');
  return variable.references.some(
    (reference) =>
      (isAssigned(syntax, reference) || (isMadeHere && changesInPlace(syntax, reference))) &&
      !runsDuring(syntax, reference.identifier as Node, render),
  );
}

/** Follows a value through the functions that it names, and through the app's hooks that gave them. */
function renderVariablesOf(value: Node, component: Code, files: OriginalFile[]): string[] {
  const names: string[] = [];
  const seen = new Set<Variable>();
  const open = [{ node: value, render: component }];
  for (const { node, render } of open) {
    for (const { resolved: variable } of render.syntax.referencesIn(node)) {
      if (!variable || seen.has(variable)) continue;
      seen.add(variable);
      const next = valueOf(variable);
      if (isLocal(variable)) {
        if (isWrittenAfterRender(render, variable)) names.push(variable.name);
        if (next && isInside(next, render.node)) open.push({ node: next, render });
      } else if (isHookName(variable.name)) {
        for (const hook of topFunctionsOf(render.syntax, variable, files))
          open.push({ node: hook.node, render: hook });
      }
    }
  }
  return names;
}

/** Where the value is made, if no hook can be called there. */
function placeWithNoHooks(value: Node, { syntax, node: render }: Code): UnsafeProp['madeIn'] {
  const variable = syntax.referenceAt(value)?.resolved;
  const made = variable ? isLocal(variable) && valueOf(variable) : value;
  if (!made || !(isFunction(made) || MADE_ANEW.includes(made.type))) return undefined;
  const around = syntax.ancestorsOf(made).filter((node) => !isInside(render, node));
  if (
    around.some(
      (node) =>
        LOOPS.includes(node.type) || (isFunction(node) && LOOP_METHODS.includes(takerOf(syntax, node))),
    )
  )
    return 'loop';
  return around.some(isFunction) ? 'callback' : undefined;
}

/** A JSX attribute, or a function in an object, which may be spread over an element. */
function propAt(node: Node): [name: string, value: Node] | undefined {
  if (node.type === 'JSXAttribute' && node.value?.expression && typeof node.name.name === 'string')
    return [node.name.name, unwrapped(node.value.expression)];
  const name = node.type === 'Property' && isFunction(node.value) && lastNameOf(node.key);
  return name ? [name, node.value] : undefined;
}

/** `nodes` are all of the component's code. */
export function unsafePropsOf(nodes: Node[], component: Code, files: OriginalFile[]): UnsafeProp[] {
  const props = new Map<string, UnsafeProp>();
  for (const each of nodes) {
    const [name, value] = propAt(each) ?? [];
    if (name === undefined || !value || name === 'key') continue;
    const earlier = props.get(name);
    const madeIn = earlier?.madeIn ?? placeWithNoHooks(value, component);
    const variables = [
      ...new Set([...(earlier?.variables ?? []), ...renderVariablesOf(value, component, files)]),
    ];
    if (madeIn || variables.length > 0) props.set(name, { name, madeIn, variables });
  }
  return [...props.values()];
}
