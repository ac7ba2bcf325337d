import type { Host } from '../adapter.ts';

/** Keeps one adapter's faults from the app and from the other adapters. */
export interface Fuse extends Host {
  fault?: string;
  /** What to take off, and whom to tell. */
  readonly onFault: (() => unknown)[];
}

export function createFuse(): Fuse {
  const fuse: Fuse = {
    onFault: [],
    guard:
      (entry) =>
      (...args) => {
        try {
          return fuse.fault ? undefined : entry(...args);
        } catch (error) {
          return void fuse.fail(error);
        }
      },
    fail(error) {
      if (fuse.fault) return;
      fuse.fault = 'an unknown error';
      for (const step of [(): unknown => (fuse.fault = String(error) || fuse.fault), ...fuse.onFault]) {
        try {
          step();
        } catch {
          // Already off. The remaining steps still matter.
        }
      }
    },
  };
  return fuse;
}
