import { isObject } from '../../values/shape.ts';
import { CLASS, type Fiber, flagsOf, hasHooks } from './fiber.ts';
import { firstHookOf, unwrappedEffect } from './hooks.ts';
import type { VersionFlags } from './renderer.ts';

export interface Effect {
  tag: number;
  create: unknown;
  /** The clean-up of its last run. React 19 keeps it in `inst`. */
  destroy?: unknown;
  inst?: { destroy?: unknown };
  deps: unknown[] | null;
  /** The list is a ring. */
  next: Effect;
}

/** An effect that runs after this render. */
export interface RunningEffect {
  create: unknown;
  /** Both are null for an effect with no dependency list. */
  deps: unknown[] | null;
  previousDeps: unknown[] | null;
}

export interface RunningHook extends RunningEffect {
  /** React takes the function from here. */
  holder: { create: unknown };
  /** Among the hooks. */
  position: number;
  isPassive: boolean;
}

export function hasSetStateCallback(fiber: Fiber, flags: VersionFlags): boolean {
  return fiber.tag === CLASS && (flagsOf(fiber) & flags.callback) !== 0;
}

/** Calls `wanted` for each effect in turn, and says whether it answered true. */
function someEffect(fiber: Fiber, flags: VersionFlags, wanted: (effect: Effect) => boolean): boolean {
  const last = hasHooks(fiber) ? (fiber.updateQueue?.lastEffect as Effect | null) : undefined;
  if (!last) return false;
  for (let effect = last.next; ; effect = effect.next) {
    // An insertion effect runs before refs are set, and can only add styles.
    if ((effect.tag & flags.insertion) === 0 && wanted(effect)) return true;
    if (effect === last) return false;
  }
}

/** Visits the effects of one kind, `flags.layout` or `flags.passive`, that run for this render. */
export function effectsOf(
  fiber: Fiber,
  flags: VersionFlags,
  kind: number,
  visit: (effect: Effect) => void,
): void {
  someEffect(fiber, flags, (effect) => {
    if ((effect.tag & flags.effectRuns) !== 0 && (effect.tag & kind) !== 0) visit(effect);
    return false;
  });
}

export function hasEffects(fiber: Fiber): boolean {
  return fiber.tag === CLASS || Boolean(fiber.updateQueue?.lastEffect);
}

/** Whether React is going to call an effect, or `componentDidUpdate`, for this render. */
export function runsEffects(fiber: Fiber, flags: VersionFlags): boolean {
  return (flagsOf(fiber) & flags.runsEffects) !== 0;
}

/** Equal for two renders of a component that run the same of its effects. */
export function hashOfRunningEffects(fiber: Fiber, flags: VersionFlags): number {
  const last = fiber.updateQueue?.lastEffect as Effect | null | undefined;
  if (!last || !hasHooks(fiber)) return 0;
  let hash = 0;
  for (let effect = last.next; ; effect = effect.next) {
    hash = (hash * 3 + Number((effect.tag & flags.effectRuns) !== 0)) | 0;
    if (effect === last) return hash;
  }
}

const mayRepeat = ({ deps }: Effect): boolean => !Array.isArray(deps) || deps.some(isObject);

/** Whether one of its effects can run again for a render in which no primitive dependency has changed. */
export function hasRepeatingEffect(fiber: Fiber, flags: VersionFlags): boolean {
  return someEffect(fiber, flags, mayRepeat);
}

/** The effects that will run for this render, apart from the `ignored` ones. */
export function runningEffectsOf(
  fiber: Fiber,
  previous: Fiber,
  flags: VersionFlags,
  ignored: unknown[] | undefined,
): RunningHook[] {
  const running: RunningHook[] = [];
  const wanted: Effect[] = [];
  someEffect(fiber, flags, (effect) => {
    if ((effect.tag & flags.effectRuns) !== 0 && !ignored?.includes(effect.create)) wanted.push(effect);
    return false;
  });
  if (wanted.length === 0) return running;
  // The effects that React adds for `useSyncExternalStore` are in no hook, so this passes them over.
  let old = firstHookOf(previous);
  for (
    let hook = firstHookOf(fiber), position = 0;
    hook;
    hook = hook.next, old = old?.next ?? null, position++
  ) {
    const effect = hook.memoizedState as Effect;
    if (!wanted.includes(effect)) continue;
    const previousDeps = (old?.memoizedState as Effect | undefined)?.deps ?? null;
    running.push({
      create: unwrappedEffect(effect.create),
      holder: effect,
      position,
      isPassive: (effect.tag & flags.passive) !== 0,
      deps: effect.deps,
      previousDeps,
    });
  }
  return running;
}
