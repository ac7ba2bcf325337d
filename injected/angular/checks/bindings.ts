// A check changed the screen, or a child's input, exactly if it changed one of the values that Angular compares.
import {
  type AsyncPipe,
  CHILD_HEAD,
  type ClassDefinition,
  DECLARATION_COMPONENT_VIEW,
  FIRST_CONTAINED_VIEW,
  ID,
  isContainer,
  isPipeDefinition,
  MOVED_VIEWS,
  NEXT,
  PARENT,
  TVIEW,
  type View,
  type ViewTemplate,
} from '../internals.ts';
import { BoundObjects, isData, isSameObservable } from './bound-objects.ts';
import { type Comparison, either } from './data-copy.ts';

export interface Layout {
  /** The slots of the template's own bindings, and of the host bindings of its directives. */
  bindings: number[];
  /** The slots of each directive's host bindings, by the directive's slot. */
  hostBindings: Map<number, number[]>;
  pipes: number[];
  asyncPipes: number[];
  /** How many more objects are copied as they are first bound. Others get a copy once one is missed. */
  copiesLeft: number;
}

/** A binding, or an `async` pipe, that got another object with the same data. */
export interface Recreated {
  view: View;
  slot: number;
  before: object;
  after: object;
}

/** What a component's bindings held after its last check. */
export interface Output {
  readonly output: unknown[];
  objects: BoundObjects | undefined;
  /** Those of its last check. Whoever takes them clears this. */
  recreated: Recreated[] | undefined;
}

const COPIES_PER_TEMPLATE = 256;
const NONE: View[] = [];
const movedViews = new Set<View>();
const layouts = new WeakMap<ViewTemplate, Layout>();

const range = (from: number, length: number): number[] =>
  Array.from({ length }, (_, offset) => from + offset);

function hostBindingsOf({ hostBindingOpCodes, data }: ViewTemplate): Map<number, number[]> {
  const slots = new Map<number, number[]>();
  const codes = (hostBindingOpCodes ?? []) as number[];
  // A negative code selects an element. The others come in threes: directive, first binding, function.
  for (let index = 0; index < codes.length; index += codes[index]! < 0 ? 1 : 3) {
    const directive = codes[index]!;
    if (directive >= 0)
      slots.set(directive, range(codes[index + 1]!, (data[directive] as ClassDefinition).hostVars ?? 0));
  }
  return slots;
}

export function layoutOf(template: ViewTemplate): Layout {
  let layout = layouts.get(template);
  if (layout) return layout;
  const { data, bindingStartIndex, expandoStartIndex } = template;
  const hostBindings = hostBindingsOf(template);
  const bindings = [
    ...range(bindingStartIndex, expandoStartIndex - bindingStartIndex),
    ...[...hostBindings.values()].flat(),
  ];
  layout = { bindings, hostBindings, pipes: [], asyncPipes: [], copiesLeft: COPIES_PER_TEMPLATE };
  for (const [index, entry] of data.slice(0, bindingStartIndex).entries()) {
    if (!isPipeDefinition(entry)) continue;
    layout.pipes.push(index);
    if (entry.name === 'async') layout.asyncPipes.push(index);
  }
  if (!template.firstCreatePass) layouts.set(template, layout);
  return layout;
}

/** Adds the views inside this one, and those of its templates that another component shows. */
function addInnerViews(view: View, views: View[]): void {
  for (
    let child = view[CHILD_HEAD] as unknown[] | null;
    child !== null;
    child = child[NEXT] as unknown[] | null
  ) {
    if (!isContainer(child)) continue;
    for (let index = FIRST_CONTAINED_VIEW; index < child.length; index++) views.push(child[index] as View);
    for (const moved of (child[MOVED_VIEWS] ?? NONE) as View[]) {
      const shownIn = ((moved[PARENT] as unknown[])[PARENT] as View)[DECLARATION_COMPONENT_VIEW];
      if (shownIn !== view[DECLARATION_COMPONENT_VIEW] && !movedViews.has(moved)) {
        // A lent template can be shown inside itself, and would then be reached by two ways.
        movedViews.add(moved);
        views.push(moved);
      }
    }
  }
}

/** A view and all the embedded views in it. They can nest to any depth, so this is a loop. */
function viewsFrom(top: View): View[] {
  const views = [top];
  for (let index = 0; index < views.length; index++) addInnerViews(views[index]!, views);
  if (movedViews.size > 0) movedViews.clear();
  return views;
}

export function eachViewOf(top: View, visit: (view: View) => unknown): void {
  for (const view of viewsFrom(top)) visit(view);
}

// One comparison runs at a time, so its state lives here and costs no allocation.
let last: Output | undefined;
let values: unknown[] = [];
let position = 0;
let outcome: Comparison = 'same';

/** A new array, object or observable with the same data is no change. */
function compareObject(before: unknown, after: object, layout: Layout, view: View, slot: number): Comparison {
  if (typeof before === 'object' && before !== null) {
    const comparison = (last!.objects ??= new BoundObjects()).replaced(position, before, after);
    // A host binding is its directive's code, not the template's.
    const isRecreated =
      comparison === 'same' || (comparison === 'unknown' && isSameObservable(before, after));
    if (isRecreated && slot < view[TVIEW].expandoStartIndex)
      (last!.recreated ??= []).push({ view, slot, before, after });
    return comparison;
  }
  if (layout.copiesLeft > 0 && isData(after)) {
    layout.copiesLeft--;
    (last!.objects ??= new BoundObjects()).keep(position, after);
  } else {
    last!.objects?.forget(position);
  }
  return 'changed';
}

function compare(view: View, slot: number, layout: Layout): void {
  const value = view[slot];
  if (position === values.length || !Object.is(values[position], value)) {
    const isObject = typeof value === 'object' && value !== null;
    outcome = isObject
      ? either(outcome, compareObject(values[position], value, layout, view, slot))
      : 'changed';
    values[position] = value;
  }
  position++;
}

/** Angular keeps the argument of an impure pipe in no binding. */
function compareAsyncPipe(view: View, slot: number): void {
  const after = (view[slot] as AsyncPipe | null)?._obj;
  const before = values[position];
  values[position++] = after;
  if (before !== after && after && typeof before === 'object' && before && isSameObservable(before, after))
    (last!.recreated ??= []).push({ view, slot, before, after });
}

function compareView(view: View, layout: Layout): void {
  const { bindings, asyncPipes } = layout;
  for (let index = 0; index < bindings.length; index++) compare(view, bindings[index]!, layout);
  for (let index = 0; index < asyncPipes.length; index++) compareAsyncPipe(view, asyncPipes[index]!);
}

function compareInnerViews(top: View): void {
  const views = viewsFrom(top);
  let template: ViewTemplate | undefined;
  let layout: Layout | undefined;
  for (let index = 1; index < views.length; index++) {
    const view = views[index]!;
    if (view[TVIEW] !== template) layout = layoutOf((template = view[TVIEW]));
    compare(view, ID, layout!);
    compareView(view, layout!);
  }
}

/** Compares a component's bindings with `before`, which is brought up to date. */
export function compareOutput(
  before: Output,
  view: View,
  layout: Layout,
  hostView: View,
  hostBindings: number[] | undefined,
): Comparison {
  last = before;
  values = before.output;
  position = 0;
  outcome = 'same';
  if (hostBindings)
    for (let index = 0; index < hostBindings.length; index++) compare(hostView, hostBindings[index]!, layout);
  compareView(view, layout);
  if (view[CHILD_HEAD] !== null) compareInnerViews(view);
  if (position < values.length) {
    values.length = position;
    outcome = 'changed';
  }
  values = NONE;
  last = undefined;
  return outcome;
}
