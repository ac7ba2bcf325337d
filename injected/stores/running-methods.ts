import { captureStack } from '../values/capture-stack.ts';
import { framesOf } from '../values/stack.ts';

/**
 * The names of the functions that are running, innermost first. A wrapper would change the identity of a store's
 * method, so the stack says which one is writing.
 */
export function runningMethods(frames: number): string[] {
  return framesOf(captureStack(frames)).map(({ name }) => name);
}
