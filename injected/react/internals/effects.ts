import { isObject } from '../../values/shape.ts';
import { CLASS, type Fiber, flagsOf, hasHooks } from './fiber.ts';
import { firstHookOf, unwrappedEffect } from './hooks.ts';
import type { VersionFlags } from './renderer.ts';

interface Effect {
  tag: number;
  create: unknown;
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

export function hasSetStateCallback(fiber: Fiber, flags: VersionFlags): boolean {
  return fiber.tag === CLASS && (flagsOf(fiber) & flags.callback) !== 0;
}

function effectsOf(fiber: Fiber, flags: VersionFlags): Effect[] {
  const last = hasHooks(fiber) ? (fiber.updateQueue?.lastEffect as Effect | null) : undefined;
  const effects: Effect[] = [];
  if (!last) return effects;
  for (let effect = last.next; ; effect = effect.next) {
    // An insertion effect runs before refs are set, and can only add styles.
    if ((effect.tag & flags.insertion) === 0) effects.push(effect);
    if (effect === last) return effects;
  }
}

export function hasEffects(fiber: Fiber): boolean {
  return fiber.tag === CLASS || Boolean(fiber.updateQueue?.lastEffect);
}

function isPrimitive(dep: unknown): boolean {
  return !isObject(dep);
}

/** Whether one of its effects can run again for a render in which no primitive dependency has changed. */
export function hasRepeatingEffect(fiber: Fiber, flags: VersionFlags): boolean {
  if (!fiber.updateQueue?.lastEffect) return false;
  return effectsOf(fiber, flags).some(({ deps }) => !Array.isArray(deps) || !deps.every(isPrimitive));
}

/** The effects that will run for this render, apart from the `ignored` ones. */
export function runningEffectsOf(
  fiber: Fiber,
  previous: Fiber,
  flags: VersionFlags,
  ignored: unknown[] | undefined,
): RunningEffect[] {
  const running: RunningEffect[] = [];
  const wanted = effectsOf(fiber, flags).filter(
    ({ tag, create }) => (tag & flags.effectRuns) !== 0 && !ignored?.includes(create),
  );
  if (wanted.length === 0) return running;
  // The effects that React adds for `useSyncExternalStore` are in no hook, so this passes them over.
  let old = firstHookOf(previous);
  for (let hook = firstHookOf(fiber); hook; hook = hook.next, old = old?.next ?? null) {
    const effect = hook.memoizedState as Effect;
    if (!wanted.includes(effect)) continue;
    const previousDeps = (old?.memoizedState as Effect | undefined)?.deps ?? null;
    running.push({
      create: unwrappedEffect(effect.create),
      deps: effect.deps,
      previousDeps,
    });
  }
  return running;
}
