import type { Difference } from '../../values/diff.ts';
import { fieldOf } from '../../values/fields.ts';
import { changesInPlace, copyFields, type FieldsCopy } from '../../values/in-place.ts';
import { CLASS, type Fiber, hasHooks, type Hook } from '../internals.ts';

/** Copies of the objects that a component held at its last render. */
export interface HeldValues {
  props: FieldsCopy[];
  /** Its state, and what its refs and contexts hold. */
  others: FieldsCopy[];
}

/** Tells whether values were changed in place between two commits. Components that share a value share its copy. */
export class ValueCopies {
  private readonly copies = new Map<unknown, FieldsCopy | undefined>();
  private readonly changes = new Map<FieldsCopy, Difference[]>();

  of(value: unknown, earlier?: FieldsCopy): FieldsCopy | undefined {
    if (typeof value !== 'object' || value === null) return undefined;
    if (!this.copies.has(value)) this.copies.set(value, copyFields(value, earlier));
    return this.copies.get(value);
  }

  changesSince(copy: FieldsCopy): Difference[] {
    let changes = this.changes.get(copy);
    if (!changes) this.changes.set(copy, (changes = changesInPlace(copy)));
    return changes;
  }

  /** `withCounters` also copies refs that hold a number or a text, which most components only keep books in. */
  heldBy(fiber: Fiber, contextValues: unknown[], withCounters: boolean): HeldValues {
    const held: HeldValues = { props: [], others: [] };
    const add = (copies: FieldsCopy[], value: unknown): void => {
      const copy = this.of(value);
      if (copy) copies.push(copy);
    };
    const props = fiber.memoizedProps;
    for (const name in props) if (name !== 'children' && name !== 'ref') add(held.props, props[name]);
    for (const value of contextValues) add(held.others, value);
    if (fiber.tag === CLASS) add(held.others, fiber.memoizedState);
    for (
      let hook = hasHooks(fiber.tag) ? (fiber.memoizedState as Hook | null) : null;
      hook;
      hook = hook.next
    ) {
      const state = hook.memoizedState;
      const current = hook.queue ? undefined : fieldOf(state, 'current');
      if (hook.queue) add(held.others, state);
      else if (typeof current === 'object') add(held.others, current);
      else if (withCounters && current !== undefined) add(held.others, state);
    }
    return held;
  }

  endCommit(): void {
    if (this.copies.size > 0) this.copies.clear();
    if (this.changes.size > 0) this.changes.clear();
  }
}
