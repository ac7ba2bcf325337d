// The fields of a context's value, as its provider writes them. A recording shows only those that were read.
import type { Place } from '../place.ts';
import {
  calledNameOf,
  dottedNameOf,
  isCall,
  isFunction,
  keyOf,
  type Node,
  nodesIn,
  unwrapped,
} from './nodes.ts';
import { elementAt, elementsIn, propOf, spotOf } from './spot.ts';
import { type Syntax, valueOf } from './syntax.ts';
import { changesInPlace, isAssigned } from './variables.ts';

/** The expressions that a function can return. A bare `return` stands for itself. */
export function resultsOf(code: Node): Node[] {
  if (!isFunction(code)) return [];
  if (code.body.type !== 'BlockStatement') return [code.body];
  return nodesIn(code.body, isFunction).flatMap((node) =>
    node.type === 'ReturnStatement' ? (node.argument ?? node) : [],
  );
}

/** The one value that a variable ever has. */
export function onlyValueOf(syntax: Syntax, identifier: Node): Node | undefined {
  const variable = syntax.referenceAt(identifier)?.resolved;
  const [definition] = variable?.defs ?? [];
  // A variable in a pattern has only a part of the value.
  if (!variable || definition?.type !== 'Variable' || definition.node.id.type !== 'Identifier')
    return undefined;
  const isChanged = variable.references.some(
    (reference) => !reference.init && (isAssigned(syntax, reference) || changesInPlace(syntax, reference)),
  );
  return isChanged ? undefined : valueOf(variable);
}

/** Undefined unless every list is known, since a part of the fields would pass for all of them. */
function union(lists: (string[] | undefined)[]): string[] | undefined {
  return lists.every((list) => list !== undefined) ? [...new Set(lists.flat())] : undefined;
}

function fieldsOf(syntax: Syntax, value: Node | undefined, followed: Node[]): string[] | undefined {
  if (!value || followed.includes(value)) return undefined;
  const node = unwrapped(value);
  const follow = (next: Node | undefined): string[] | undefined =>
    fieldsOf(syntax, next, [...followed, value]);
  if (node.type === 'Identifier') return follow(onlyValueOf(syntax, node));
  if (node.type === 'ConditionalExpression') return union([node.consequent, node.alternate].map(follow));
  if (isCall(node) && calledNameOf(node) === 'useMemo') {
    const results = node.arguments.slice(0, 1).flatMap(resultsOf);
    return results.length > 0 ? union(results.map(follow)) : undefined;
  }
  if (node.type !== 'ObjectExpression') return undefined;
  return union(
    node.properties.map((property) => {
      if (property.type !== 'Property') return follow(property.argument);
      const key = keyOf(property);
      return key === undefined ? undefined : [key];
    }),
  );
}

/** All fields of the `value` of the provider's element at this place. Undefined where the code does not show them all. */
export function providedFieldsAt(place: Place): string[] | undefined {
  const spot = spotOf(place);
  const element = spot && elementAt(spot);
  if (!spot || !element) return undefined;
  // One answer serves all of a component's providers of a context, so their elements must agree.
  const twins = elementsIn(spot.nodes.at(-1)!).filter(
    ({ type }) => dottedNameOf(type) === dottedNameOf(element.type),
  );
  const lists = [element, ...twins].map((each) => fieldsOf(spot.syntax, propOf(each, 'value'), []));
  const fields = union(lists);
  return lists.every((list) => list?.length === fields?.length) ? fields : undefined;
}
