import { type Dependency, type Fiber, firstDependencyOf, setFirstDependency } from './internals.ts';
import { Trail } from './reads/trail.ts';
import type { Instance } from './tree/instances.ts';

/**
 * Stands for the component of one render, before we know which it is. No production build says which fiber is
 * rendering. So React is given a note as if it were a context, and files it with that fiber's dependencies,
 * where the commit finds it. The note of a render that is thrown away goes with that render.
 */
export class RenderNote {
  readonly _currentValue = undefined;
  /** For a class or a `Consumer`: what was read once it had got its value. */
  trail: Trail | undefined;
  private instance: Instance | undefined;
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

/** The notes that the last call of `takeMarks` found, besides the trail that it returned. */
export const takenNotes: RenderNote[] = [];

/** Takes our trails and notes out of a fiber's dependencies, which leaves them as React made them. */
export function takeMarks(fiber: Fiber): Trail | undefined {
  if (takenNotes.length > 0) takenNotes.length = 0;
  let trail: Trail | undefined;
  let kept: Dependency | null = null;
  for (let dependency = firstDependencyOf(fiber); dependency; dependency = dependency.next) {
    const mark: unknown = dependency.context;
    if (mark instanceof Trail) trail = mark;
    else if (mark instanceof RenderNote) takenNotes.push(mark);
    else {
      kept = dependency;
      continue;
    }
    if (kept) kept.next = dependency.next;
    else setFirstDependency(fiber, dependency.next);
  }
  return trail;
}
