// The app's code that React calls as it commits: effects, their clean-ups, ref callbacks and `componentDidUpdate`.
import { ownValue, prototypeChain } from '../../values/shape.ts';
import { classInstanceOf } from './components.ts';
import { type Effect, effectsOf } from './effects.ts';
import { type Fiber, flagsOf, isClass, isComponent, isHostComponent } from './fiber.ts';
import { markAsWrapperOf, unwrappedEffect } from './hooks.ts';
import type { FiberRoot, VersionFlags } from './renderer.ts';
import { watchField } from './updates.ts';

/** The fiber flag for layout effects and `componentDidUpdate`, in every version. */
const UPDATE = 4;

/** Gets the place from which React is going to take a function. `component` is the one that it runs for, and a method has `self`. */
export type CodeVisitor = (holder: object, key: string, component: Fiber, self?: object) => void;

/** React makes the finished tree the current one when it has changed the DOM, just before layout effects run. */
export function watchLayoutPhase(root: FiberRoot, begins: (top: Fiber) => void): () => void {
  return watchField<Fiber>(root, 'current', begins);
}

const cleanUpHolderOf = (effect: Effect): { destroy?: unknown } => effect.inst ?? effect;

function visitOwnLayoutCode(fiber: Fiber, nearest: Fiber, flags: VersionFlags, visit: CodeVisitor): void {
  const setsRef = isHostComponent(fiber) || isClass(fiber);
  if (setsRef && typeof fiber.ref === 'function' && fiber.ref !== fiber.alternate!.ref)
    visit(fiber, 'ref', nearest);
  if ((flagsOf(fiber) & UPDATE) === 0) return;
  const instance = classInstanceOf(fiber);
  if (!instance) return effectsOf(fiber, flags, flags.layout, (effect) => visit(effect, 'create', fiber));
  const holder = prototypeChain(instance).find((owner) => Object.hasOwn(owner, 'componentDidUpdate'));
  const isPlain = holder && typeof ownValue(holder, 'componentDidUpdate') === 'function';
  if (isPlain) visit(holder, 'componentDidUpdate', fiber, instance);
}

/** Visits what the layout phase is about to call for the components that were mounted before this commit. */
export function visitLayoutCode(top: Fiber, flags: VersionFlags, visit: CodeVisitor): void {
  // Each fiber whose children are still to be visited, and then the nearest component from it up.
  const open = [top, top];
  while (open.length > 0) {
    const nearest = open.pop()!;
    const parent = open.pop()!;
    if (parent.child === parent.alternate?.child) continue;
    for (let fiber = parent.child; fiber !== null; fiber = fiber.sibling) {
      if (fiber.alternate === null) continue;
      if (flagsOf(fiber) > 1) visitOwnLayoutCode(fiber, nearest, flags, visit);
      if (fiber.child !== null && ((fiber.subtreeFlags ?? UPDATE) & (UPDATE | flags.ref)) !== 0)
        open.push(fiber, isComponent(fiber) ? fiber : nearest);
    }
  }
}

/** Visits the passive effects that this render is going to run, and the clean-ups that come before them. */
export function visitPassiveCode(fiber: Fiber, flags: VersionFlags, visit: CodeVisitor): void {
  effectsOf(fiber, flags, flags.passive, (effect) => {
    visit(cleanUpHolderOf(effect), 'destroy', fiber);
    visit(effect, 'create', fiber);
  });
}

/** The clean-up of a layout effect runs before the next layout phase, so it must be wrapped one commit ahead. */
export function wrapLayoutCleanUps(
  fiber: Fiber,
  flags: VersionFlags,
  wrap: (cleanUp: () => unknown, component: Fiber) => () => unknown,
): void {
  if ((flagsOf(fiber) & UPDATE) === 0) return;
  effectsOf(fiber, flags, flags.layout, (effect) => {
    const holder = cleanUpHolderOf(effect);
    if (typeof holder.destroy !== 'function' || effect.deps?.length === 0) return;
    holder.destroy = wrap(holder.destroy as () => unknown, fiber);
    // StrictMode runs a new effect once more, and keeps the clean-up of that run.
    if (fiber.alternate !== null) return;
    const create = effect.create as () => unknown;
    effect.create = markAsWrapperOf(unwrappedEffect(create), () => {
      const cleanUp = create();
      return typeof cleanUp === 'function' ? wrap(cleanUp as () => unknown, fiber) : cleanUp;
    });
  });
}
