import { fieldOf } from '../../values/fields.ts';
import { shapeOf } from '../../values/shape.ts';
import type { Fiber, Props } from '../internals.ts';
import { propsOfElement } from '../same-data.ts';
import type { Instance } from './instances.ts';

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
export function writerOf(fiber: Fiber, nearest: Instance | null): Instance | null {
  const owner = fiber._debugOwner;
  let writer = nearest;
  if (owner) {
    while (writer && writer.fiber !== owner && writer.fiber !== owner.alternate) writer = writer.parent;
    if (writer) return writer;
  }
  for (writer = nearest; writer && wasGiven(fiber.memoizedProps, writer.fiber.memoizedProps);)
    writer = writer.parent;
  return writer;
}
