// A development build tells a profiler what it is running. The boot script uses these types.

export const ProfilerEvent = { listenerStart: 6, listenerEnd: 7 } as const;

export type Profiler = (event: number, context: unknown, callback?: unknown) => void;
export type SetProfiler = (profiler: Profiler | null) => (() => void) | undefined;

/** One copy of Angular's way to set a profiler. */
export interface ProfilerSlot {
  native: SetProfiler;
  /** What another tool set last. */
  theirs: Profiler | null;
  /** Puts ours back, after another tool's call. */
  restart?: () => void;
}

/**
 * Runs our profiler beside another tool's, until the returned function is called. Up to version 19 Angular holds
 * one profiler and the last caller wins. Later versions hold a list, which `null` empties.
 */
export function startProfiler(slot: ProfilerSlot, ours: Profiler): () => void {
  let removeFromList: (() => void) | undefined;
  slot.restart = () => {
    const { native, theirs } = slot;
    removeFromList = native(ours);
    if (removeFromList || !theirs) return;
    native((event, context, callback) => {
      ours(event, context, callback);
      theirs(event, context, callback);
    });
  };
  slot.restart();
  return () => {
    slot.restart = undefined;
    if (removeFromList) removeFromList();
    else slot.native(slot.theirs);
  };
}
