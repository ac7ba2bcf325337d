import type { SourceLocation } from '../../../src/protocol/events.ts';
import { captureStack } from '../../values/capture-stack.ts';
import { isObject } from '../../values/shape.ts';
import { framesOf } from '../../values/stack.ts';
import { type Consumer, isLibrary } from '../records/entities.ts';

const MOST_FRAMES = 8;
/** Each row of a list subscribes on the same lines, so the first few show them all. */
const STACKS_PER_CLASS = 200;

/** Finds the line on which the app calls `subscribe`. */
export class SubscribeSites {
  private readonly taken = new WeakMap<object, number>();

  /** The stack is read only later, because that is slow and most subscriptions reach no provider. */
  stackFor({ definition, provider }: Consumer): Error | undefined {
    const whose = definition ?? provider;
    if (!whose || isLibrary(whose)) return undefined;
    // A service in a component's `providers` has a provider for each instance, but one token.
    const key = definition ?? (isObject(provider!.token) ? provider!.token : whose);
    const taken = this.taken.get(key) ?? 0;
    if (taken >= STACKS_PER_CLASS) return undefined;
    this.taken.set(key, taken + 1);
    return captureStack(MOST_FRAMES);
  }
}

/** The first frame that is neither ours nor a subclass's own `subscribe`, such as an `EventEmitter`'s. */
export function callerIn(stack: Error): SourceLocation | undefined {
  const frames = framesOf(stack);
  const ours = frames[0]?.location?.url;
  return frames.find(({ name, location }) => location && location.url !== ours && name !== 'subscribe')
    ?.location;
}
