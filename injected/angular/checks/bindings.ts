// A check changed the screen, or a child's input, exactly if it changed one of the values that Angular compares.
import {
  CHILD_HEAD,
  type ClassDefinition,
  DECLARATION_COMPONENT_VIEW,
  domNodeAt,
  FIRST_CONTAINED_VIEW,
  ID,
  isContainer,
  isPipeDefinition,
  isTemplateNode,
  MOVED_VIEWS,
  NEXT,
  NodeType,
  PARENT,
  TVIEW,
  type View,
  type ViewTemplate,
} from '../internals.ts';

export interface Layout {
  /** The slots of the template's own bindings, and of the host bindings of its directives. */
  bindings: number[];
  /** The slots of each directive's host bindings, by the directive's slot. */
  hostBindings: Map<number, number[]>;
  pipes: number[];
  /** Elements that a directive such as `ngClass` restyles in `ngDoCheck`, with no binding changed. */
  restyled: number[];
}

const MOST_DEPTH = 200;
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

function restyles(definition: unknown): boolean {
  const { template, type } = definition as ClassDefinition;
  return !template && 'ngDoCheck' in (type.prototype as object);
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
  layout = { bindings, hostBindings, pipes: [], restyled: [] };
  for (const [index, entry] of data.slice(0, bindingStartIndex).entries()) {
    if (isPipeDefinition(entry)) layout.pipes.push(index);
    if (!isTemplateNode(entry) || !(entry.type & NodeType.element) || entry.directiveStart < 0) continue;
    if (data.slice(entry.directiveStart, entry.directiveEnd).some(restyles)) layout.restyled.push(index);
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
let values: unknown[] = [];
let position = 0;
let changed = false;

function compare(value: unknown): void {
  if (position === values.length || !Object.is(values[position], value)) {
    values[position] = value;
    changed = true;
  }
  position++;
}

function compareView(view: View, layout: Layout, depth: number): void {
  const { bindings, restyled } = layout;
  for (let index = 0; index < bindings.length; index++) compare(view[bindings[index]!]);
  for (let index = 0; index < restyled.length; index++) {
    const element = domNodeAt(view, restyled[index]!);
    if (!(element instanceof Element)) continue;
    compare(element.getAttribute('class'));
    compare(element.getAttribute('style'));
  }
  if (view[CHILD_HEAD] !== null) eachInnerView(view, compareInner, depth);
}

let lastTemplate: ViewTemplate | undefined;
let lastLayout: Layout;

function compareInner(view: View, depth: number): void {
  const template = view[TVIEW];
  if (template !== lastTemplate) [lastTemplate, lastLayout] = [template, layoutOf(template)];
  compare(view[ID]);
  compareView(view, lastLayout, depth);
}

/** Whether a component's output differs from `snapshot`, which is brought up to date. */
export function outputChanged(
  snapshot: unknown[],
  view: View,
  layout: Layout,
  hostView: View,
  hostBindings: number[],
): boolean {
  values = snapshot;
  position = 0;
  changed = false;
  for (let index = 0; index < hostBindings.length; index++) compare(hostView[hostBindings[index]!]);
  compareView(view, layout, 0);
  if (position < snapshot.length) {
    snapshot.length = position;
    changed = true;
  }
  values = NONE;
  lastTemplate = undefined;
  return changed;
}
