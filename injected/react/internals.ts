// React's private fields and numbers, from 16.8 to 19. No other file names a version.

export const HOOK_KEY = '__REACT_DEVTOOLS_GLOBAL_HOOK__';
export const CONTEXT_TYPE = Symbol.for('react.context');
/** The start of the key under which a DOM node holds its fiber. */
export const FIBER_KEY = /^__react(?:Fiber|InternalInstance)\$/;

export const FUNCTION = 0;
export const CLASS = 1;
export const PORTAL = 4;
export const HOST = 5;
export const TEXT = 6;
export const FRAGMENT = 7;
export const CONSUMER = 9;
export const PROVIDER = 10;
export const FORWARD_REF = 11;
export const SUSPENSE = 13;
export const MEMO = 14;
export const SIMPLE_MEMO = 15;
export const HOISTABLE = 26;
export const SINGLETON = 27;

const PERFORMED_WORK = 1;

export type Props = Record<string, unknown>;

export interface Context {
  _currentValue: unknown;
  displayName?: unknown;
}

export interface Dependency {
  context: Context;
  next: Dependency | null;
}

export interface Hook {
  memoizedState: unknown;
  queue: { getSnapshot?: unknown } | null;
  next: Hook | null;
}

export interface Effect {
  tag: number;
  create: unknown;
  deps: unknown[] | null;
  next: Effect;
}

export interface Fiber {
  tag: number;
  key: string | null;
  index: number;
  type: unknown;
  elementType: unknown;
  stateNode: unknown;
  ref: unknown;
  mode: number;
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  alternate: Fiber | null;
  memoizedProps: Props;
  memoizedState: unknown;
  updateQueue: { lastEffect?: Effect | null; memoCache?: unknown } | null;
  flags?: number;
  /** `flags` in 16. */
  effectTag?: number;
  dependencies?: { firstContext: Dependency | null } | null;
  /** `dependencies` in 16.8. */
  contextDependencies?: { first: Dependency | null } | null;
  actualDuration?: number;
  selfBaseDuration?: number;
  _debugOwner?: Fiber | null;
  _debugSource?: { fileName: string; lineNumber: number; columnNumber?: number } | null;
  _debugStack?: unknown;
}

export interface FiberRoot {
  current: Fiber;
  containerInfo: unknown;
}

export type Dispatcher = Record<string, (...args: unknown[]) => unknown> & {
  readContext(context: unknown): unknown;
};

/** What a renderer hands to the global hook. */
export interface Renderer {
  version?: string;
  reconcilerVersion?: string;
  /** 1 in a development build. */
  bundleType?: number;
  /** The dispatcher is `H` from 19, and `current` before. */
  currentDispatcherRef?: object;
  /** Development builds only. */
  getCurrentFiber?: (() => Fiber | null) | null;
}

/** The numbers that differ between versions. */
export interface Dialect {
  /** An effect's tag has one of these bits when the effect is going to run. */
  effectRuns: number;
  /** The bit of an effect's tag for `useInsertionEffect`. */
  insertion: number;
  /** The fiber flag for a `setState` callback. */
  callback: number;
  /** The fiber mode in which React times renders. */
  timed: number;
}

export function dialectOf(renderer: Renderer): Dialect {
  const [major = 19, minor = 0] = (renderer.reconcilerVersion ?? renderer.version ?? '19')
    .split('.')
    .map(Number);
  if (major >= 18) return { effectRuns: 1, insertion: 2, callback: 64, timed: 2 };
  const isBefore = (limit: number): boolean => major === 16 && minor < limit;
  return {
    effectRuns: isBefore(13) ? 0xff : 1,
    insertion: 0,
    callback: 32,
    timed: isBefore(9) ? 4 : 8,
  };
}

export function dispatcherKeyOf(ref: object): string {
  return 'H' in ref ? 'H' : 'current';
}

export function isComponent(tag: number): boolean {
  return tag === FUNCTION || tag === SIMPLE_MEMO || tag === FORWARD_REF || tag === CLASS || tag === CONSUMER;
}

export function hasHooks(tag: number): boolean {
  return tag === FUNCTION || tag === SIMPLE_MEMO || tag === FORWARD_REF;
}

export function isHost(tag: number): boolean {
  return tag === HOST || tag === HOISTABLE || tag === SINGLETON;
}

/** The fiber that has a component's key and its place among its siblings. */
export function outerFiberOf(fiber: Fiber): Fiber {
  return fiber.return?.tag === MEMO ? fiber.return : fiber;
}

export function flagsOf(fiber: Fiber): number {
  return fiber.flags ?? fiber.effectTag ?? 0;
}

/** True only of a fiber that this commit has touched. Others keep the flags of their last render. */
export function didRender(fiber: Fiber): boolean {
  return (flagsOf(fiber) & PERFORMED_WORK) !== 0;
}

export function firstDependencyOf(fiber: Fiber): Dependency | null {
  return fiber.dependencies?.firstContext ?? fiber.contextDependencies?.first ?? null;
}

export function setFirstDependency(fiber: Fiber, first: Dependency | null): void {
  if (fiber.dependencies) fiber.dependencies.firstContext = first;
  else if (fiber.contextDependencies) fiber.contextDependencies.first = first;
}

/** The context of a provider or of a `Consumer`. */
export function contextOf(fiber: Fiber): Context {
  const type = fiber.type as Context & { _context?: Context };
  return type._context ?? type;
}

export function isEmpty(root: FiberRoot): boolean {
  return (root.current.memoizedState as { element?: unknown } | null)?.element == null;
}
