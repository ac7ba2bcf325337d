import type { Stack, WriteFrame } from '../../src/protocol/events.ts';
import { now } from '../natives.ts';
import { captureStack } from '../values/capture-stack.ts';
import { framesOf, textOfStack } from '../values/stack.ts';

/** A stack takes about 0.1 ms, so a page that asks all the time pays a hundredth of its time for them. */
const MOST_STACKS = 500;
const STACKS_PER_SECOND = 100;
const MOST_KNOWN_STACKS = 2000;
const OF_AN_EXTENSION = /^[a-z]+-extension:/;

/** Takes stacks within an allowance, and gives equal stacks one id. */
export class Stacks {
  private readonly byText = new Map<string, Stack>();
  private allowance = MOST_STACKS;
  private allowedAt = now();
  private isNewBatch = false;

  constructor(private readonly nextId: () => number) {}

  /** Undefined once the allowance is used up. */
  capture(frames: number): Error | undefined {
    if (this.isNewBatch) {
      const time = now();
      const earned = ((time - this.allowedAt) / 1000) * STACKS_PER_SECOND;
      this.allowance = Math.min(MOST_STACKS, this.allowance + earned);
      this.allowedAt = time;
      this.isNewBatch = false;
    }
    if (this.allowance < 1) return undefined;
    this.allowance--;
    return captureStack(frames + 1);
  }

  /** This is the slow part. Until it is done, though, the error keeps alive each `this` on its stack. */
  read(error: Error): Stack {
    const text = textOfStack(error);
    if (this.byText.size >= MOST_KNOWN_STACKS) this.byText.clear();
    let stack = this.byText.get(text);
    if (!stack) this.byText.set(text, (stack = { id: this.nextId(), frames: framesOutside(error) }));
    return stack;
  }

  endBatch(): void {
    this.isNewBatch = true;
  }
}

/** A copy for an event. Only the first copy has the frames. */
export function stackToSend(stack: Stack | undefined): Stack | undefined {
  if (!stack) return undefined;
  const copy = { ...stack };
  stack.frames = undefined;
  return copy;
}

/** The frames that are neither ours nor the browser's own. */
export function framesOutside(error: Error): WriteFrame[] {
  const frames = framesOf(error);
  const ours = frames[0]?.location?.url;
  return frames.flatMap(({ name, location }) =>
    location && location.url !== ours && !OF_AN_EXTENSION.test(location.url) ? { name, ...location } : [],
  );
}
