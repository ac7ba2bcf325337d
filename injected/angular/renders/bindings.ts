// A check changed the screen, or a child's input, exactly if it changed one of the values that Angular compares.
import { componentSlotOf } from '../internals/node-injectors.ts';
import { viewIdOf } from '../internals/recognition.ts';
import { asyncPipeArgument, isHostBinding, layoutOf, type SlotLayout } from '../internals/templates.ts';
import type { LView, TView } from '../internals/types.ts';
import { hasContainers, skipSameSlots, slotValue, tViewOf, withEmbeddedViews } from '../internals/views.ts';
import { BoundObjects, isData, isSameObservable } from './bound-objects.ts';
import type { CheckState } from './check-state.ts';
import { type Outcome, either } from './outcome.ts';

/** So many objects of a template are copied as they are first bound. Others get a copy once one has been missed. */
const COPIES_PER_TEMPLATE = 256;
const MOST_NAMED = 3;
const NO_SLOT = -1;
const NO_VALUES: unknown[] = [];
const copiesMade = new WeakMap<SlotLayout, number>();

// One comparison runs at a time, so its state lives here and costs no allocation.
let last: CheckState | undefined;
let values = NO_VALUES;
let position = 0;
let outcome: Outcome = 'same';
let hasMoved = false;

/** A new array, object or observable with the same data is no change. */
function compareObject(
  before: unknown,
  after: object,
  layout: SlotLayout,
  view: LView,
  slot: number,
): Outcome {
  if (typeof before === 'object' && before !== null) {
    const comparison = (last!.objects ??= new BoundObjects()).replaced(position, before, after);
    const isRecreated =
      comparison === 'same' || (comparison === 'unknown' && isSameObservable(before, after));
    // A host binding is its directive's code, not the template's.
    if (isRecreated && !isHostBinding(view, slot))
      (last!.recreated ??= []).push({ view, slot, before, after });
    return comparison;
  }
  const copies = copiesMade.get(layout) ?? 0;
  if (copies < COPIES_PER_TEMPLATE && isData(after)) {
    copiesMade.set(layout, copies + 1);
    (last!.objects ??= new BoundObjects()).keep(position, after);
  } else {
    last!.objects?.forget(position);
  }
  return 'changed';
}

function compare(value: unknown, view: LView, slot: number, layout: SlotLayout): void {
  if (position === values.length || !Object.is(values[position], value)) {
    const isObject = typeof value === 'object' && value !== null;
    const own = isObject ? compareObject(values[position], value, layout, view, slot) : 'changed';
    outcome = either(outcome, own);
    // Once a view has come or gone, the old values no longer line up with the new.
    hasMoved ||= slot === NO_SLOT;
    if (own === 'changed' && !hasMoved && last!.changedBindings && last!.changedBindings.length < MOST_NAMED)
      last!.changedBindings.push({ view, slot, before: values[position], after: value });
    values[position] = value;
  }
  position++;
}

/** Angular keeps the argument of an impure pipe in no binding. */
function compareAsyncPipe(view: LView, slot: number): void {
  const after = asyncPipeArgument(slotValue(view, slot));
  const before = values[position];
  values[position++] = after;
  if (before !== after && after && typeof before === 'object' && before && isSameObservable(before, after))
    (last!.recreated ??= []).push({ view, slot, before, after });
}

function compareSlots(view: LView, slots: number[], layout: SlotLayout): void {
  const end = position + slots.length;
  if (end <= values.length && skipSameSlots(view, slots, values, position) === end) position = end;
  else
    for (let index = 0; index < slots.length; index++)
      compare(slotValue(view, slots[index]!), view, slots[index]!, layout);
}

function compareView(view: LView, layout: SlotLayout): void {
  const { bindings, asyncPipes } = layout;
  compareSlots(view, bindings, layout);
  for (let index = 0; index < asyncPipes.length; index++) compareAsyncPipe(view, asyncPipes[index]!);
}

function compareEmbeddedViews(top: LView): void {
  const views = withEmbeddedViews(top);
  let tView: TView | undefined;
  let layout: SlotLayout | undefined;
  for (let index = 1; index < views.length; index++) {
    const view = views[index]!;
    if (tViewOf(view) !== tView) layout = layoutOf((tView = tViewOf(view)));
    // The id shows a view that was added, moved or replaced, even if it has no bindings.
    compare(viewIdOf(view), view, NO_SLOT, layout!);
    compareView(view, layout!);
  }
}

/** Compares a component's bindings with `check.bound`, and brings that up to date. */
export function compareBindings(check: CheckState): Outcome {
  const { view, element } = check;
  if (check.layout === undefined) {
    check.layout = layoutOf(tViewOf(view));
    check.hostBindings = layoutOf(tViewOf(element.view)).hostBindings.get(componentSlotOf(element.tNode));
  }
  last = check;
  values = check.bound;
  position = 0;
  outcome = 'same';
  hasMoved = false;
  if (check.hostBindings) compareSlots(element.view, check.hostBindings, check.layout);
  compareView(view, check.layout);
  if (hasContainers(view)) compareEmbeddedViews(view);
  check.hasOtherViews = hasMoved || position < values.length;
  if (position < values.length) {
    values.length = position;
    outcome = 'changed';
  }
  values = NO_VALUES;
  last = undefined;
  return outcome;
}
