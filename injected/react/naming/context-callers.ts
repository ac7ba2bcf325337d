import { setTimer } from '../../natives.ts';
import { framesOf, type StackFrame } from '../../values/stack.ts';
import type { Context } from '../internals/contexts.ts';

/** `noteFirstUse`, its caller, our wrapper of the hook, and React's own `useContext` or `use`. */
const FRAMES_BEFORE_THE_CALLER = 4;
/** Until it is read, a stack keeps each function on it, and so the first component's state. */
const KEPT_UNREAD_MS = 2000;

const firstUses = new WeakMap<Context, { error?: Error; frames?: StackFrame[] }>();

/** Takes one stack for each context. Turning a stack into text is the slow part, so that waits until it is needed. */
export function noteFirstUse(context: Context): void {
  if (firstUses.has(context)) return;
  firstUses.set(context, { error: new Error() });
  setTimer(() => callersOf(context), KEPT_UNREAD_MS);
}

/** The function that first asked for this context, then its callers. */
export function callersOf(context: Context): StackFrame[] {
  const use = firstUses.get(context);
  if (use?.error) {
    use.frames = framesOf(use.error).slice(FRAMES_BEFORE_THE_CALLER);
    use.error = undefined;
  }
  return use?.frames ?? [];
}
