import type { Stream } from '../../stream/stream.ts';
import { fieldOf } from '../../values/fields.ts';
import { classStateOf } from '../internals/components.ts';
import { childOf, type Fiber, flagsBeneath, flagsOf, isClass, siblingOf } from '../internals/fiber.ts';
import {
  containerOf,
  type FiberRoot,
  isEmpty,
  rootFiberOf,
  type VersionFlags,
} from '../internals/renderer.ts';
import { outermostElements } from '../tree/instances.ts';

/** Next.js throws to redirect and to show its "not found" page, and its boundaries keep that in these states. */
const NAVIGATIONS = ['redirect', 'triggeredStatus', 'notFoundTriggered'];

/** The outermost error boundary that caught something in this commit. Before React 18, nothing leads to it. */
function boundaryIn(top: Fiber, caught: number): Fiber | undefined {
  const open = [top];
  for (let fiber = open.pop(); fiber; fiber = open.pop()) {
    if (isClass(fiber) && flagsOf(fiber) & caught) return fiber;
    if (!((flagsBeneath(fiber) ?? 0) & caught)) continue;
    for (let child = childOf(fiber); child; child = siblingOf(child)) open.push(child);
  }
  return undefined;
}

function holdsWholePage(boundary: Fiber, root: FiberRoot): boolean {
  const lengthOf = (node: unknown): number =>
    node instanceof HTMLElement ? node.innerText.replace(/\s/g, '').length : 0;
  const container = containerOf(root);
  const own = outermostElements(boundary).reduce((sum, element) => sum + lengthOf(element), 0);
  return own >= lengthOf(container instanceof Document ? container.body : container);
}

/** Says so if an error has taken the whole app off the page. One that a part of the page handles is no crash. */
export function reportCrash(stream: Stream, root: FiberRoot, { caught }: VersionFlags): void {
  const top = rootFiberOf(root);
  if (isEmpty(root)) {
    if (flagsOf(top) & caught)
      stream.crashed('No error boundary caught an error, so React emptied the page.');
    return;
  }
  const boundary = (flagsBeneath(top) ?? 0) & caught ? boundaryIn(top, caught) : undefined;
  if (!boundary || NAVIGATIONS.some((name) => fieldOf(classStateOf(boundary), name))) return;
  if (holdsWholePage(boundary, root)) stream.crashed('An error boundary took the place of the whole page.');
}
