import { fieldOf } from '../../values/fields.ts';
import { shapeOf } from '../../values/shape.ts';
import { propsOfElement } from '../../values/elements.ts';
import { ownerFiberOf } from '../internals/components.ts';
import { alternateOf, type Fiber, type Props, propsOf } from '../internals/fiber.ts';
import type { Instance } from '../records.ts';

const MOST_LOOKS = 60;

/** Whether the element with these props is among the children that a component was given. */
function wasGiven(wanted: Props, given: Props): boolean {
  const open = [given.children];
  for (let index = 0; index < open.length && index < MOST_LOOKS; index++) {
    const node = open[index];
    if (typeof node !== 'object' || node === null) continue;
    const props = propsOfElement(node);
    if (props === wanted) return true;
    if (props) open.push(props.children);
    else if (shapeOf(node) === 'array') {
      const length = Math.min((node as unknown[]).length, MOST_LOOKS);
      for (let item = 0; item < length; item++) open.push(fieldOf(node, item));
    }
  }
  return false;
}

/**
 * The component whose code has this element in it. That is the nearest one above, unless that only passes on
 * its children. Null for an element that was handed to the root.
 */
export function ownerOf(fiber: Fiber, nearest: Instance | null): Instance | null {
  const known = ownerFiberOf(fiber);
  let owner = nearest;
  if (known) {
    while (owner && owner.fiber !== known && owner.fiber !== alternateOf(known)) owner = owner.parent;
    if (owner) return owner;
  }
  for (owner = nearest; owner && wasGiven(propsOf(fiber), propsOf(owner.fiber));) owner = owner.parent;
  return owner;
}
