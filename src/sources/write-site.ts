// What the app's code does at the line of a write.
import type { Place } from './place.ts';
import {
  calledNameOf,
  calleeOf,
  dottedNameOf,
  endOf,
  isCall,
  isFunction,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
} from './syntax/nodes.ts';
import { callAt, type Spot, spotOf } from './syntax/spot.ts';

const OUTSIDE = new Set(['document', 'window', 'localStorage', 'sessionStorage', 'Date', 'performance']);
const EFFECT = /^(?:use\w*Effect|effect)$/;

/** The name that a `for … of` or a `forEach` gives to each item. */
function itemNameOf(loop: Node): string | undefined {
  if (loop.type === 'ForOfStatement')
    return loop.left.type === 'VariableDeclaration' ? lastNameOf(loop.left.declarations[0]!.id) : undefined;
  const callback = isCall(loop) && calledNameOf(loop) === 'forEach' ? loop.arguments[0] : undefined;
  const item = callback && isFunction(callback) ? callback.params[0] : undefined;
  return item && lastNameOf(item);
}

/** A store's middleware, and the loop over a home-made store's listeners, are the app's code but only pass a write on. */
export function passesOn(place: Place): boolean {
  const spot = spotOf(place);
  const call = spot && callAt(spot);
  if (!spot || !call) return false;
  const callee = calleeOf(call);
  if (callee.type === 'Identifier')
    return callee.name === 'next' || spot.nodes.some((node) => itemNameOf(node) === callee.name);
  const item = itemNameOf(call);
  return (
    item !== undefined && nodesIn(call).some((node) => isCall(node) && dottedNameOf(calleeOf(node)) === item)
  );
}

/** `setLog((log) => …)` and `setLog([...log, line])` build on what was there. */
function buildsOnState(value: Node): boolean {
  if (value.type === 'ArrayExpression') return value.elements.some((item) => item?.type === 'SpreadElement');
  if (value.type === 'ObjectExpression') return value.properties.some(({ type }) => type === 'SpreadElement');
  return isFunction(value);
}

function readsOutside({ syntax }: Spot, node: Node): boolean {
  if (node.type === 'MemberExpression')
    return lastNameOf(node) === 'current' || dottedNameOf(node) === 'Math.random';
  if (node.type !== 'Identifier') return node.type === 'NewExpression';
  return OUTSIDE.has(node.name) && syntax.referenceAt(node)?.resolved === null;
}

/** Whether what an effect writes here may come from more than the props and the state. */
export function hasOtherInputs(place: Place): boolean {
  const spot = spotOf(place);
  if (!spot) return false;
  const call = callAt(spot);
  if (call?.arguments[0] && buildsOnState(call.arguments[0])) return true;
  const effect = spot.nodes.find((node) => EFFECT.test(calledNameOf(node))) ?? spot.nodes.find(isFunction);
  const write = call ?? spot.nodes.find(({ type }) => type === 'ExpressionStatement');
  const end = write ? endOf(write) : spot.offset;
  return !!effect && nodesIn(effect).some((node) => startOf(node) < end && readsOutside(spot, node));
}
