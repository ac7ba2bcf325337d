import { isObject } from '../values/shape.ts';
import { unwrappedEffect } from './effect-runs.ts';
import { CLASS, type Dialect, type Effect, type Fiber, hasHooks, type Hook } from './internals.ts';

/** An effect that runs after this render. */
export interface RunningEffect {
  create: unknown;
  /** Both are null for an effect with no dependency list. */
  deps: unknown[] | null;
  previousDeps: unknown[] | null;
}

function effectsOf(fiber: Fiber, dialect: Dialect): Effect[] {
  const last = hasHooks(fiber.tag) ? fiber.updateQueue?.lastEffect : undefined;
  const effects: Effect[] = [];
  if (!last) return effects;
  for (let effect = last.next; ; effect = effect.next) {
    // An insertion effect runs before refs are set, and can only add styles.
    if ((effect.tag & dialect.insertion) === 0) effects.push(effect);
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
export function hasRepeatingEffect(fiber: Fiber, dialect: Dialect): boolean {
  if (!fiber.updateQueue?.lastEffect) return false;
  return effectsOf(fiber, dialect).some(({ deps }) => !Array.isArray(deps) || !deps.every(isPrimitive));
}

/** `claimed` are the effects with which a store's hook keeps its books. They are left out. */
export function runningEffectsOf(
  fiber: Fiber,
  previous: Fiber,
  dialect: Dialect,
  claimed: unknown[] | undefined,
): RunningEffect[] {
  const running: RunningEffect[] = [];
  const wanted = effectsOf(fiber, dialect).filter(
    ({ tag, create }) => (tag & dialect.effectRuns) !== 0 && !claimed?.includes(create),
  );
  if (wanted.length === 0) return running;
  // The effects that React adds for `useSyncExternalStore` are in no hook, so this passes them over.
  let old = previous.memoizedState as Hook | null;
  for (let hook = fiber.memoizedState as Hook | null; hook; hook = hook.next, old = old?.next ?? null) {
    const effect = hook.memoizedState as Effect;
    if (!wanted.includes(effect)) continue;
    const previousDeps = (old?.memoizedState as Effect | undefined)?.deps ?? null;
    running.push({ create: unwrappedEffect(effect.create), deps: effect.deps, previousDeps });
  }
  return running;
}
