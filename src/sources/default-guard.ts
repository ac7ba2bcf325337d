import type { Place } from './place.ts';
import { calledNameOf, calleeOf, type Node, unwrapped } from './syntax/nodes.ts';
import { callAt, spotOf } from './syntax/spot.ts';
import type { Syntax } from './syntax/syntax.ts';

const TESTS = new Set(['!', 'typeof', '==', '===', '!=', '!==', 'instanceof']);

/** Whether the code around this value asks if it is empty, or does no harm if it is. */
function isGuarded(syntax: Syntax, value: Node): boolean {
  const parent = syntax.parentOf(value);
  if (!parent) return false;
  if ('test' in parent) return !!parent.test && unwrapped(parent.test) === value;
  if (parent.type === 'UnaryExpression' || parent.type === 'BinaryExpression')
    return TESTS.has(parent.operator);
  if (parent.type === 'LogicalExpression')
    return unwrapped(parent.left) === value || isGuarded(syntax, parent);
  if (parent.type === 'MemberExpression') return parent.optional && unwrapped(parent.object) === value;
  if (parent.type === 'CallExpression')
    return calleeOf(parent) === value ? parent.optional : calledNameOf(parent) === 'Boolean';
  return parent.type === 'SpreadElement' || parent.type === 'JSXSpreadAttribute';
}

function variableTaking(parent: Node | undefined): Node | undefined {
  if (parent?.type === 'VariableDeclarator') return parent.id;
  return parent?.type === 'AssignmentExpression' ? parent.left : undefined;
}

/** Whether the code that calls `useContext` at this place is ready for an empty value. Undefined if it cannot be read. */
export function guardsAgainstEmpty(place: Place): boolean | undefined {
  const spot = spotOf(place);
  const call = spot && callAt(spot);
  if (!spot || !call) return undefined;
  const { syntax } = spot;
  const parent = syntax.parentOf(call);
  // A hook that only returns the value leaves the test to its callers, and they did not fail.
  if (parent?.type === 'ReturnStatement' || parent?.type === 'ArrowFunctionExpression') return true;
  const variable = variableTaking(parent);
  const uses = (variable && syntax.referenceAt(variable)?.resolved?.references) ?? [];
  return [call, ...uses.map(({ identifier }) => identifier as Node)].some((use) => isGuarded(syntax, use));
}
