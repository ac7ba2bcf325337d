// A check changed the screen, or a child's input, exactly if it changed one of the values that Angular compares.
import {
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
import { BoundObjects, isData } from './bound-objects.ts';
import { type Comparison, either } from './data-copy.ts';

export interface Layout {
  /** The slots of the template's own bindings, and of the host bindings of its directives. */
  bindings: number[];
  /** The slots of each directive's host bindings, by the directive's slot. */
  hostBindings: Map<number, number[]>;
  pipes: number[];
  /** How many more objects are copied as they are first bound. Others get a copy once one is missed. */
  copiesLeft: number;
}

/** What a component's bindings held after its last check. */
export interface Output {
  readonly output: unknown[];
  objects: BoundObjects | undefined;
}

const MOST_DEPTH = 200;
const COPIES_PER_TEMPLATE = 256;
const NONE: View[] = [];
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
  layout = { bindings, hostBindings, pipes: [], copiesLeft: COPIES_PER_TEMPLATE };
  for (const [index, entry] of data.slice(0, bindingStartIndex).entries()) {
    if (isPipeDefinition(entry)) layout.pipes.push(index);
  }
  if (!template.firstCreatePass) layouts.set(template, layout);
  return layout;
}

/** Visits the views inside this one, and those of its templates that another component shows. */
function eachInnerView(view: View, visit: (inner: View, depth: number) => void, depth: number): void {
  if (depth > MOST_DEPTH) return;
  for (
    let child = view[CHILD_HEAD] as unknown[] | null;
    child !== null;
    child = child[NEXT] as unknown[] | null
  ) {
    if (!isContainer(child)) continue;
    for (let index = FIRST_CONTAINED_VIEW; index < child.length; index++)
      visit(child[index] as View, depth + 1);
    for (const moved of (child[MOVED_VIEWS] ?? NONE) as View[]) {
      const shownIn = ((moved[PARENT] as unknown[])[PARENT] as View)[DECLARATION_COMPONENT_VIEW];
      if (shownIn !== view[DECLARATION_COMPONENT_VIEW]) visit(moved, depth + 1);
    }
  }
}

export function eachViewOf(top: View, visit: (view: View) => unknown): void {
  const step = (view: View, depth: number): void => {
    visit(view);
    eachInnerView(view, step, depth);
  };
  step(top, 0);
}

// One comparison runs at a time, so its state lives here and costs no allocation.
let last: Output | undefined;
let values: unknown[] = [];
let position = 0;
let outcome: Comparison = 'same';

/** A new array, object or observable with the same data is no change. */
function compareObject(before: unknown, value: object, layout: Layout): Comparison {
  if (typeof before === 'object' && before !== null)
    return (last!.objects ??= new BoundObjects()).replaced(position, before, value);
  if (layout.copiesLeft > 0 && isData(value)) {
    layout.copiesLeft--;
    (last!.objects ??= new BoundObjects()).keep(position, value);
  } else {
    last!.objects?.forget(position);
  }
  return 'changed';
}

function compare(value: unknown, layout: Layout): void {
  if (position === values.length || !Object.is(values[position], value)) {
    const isObject = typeof value === 'object' && value !== null;
    outcome = isObject ? either(outcome, compareObject(values[position], value, layout)) : 'changed';
    values[position] = value;
  }
  position++;
}

function compareView(view: View, layout: Layout, depth: number): void {
  const { bindings } = layout;
  for (let index = 0; index < bindings.length; index++) compare(view[bindings[index]!], layout);
  if (view[CHILD_HEAD] !== null) eachInnerView(view, compareInner, depth);
}

let lastTemplate: ViewTemplate | undefined;
let lastLayout: Layout;

function compareInner(view: View, depth: number): void {
  const template = view[TVIEW];
  if (template !== lastTemplate) [lastTemplate, lastLayout] = [template, layoutOf(template)];
  compare(view[ID], lastLayout);
  compareView(view, lastLayout, depth);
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
    for (let index = 0; index < hostBindings.length; index++) compare(hostView[hostBindings[index]!], layout);
  compareView(view, layout, 0);
  if (position < values.length) {
    values.length = position;
    outcome = 'changed';
  }
  values = NONE;
  last = lastTemplate = undefined;
  return outcome;
}
