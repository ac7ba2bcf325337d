// Wrapping a `setState` would change its identity. But from React 17, each update marks its root while it is
// being made, and that can be watched. A lane is one bit, which stands for a priority.
import { isObject } from '../../values/shape.ts';
import { keepFast } from '../../wrappers/keep-fast.ts';
import type { Fiber } from './fiber.ts';
import { firstHookOf } from './hooks.ts';
import type { FiberRoot } from './renderer.ts';

const { defineProperty, deleteProperty, get } = Reflect;

interface Update {
  hasEagerState?: boolean;
  /** `hasEagerState` in 17. */
  eagerReducer?: unknown;
  eagerState: unknown;
}

/** The waiting updates of one `useState` or `useReducer`. */
export interface UpdateQueue {
  pending: Update | null;
  /** Where 18 puts an update at first. */
  interleaved?: Update | null;
  lastRenderedState: unknown;
}

/** Neither may throw. */
export interface UpdateListener {
  /** Its lane is one of `lanes`. Development and profiling builds from 18 on say which fiber it is for. */
  scheduled(lanes: number, fiber?: Fiber): void;
  /** A commit begins, and leaves these lanes for later. If it ends none, it has just passed for an update. */
  finished(remainingLanes: number, passedForUpdate: boolean): void;
  /** React is rendering. It then names no fiber, whatever the build. */
  isRendering(): boolean;
}

/** Returns the function that puts the plain field back. */
export function watchField<Value>(
  object: object,
  key: string,
  written: (next: Value, before: Value) => void,
  read?: () => void,
): () => void {
  let value = get(object, key) as Value;
  defineProperty(object, key, {
    get: () => (read?.(), value),
    set(next: Value) {
      const before = value;
      written((value = next), before);
    },
  });
  return () => {
    defineProperty(object, key, { value, writable: true });
    keepFast(object);
  };
}

/** Returns the function that stops watching, or undefined for React 16. */
export function watchUpdates(root: FiberRoot, listener: UpdateListener): (() => void) | undefined {
  if (typeof Reflect.getOwnPropertyDescriptor(root, 'pendingLanes')?.value !== 'number') return undefined;
  const fibersByLane = (get(root, 'pendingUpdatersLaneMap') ?? []) as Set<Fiber>[];
  /** Set from a write of `pendingLanes` until its next read. What React does in between says what the write was for. */
  let written: 'reported' | 'awaits fiber' | 'fewer lanes' | undefined;
  const stops = [
    watchField<number>(
      root,
      'pendingLanes',
      (next, before) => {
        const awaitsFiber = fibersByLane.length > 0 && !listener.isRendering();
        if ((before & ~next) !== 0) written = 'fewer lanes';
        else if (awaitsFiber) written = 'awaits fiber';
        else {
          listener.scheduled(next & ~before || next);
          written = 'reported';
        }
      },
      () => (written = undefined),
    ),
    // Only a commit writes this straight after `pendingLanes`.
    watchField<number>(root, 'expiredLanes', () => {
      const passedForUpdate = written === 'reported';
      if (written) listener.finished(get(root, 'pendingLanes') as number, passedForUpdate);
    }),
    ...fibersByLane.map((fibers, index) => {
      function add(this: Set<Fiber>, fiber: Fiber): unknown {
        if (written === 'awaits fiber') listener.scheduled(1 << index, fiber);
        written = undefined;
        return Set.prototype.add.call(this, fiber);
      }
      defineProperty(fibers, 'add', { value: add, configurable: true, writable: true });
      return () => deleteProperty(fibers, 'add');
    }),
  ];
  keepFast(root);
  return () => stops.forEach((stop) => stop());
}

/** The lanes of the updates that wait for this fiber. */
export const lanesOf = (fiber: Fiber): number => fiber.lanes ?? 0;

export function updateQueuesOf(fiber: Fiber): UpdateQueue[] {
  const queues: UpdateQueue[] = [];
  for (let hook = firstHookOf(fiber); hook; hook = hook.next)
    if (hook.queue && 'lastRenderedState' in hook.queue) queues.push(hook.queue as UpdateQueue);
  return queues;
}

/** React queues an update that leaves the state as it is, but does not mark the root for it. */
function schedulesRender(update: Update | null | undefined, queue: UpdateQueue): update is Update {
  if (!isObject(update)) return false;
  const isEager = update.hasEagerState ?? Boolean(update.eagerReducer);
  return !isEager || !Object.is(update.eagerState, queue.lastRenderedState);
}

/** Up to 18 an update is in its queue by the time that the root is marked. */
export function newestUpdateOf(queue: UpdateQueue): object | undefined {
  const update = queue.interleaved ?? queue.pending;
  return schedulesRender(update, queue) ? update : undefined;
}

/** From 19 it gets there only as the render begins, in the order of the calls. Returns the function that stops. */
export function watchQueue(queue: UpdateQueue, added: (queue: UpdateQueue) => void): () => void {
  return watchField<Update | null>(queue, 'pending', (update) => {
    if (schedulesRender(update, queue)) added(queue);
  });
}
