// Views (`LView`), and the containers that hold embedded views.
import { fieldOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { hasField } from './defs.ts';
import { CONTEXT_PROPERTY } from './recognition.ts';
import {
  CHILD_HEAD,
  CONTEXT,
  DECLARATION_COMPONENT_VIEW,
  DECLARATION_VIEW,
  ENVIRONMENT,
  FLAGS,
  HOST,
  type LView,
  NEXT,
  ON_DESTROY_HOOKS,
  PARENT,
  type TNode,
  TVIEW,
  type TView,
  type ViewRegistry,
} from './types.ts';

/** Slots of an `LContainer`. */
const MOVED_VIEWS = 9;
const FIRST_CONTAINED_VIEW = 10;
/** Bits of a view's flags. */
const FIRST_CHECK = 8;
const DIRTY = 64;
const DESTROYED = 256;
const ROOT_VIEW_TYPE = 0;

const NO_VIEWS: LView[] = [];
const movedViews = new Set<LView>();

const isContainer = (value: unknown): value is unknown[] => Array.isArray(value) && value[TVIEW] === true;

export const tViewOf = (view: LView): TView => view[TVIEW];
export const slotValue = (view: LView, slot: number): unknown => view[slot];
/** The component instance, or in an embedded view the context that it was given. */
export const contextOf = (view: LView): unknown => view[CONTEXT];
export const rendererFactoryOf = (view: LView): object => view[ENVIRONMENT].rendererFactory;

export const isBeforeFirstCheck = (view: LView): boolean => (view[FLAGS] & FIRST_CHECK) !== 0;
export const isDirty = (view: LView): boolean => (view[FLAGS] & DIRTY) !== 0;
export const isDestroyed = (view: LView): boolean => (view[FLAGS] & DESTROYED) !== 0;
export const hasChildViews = (view: LView): boolean => view[CHILD_HEAD] !== null;
/** Angular puts a root view around each component that is bootstrapped or created dynamically. */
export const isRootView = (view: LView): boolean => view[TVIEW].type === ROOT_VIEW_TYPE;

/** A `ChangeDetectorRef`, `TemplateRef`, `ViewContainerRef`, `DestroyRef` or `NodeInjector`. */
export const holdsView = (value: object): boolean =>
  hasField(value, '_lView') || hasField(value, '_declarationLView') || hasField(value, '_hostLView');

export function onViewDestroyed(view: LView, hook: () => void): void {
  (view[ON_DESTROY_HOOKS] ??= []).push(hook);
}

/** The component whose template this view comes from. A root view comes from none. */
export function declaringInstanceOf(view: LView): unknown {
  const declaring = view[DECLARATION_COMPONENT_VIEW];
  return isRootView(declaring) ? undefined : declaring[CONTEXT];
}

/** The same, but a root view stands for the component that it holds. */
export const componentInstanceOf = (view: LView): unknown => view[DECLARATION_COMPONENT_VIEW][CONTEXT];

/** The same, but a dynamic component belongs to the template that it was inserted in. */
export function owningInstanceOf(start: LView): unknown {
  let view: LView | null = start;
  while (view && isRootView(view)) view = parentViewOf(view);
  return view ? declaringInstanceOf(view) : undefined;
}

/** The view that this one lies in, which is checked before it. */
export function parentViewOf(view: LView): LView | null {
  const parent = view[PARENT];
  return (isContainer(parent) ? parent[PARENT] : parent) as LView | null;
}

export function componentViewAt(view: LView, tNode: TNode): LView {
  const slot = view[tNode.index];
  return (isContainer(slot) ? slot[HOST] : slot) as LView;
}

function domNodeInSlot(view: LView, index: number): unknown {
  let slot = view[index];
  while (Array.isArray(slot)) slot = slot[HOST];
  return slot;
}

export const domNodeAt = (view: LView, tNode: TNode): unknown => domNodeInSlot(view, tNode.index);

function holdsDomNode(view: LView, node: Node): boolean {
  for (let index = view[TVIEW].bindingStartIndex - 1; index > DECLARATION_COMPONENT_VIEW; index--)
    if (domNodeInSlot(view, index) === node) return true;
  return false;
}

/** The view whose template holds this node. Angular marks only a view's top nodes and those with directives. */
export function viewAround(registries: ViewRegistry[], start: Node): LView | undefined {
  for (let node: Node | null = start; node; node = node instanceof ShadowRoot ? node.host : node.parentNode) {
    const mark: unknown = Reflect.get(node, CONTEXT_PROPERTY);
    // Angular's debugging functions replace the id with an object that holds it.
    const id = (isObject(mark) ? Reflect.get(mark, 'lViewId') : mark) as number;
    for (const registry of registries) {
      const view = registry.get(id);
      // Two copies of Angular use the same ids.
      if (view && holdsDomNode(view, node)) return view;
    }
  }
  return undefined;
}

/** Returns the place after these slots in `known`, or -1 if one of them holds another value than that has for it. */
export function skipSameSlots(view: LView, slots: number[], known: unknown[], from: number): number {
  for (let index = 0; index < slots.length; index++)
    if (!Object.is(known[from + index], view[slots[index]!])) return -1;
  return from + slots.length;
}

type Child = unknown[] | null;

/** A container holds the embedded views of an `@if`, a `@for` or the like. A view's other children are components. */
export function hasContainers(view: LView): boolean {
  let child = view[CHILD_HEAD] as Child;
  while (child !== null && !isContainer(child)) child = (child as unknown[])[NEXT] as Child;
  return child !== null;
}

/** Adds the embedded views in this one, and those of its templates that another component shows. */
function addEmbeddedViews(view: LView, views: LView[]): void {
  for (let child = view[CHILD_HEAD] as Child; child !== null; child = child[NEXT] as Child) {
    if (!isContainer(child)) continue;
    for (let index = FIRST_CONTAINED_VIEW; index < child.length; index++) views.push(child[index] as LView);
    for (const moved of (child[MOVED_VIEWS] ?? NO_VIEWS) as LView[]) {
      const shownIn = ((moved[PARENT] as unknown[])[PARENT] as LView)[DECLARATION_COMPONENT_VIEW];
      if (shownIn !== view[DECLARATION_COMPONENT_VIEW] && !movedViews.has(moved)) {
        // A template that another component shows can be shown inside itself, and would then be added twice.
        movedViews.add(moved);
        views.push(moved);
      }
    }
  }
}

/** A view, and then all the embedded views in it. They can nest to any depth, so this is a loop. */
export function withEmbeddedViews(top: LView): LView[] {
  const views = [top];
  for (let index = 0; index < views.length; index++) addEmbeddedViews(views[index]!, views);
  if (movedViews.size > 0) movedViews.clear();
  return views;
}

/** The rows of a list, by their container. */
export type Lists = Map<unknown, LView[]>;

const isRow = (view: LView): boolean =>
  hasField(view[CONTEXT], '$implicit') && kindOfList(view) !== undefined;

export const itemOfRow = (row: LView): unknown => fieldOf(row[CONTEXT], '$implicit');
export const declaringViewOf = (view: LView): LView | null => view[DECLARATION_VIEW];

/** A library's table or virtual list gives its rows an index too. An `@if` or an outlet does not. */
export function kindOfList({ [CONTEXT]: context }: LView): '@for' | 'ngFor' | 'other' | undefined {
  if (hasField(context, 'lContainer')) return '@for';
  return hasField(context, 'ngForOf') ? 'ngFor' : hasField(context, 'count') ? 'other' : undefined;
}

/** The lists in a component's template. Undefined if it has none. */
export function listsIn(top: LView): Lists | undefined {
  let lists: Lists | undefined;
  for (const view of withEmbeddedViews(top))
    for (let child = view[CHILD_HEAD] as Child; child !== null; child = child[NEXT] as Child) {
      const first = isContainer(child) && (child[FIRST_CONTAINED_VIEW] as LView | undefined);
      if (first && isRow(first))
        (lists ??= new Map()).set(child, child.slice(FIRST_CONTAINED_VIEW) as LView[]);
    }
  return lists;
}

/** The outermost elements of a view's own template. */
export function topElementsOf(view: LView): Element[] {
  const elements: Element[] = [];
  for (let tNode = view[TVIEW].firstChild; tNode; tNode = tNode.next) {
    const node = domNodeAt(view, tNode);
    if (node instanceof Element) elements.push(node);
  }
  return elements;
}
