import type { AppEvent } from '../../../src/protocol/events.ts';
import { watchMethod } from '../../wrappers/watch-method.ts';
import type { Fiber } from './fiber.ts';

/** What a renderer, such as react-dom, hands to the global hook. */
export interface Renderer {
  version?: string;
  reconcilerVersion?: string;
  bundleType?: number;
  currentDispatcherRef?: object;
  overrideHookState?: ((fiber: Fiber, position: number, path: string[], value: unknown) => void) | null;
  getCurrentFiber?: (() => Fiber | null) | null;
}

export interface FiberRoot {
  current: Fiber;
  containerInfo: unknown;
}

/** The bits whose values differ between versions. */
export interface VersionFlags {
  /** An effect's tag has one of these bits when the effect is going to run. */
  effectRuns: number;
  /** The bit of an effect's tag for `useInsertionEffect`. */
  insertion: number;
  /** The bits of an effect's tag for `useLayoutEffect` and `useEffect`. */
  layout: number;
  passive: number;
  /** The fiber flags for layout and passive effects. */
  runsEffects: number;
  /** The fiber flag for a new ref. */
  ref: number;
  /** The fiber flag for a `setState` callback. */
  callback: number;
  /** The fiber flag for having caught an error or a promise. */
  caught: number;
  /** The fiber mode in which React times renders. */
  timed: number;
  /** An update is put in its hook's queue by the call that makes it. */
  queuesUpdatesAtOnce: boolean;
  /** A fiber that is removed is emptied before the commit is reported. */
  clearsAtOnce: boolean;
}

export function versionFlagsOf(renderer: Renderer): VersionFlags {
  const version = renderer.reconcilerVersion ?? renderer.version ?? '19';
  const [major = 19, minor = 0] = version.split('.').map(Number);
  const queuesUpdatesAtOnce = major < 19;
  if (major >= 18)
    return {
      effectRuns: 1,
      insertion: 2,
      layout: 4,
      passive: 8,
      runsEffects: 4 | 2048,
      ref: 512,
      callback: 64,
      caught: 128,
      timed: 2,
      clearsAtOnce: false,
      queuesUpdatesAtOnce,
    };
  const isBefore = (limit: number): boolean => major === 16 && minor < limit;
  return {
    effectRuns: isBefore(13) ? 0xff : 1,
    insertion: 0,
    layout: isBefore(13) ? 32 : 2,
    passive: isBefore(13) ? 64 : 4,
    runsEffects: 4 | 512,
    ref: 128,
    callback: 32,
    caught: 64,
    timed: isBefore(9) ? 4 : 8,
    clearsAtOnce: true,
    queuesUpdatesAtOnce,
  };
}

export const isDevelopmentBuild = (renderer: Renderer): boolean => renderer.bundleType === 1;
/** The object in which React keeps the dispatcher of hooks. */
export const dispatcherRefOf = (renderer: Renderer): object | undefined => renderer.currentDispatcherRef;
/** The component whose code is running. Only a development build tells. */
export const runningFiberOf = (renderer: Renderer): Fiber | null | undefined => renderer.getCurrentFiber?.();
export const rootFiberOf = (root: FiberRoot): Fiber => root.current;
export const containerOf = (root: FiberRoot): unknown => root.containerInfo;

/** Hooks came with 16.8. */
export function isSupported(renderer: Renderer): boolean {
  return Boolean(renderer.currentDispatcherRef) && !/^16\.[0-7]\./.test(renderer.version ?? '');
}

export function buildOf(renderer: Renderer, root: FiberRoot): AppEvent['build'] {
  if (isDevelopmentBuild(renderer)) return 'development';
  return root.current.actualDuration === undefined ? 'production' : 'profiling';
}

/** How long the last commit's renders took. Undefined where React does not time them. */
export function renderDurationOf({ current }: FiberRoot, flags: VersionFlags): number | undefined {
  return (current.mode & flags.timed) === 0 ? undefined : Math.max(0, current.actualDuration ?? 0);
}

export function isEmpty(root: FiberRoot): boolean {
  return (root.current.memoizedState as { element?: unknown } | null)?.element == null;
}

/** Fast Refresh renders and commits the edited components inside this one call. `begins` returns what is to follow it. */
export function watchFastRefresh(renderer: Renderer, begins: () => () => void): () => void {
  return watchMethod(renderer, 'scheduleRefresh', begins);
}
