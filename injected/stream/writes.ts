import type { Write } from '../../src/protocol/events.ts';
import { currentEvent } from '../natives.ts';
import { Stacks, stackToSend } from './stacks.ts';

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

/** Gives the id of the consumer whose effect ran. A component that is mounting has none until its commit is walked. */
export type EffectOwner = () => number | undefined;

/** A write as the page holds it, from the call until its change is reported. */
export interface HeldWrite extends Pick<Write, 'during' | 'event' | 'unknownReason' | 'follows' | 'byUser'> {
  /** It changes no provider, and was taken only to explain a render. */
  isForDetails?: boolean;
  effectOf?: EffectOwner | number | undefined;
  error?: Error;
  stack?: Write['stack'];
  /** Set while a path is watched for a break. */
  task?: ConsoleTask;
  hasPaused?: boolean;
}

/** A write, and which of a change's paths it explains if not all. */
export type PathsWrite = Pick<Write, 'pathIndexes' | 'follows'> & { write: HeldWrite };

export const userWrite = (): HeldWrite => ({ byUser: true, unknownReason: 'You set it in the panel.' });

export const unknownWrite = (unknownReason: string): PathsWrite[] => [{ write: { unknownReason } }];

/** Notes where and when each write is made. */
export class Writes {
  /** Set while the debugger may have to show a write after it has returned. */
  createsTasks = false;
  /** Set while a value is being set from the panel. */
  isByUser = false;
  private readonly stacks: Stacks;
  /** These have an allowance of their own, so that they leave the providers' writes theirs. */
  private readonly detailStacks: Stacks;
  private readonly lastByProvider = new Map<number, PathsWrite[]>();

  constructor(
    nextId: () => number,
    private readonly gap: (code: string, message: string) => void,
  ) {
    this.stacks = new Stacks(nextId);
    this.detailStacks = new Stacks(nextId);
  }

  /** Call it inside the app's write. With no `during`, the write is a handler's if an event is being handled. */
  capture(frames: number, during?: Write['during'] | 'unknown', isForDetails = false): HeldWrite {
    if (this.isByUser) return userWrite();
    // Up to React 18, a development build calls a handler inside an event of its own, such as `react-click`.
    const event =
      during === undefined || during === 'handler' ? runningEvent()?.type.replace(/^react-/, '') : undefined;
    const write: HeldWrite = {
      during: during === 'unknown' ? undefined : (during ?? (event ? 'handler' : 'timer')),
      event,
      isForDetails,
    };
    write.error = (isForDetails ? this.detailStacks : this.stacks).capture(frames);
    if (!write.error) write.unknownReason = TOO_MANY_WRITES;
    if (this.createsTasks)
      write.task = (console as { createTask?(name: string): ConsoleTask }).createTask?.('The write');
    return write;
  }

  /** Turning a stack into text is the slow part, so it waits until the write is known to matter. */
  stackIdOf(write: HeldWrite): number | undefined {
    const { error } = write;
    if (!error) return write.stack?.id;
    write.error = undefined;
    write.stack = this.stacks.read(error);
    return write.stack.id;
  }

  /** For the provider's change event. A line that wrote many times is listed once. */
  describe(provider: number, writes: PathsWrite[]): Write[] {
    this.lastByProvider.set(provider, writes);
    const described = new Map<string, Write>();
    for (const { write, pathIndexes, follows } of writes) {
      const { during, event, unknownReason, byUser } = write;
      const id = this.stackIdOf(write);
      // The write is kept until the provider's next change, and the function would keep a component alive.
      const effectOf = (write.effectOf =
        typeof write.effectOf === 'function' ? write.effectOf() : write.effectOf);
      const key = `${id ?? unknownReason} ${pathIndexes?.join()}`;
      if (described.has(key)) continue;
      const stack = stackToSend(write.stack);
      described.set(key, { stack, during, event, unknownReason, byUser, pathIndexes, follows, effectOf });
      // A UI kit's effects set state by the hundred as a page mounts. Those changes have their reason, and no gap.
      if (unknownReason === TOO_MANY_WRITES && (during === 'handler' || during === 'timer'))
        this.gap(
          'writers-capped',
          'Some writes came in a burst too large to take a stack for each, so their writers are unknown. All changes are still counted.',
        );
    }
    return [...described.values()];
  }

  /** For a write that changes no provider. A line that wrote many times is listed once. */
  toSend(writes: HeldWrite[]): Write[] {
    const distinct = new Map(writes.map((write) => [this.stackIdOf(write) ?? write.unknownReason, write]));
    return [...distinct.values()].map(({ stack, during, event, unknownReason, byUser }) => ({
      stack: stackToSend(stack),
      during,
      event,
      unknownReason,
      byUser,
    }));
  }

  /** The writes behind a provider's last change, for a change that was computed from it. */
  behind(provider: number): PathsWrite[] {
    return this.lastByProvider.get(provider)?.map(({ write }) => ({ write })) ?? [];
  }

  endBatch(): void {
    this.stacks.endBatch();
    this.detailStacks.endBatch();
  }

  forget(provider: number): void {
    this.lastByProvider.delete(provider);
  }
}
