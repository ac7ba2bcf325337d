import { ReadLog } from '../../reads/read-log.ts';
import { detachFromFiber } from '../internals/contexts.ts';
import type { Fiber } from '../internals/fiber.ts';
import type { Instance } from '../records.ts';

/**
 * Stands for the component of one render, before we know which it is. A production build does not say which
 * fiber is rendering, so this is attached to that fiber, where the commit finds it. If React throws the render
 * away, this goes with it.
 */
export class PendingInstance {
  /** For a class or a `Consumer`: what was read once it had got its value. */
  readLog: ReadLog | undefined;
  instance: Instance | undefined;
  private waiting: ((instance: Instance) => void)[] | undefined;

  whenKnown(use: (instance: Instance) => void): void {
    if (this.instance) use(this.instance);
    else (this.waiting ??= []).push(use);
  }

  resolve(instance: Instance): void {
    const { waiting } = this;
    this.instance = instance;
    this.waiting = undefined;
    if (waiting) for (const use of waiting) use(instance);
  }
}

/** What was attached to one fiber while it rendered. */
export interface Attachments {
  readLog: ReadLog | undefined;
  pending: PendingInstance[];
}

const NONE: PendingInstance[] = [];
const taken: Attachments = { readLog: undefined, pending: NONE };

function take(attachment: object): boolean {
  if (attachment instanceof ReadLog) taken.readLog = attachment;
  else if (!(attachment instanceof PendingInstance)) return false;
  else if (taken.pending === NONE) taken.pending = [attachment];
  else taken.pending.push(attachment);
  return true;
}

/** This runs for every render, so it fills and returns the same object each time. */
export function takeAttachments(fiber: Fiber): Attachments {
  forgetAttachments();
  detachFromFiber(fiber, take);
  return taken;
}

export function forgetAttachments(): void {
  taken.readLog = undefined;
  taken.pending = NONE;
}
