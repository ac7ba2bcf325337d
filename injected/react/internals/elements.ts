import type { SourceLocation } from '../../../src/protocol/events.ts';
import { framesOf } from '../../values/stack.ts';
import type { Fiber, Props } from './fiber.ts';

/** V8 reads the values in a `for…in` without a lookup, so counting them is the quick way to tell that none has gone. */
export function countDefined(props: Props): number {
  let count = 0;
  for (const name in props) if (props[name] !== undefined) count++;
  return count;
}

/** A prop such as `onClick`. */
export function isHandler(name: string, value: unknown): boolean {
  return typeof value === 'function' && name.startsWith('on') && name.charCodeAt(2) < 97;
}

/** Where a development build says that this fiber's element was written. */
export function whereWritten({
  _debugSource: source,
  _debugStack: stack,
}: Fiber): SourceLocation | undefined {
  if (source)
    return { url: source.fileName, line: source.lineNumber, column: source.columnNumber, mapped: true };
  // The first frame is React's own. After 10,000 elements in a second, React gives all the rest one made-up stack.
  const [first, second] = stack instanceof Error ? framesOf(stack) : [];
  return first?.name.startsWith('UnknownOwner') ? undefined : second?.location;
}

/** Where the first element that a component rendered was written, which is a place inside the component. */
export function placeInside(fiber: Fiber): SourceLocation | undefined {
  const { child } = fiber;
  const owner = child?._debugOwner;
  return owner && (owner === fiber || owner === fiber.alternate) ? whereWritten(child) : undefined;
}
