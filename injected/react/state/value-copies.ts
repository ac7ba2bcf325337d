import type { Difference } from '../../values/diff.ts';
import { fieldOf } from '../../values/fields.ts';
import type { DataCopy } from '../../values/data-copy.ts';
import { changesInPlace, copyToFindWrites } from '../../values/in-place.ts';
import { classStateOf } from '../internals/components.ts';
import { type Fiber, propsOf } from '../internals/fiber.ts';
import { firstHookOf, isStateHook, nextHook, valueOfHook } from '../internals/hooks.ts';
import type { HeldValues } from '../records.ts';

/** Tells whether values were changed in place between two commits. Components that share a value share its copy. */
export class ValueCopies {
  private readonly copies = new Map<unknown, DataCopy | undefined>();
  private readonly changes = new Map<DataCopy, Difference[]>();

  of(value: unknown, earlier?: DataCopy): DataCopy | undefined {
    if (typeof value !== 'object' || value === null) return undefined;
    if (!this.copies.has(value)) this.copies.set(value, copyToFindWrites(value, earlier));
    return this.copies.get(value);
  }

  changesSince(copy: DataCopy): Difference[] {
    let changes = this.changes.get(copy);
    if (!changes) this.changes.set(copy, (changes = changesInPlace(copy)));
    return changes;
  }

  /** `withCounters` also copies refs that hold a number or a text, which most components never show. */
  heldBy(fiber: Fiber, contextValues: unknown[], withCounters: boolean): HeldValues {
    const held: HeldValues = { props: [], others: [] };
    const add = (copies: DataCopy[], value: unknown): void => {
      const copy = this.of(value);
      if (copy) copies.push(copy);
    };
    const props = propsOf(fiber);
    for (const name in props) if (name !== 'children' && name !== 'ref') add(held.props, props[name]);
    for (const value of contextValues) add(held.others, value);
    add(held.others, classStateOf(fiber));
    for (let hook = firstHookOf(fiber); hook; hook = nextHook(hook)) {
      const state = valueOfHook(hook);
      const current = isStateHook(hook) ? undefined : fieldOf(state, 'current');
      if (isStateHook(hook)) add(held.others, state);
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
