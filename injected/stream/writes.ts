import type { Write } from '../../src/protocol/events.ts';
import { currentEvent, now } from '../natives.ts';
import { captureStack } from '../values/capture-stack.ts';
import { framesOf, textOfStack } from '../values/stack.ts';

/** A stack takes about 0.1 ms, so a page that writes all the time pays a hundredth of its time for them. */
const MOST_STACKS = 500;
const STACKS_PER_SECOND = 100;
const MOST_KNOWN_STACKS = 2000;
const OF_AN_EXTENSION = /^[a-z]+-extension:/;

export const TOO_MANY_WRITES = 'It was part of a burst of writes, and only the first ones get a stack.';

/** The event whose listener is running. React's scheduler runs its work as the message of a port, which is none. */
export function runningEvent(): Event | undefined {
  const event = currentEvent();
  return event?.target instanceof MessagePort ? undefined : event;
}

/** Chrome shows the stack on which a task was created beneath the one on which it is run. */
interface ConsoleTask {
  run(work: () => void): void;
}

/** A write as the page holds it, from the call until its change is reported. */
export interface HeldWrite extends Pick<Write, 'during' | 'event' | 'unknownReason' | 'follows'> {
  error?: Error;
  stack?: Write['stack'];
  /** Set while a path is watched for a break. */
  task?: ConsoleTask;
  hasPaused?: boolean;
}

/** A write, and which of a change's paths it explains if not all. */
export type PathsWrite = Pick<Write, 'pathIndexes' | 'follows'> & { write: HeldWrite };

export const unknownWrite = (unknownReason: string): PathsWrite[] => [{ write: { unknownReason } }];

/** Takes the stack of each write, and gives equal stacks one id. */
export class Writes {
  /** Set while the debugger may have to show a write after it has returned. */
  createsTasks = false;
  private readonly stacks = new Map<string, NonNullable<Write['stack']>>();
  private readonly lastByProvider = new Map<number, PathsWrite[]>();
  private allowance = MOST_STACKS;
  private allowedAt = now();
  private isNewBatch = false;

  constructor(
    private readonly nextId: () => number,
    private readonly gap: (code: string, message: string) => void,
  ) {}

  /** Call it inside the app's write. With no `during`, the write is a handler's if an event is being handled. */
  capture(frames: number, during?: Write['during'] | 'unknown'): HeldWrite {
    const event = during === undefined || during === 'handler' ? runningEvent()?.type : undefined;
    const write: HeldWrite = {
      during: during === 'unknown' ? undefined : (during ?? (event ? 'handler' : 'timer')),
      event,
    };
    if (this.mayTakeStack()) write.error = captureStack(frames);
    else write.unknownReason = TOO_MANY_WRITES;
    if (this.createsTasks)
      write.task = (console as { createTask?(name: string): ConsoleTask }).createTask?.('The write');
    return write;
  }

  /** Turning a stack into text is the slow part, so it waits until the write is known to matter. */
  stackIdOf(write: HeldWrite): number | undefined {
    const { error } = write;
    if (!error) return write.stack?.id;
    const text = textOfStack(error);
    if (this.stacks.size >= MOST_KNOWN_STACKS) this.stacks.clear();
    write.error = undefined;
    write.stack = this.stacks.get(text);
    if (!write.stack)
      this.stacks.set(text, (write.stack = { id: this.nextId(), frames: framesOutside(error) }));
    return write.stack.id;
  }

  /** For the provider's change event. A line that wrote many times is listed once. */
  describe(provider: number, writes: PathsWrite[]): Write[] {
    this.lastByProvider.set(provider, writes);
    const described = new Map<string, Write>();
    for (const { write, pathIndexes, follows } of writes) {
      const { during, event, unknownReason } = write;
      const id = this.stackIdOf(write);
      const key = `${id ?? unknownReason} ${pathIndexes?.join()}`;
      if (described.has(key)) continue;
      const stack = write.stack && { ...write.stack };
      if (write.stack) write.stack.frames = undefined;
      described.set(key, { stack, during, event, unknownReason, pathIndexes, follows });
      // A UI kit's effects set state by the hundred as a page mounts. Those changes have their reason, and no gap.
      if (unknownReason === TOO_MANY_WRITES && (during === 'handler' || during === 'timer'))
        this.gap(
          'writers-capped',
          'Some writes came in a burst too large to take a stack for each, so their writers are unknown. All changes are still counted.',
        );
    }
    return [...described.values()];
  }

  /** The writes behind a provider's last change, for a change that was computed from it. */
  behind(provider: number): PathsWrite[] {
    return this.lastByProvider.get(provider)?.map(({ write }) => ({ write })) ?? [];
  }

  endBatch(): void {
    this.isNewBatch = true;
  }

  forget(provider: number): void {
    this.lastByProvider.delete(provider);
  }

  private mayTakeStack(): boolean {
    if (this.isNewBatch) {
      const time = now();
      const earned = ((time - this.allowedAt) / 1000) * STACKS_PER_SECOND;
      this.allowance = Math.min(MOST_STACKS, this.allowance + earned);
      this.allowedAt = time;
      this.isNewBatch = false;
    }
    if (this.allowance < 1) return false;
    this.allowance--;
    return true;
  }
}

/** The frames that are neither ours nor the browser's own. */
function framesOutside(error: Error): NonNullable<Write['stack']>['frames'] {
  const frames = framesOf(error);
  const ours = frames[0]?.location?.url;
  return frames.flatMap(({ name, location }) =>
    location && location.url !== ours && !OF_AN_EXTENSION.test(location.url) ? { name, ...location } : [],
  );
}
