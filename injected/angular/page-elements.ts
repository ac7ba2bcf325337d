import { isObject } from '../values/shape.ts';
import type { ViewRegistry } from './attach/discovery.ts';
import {
  CONTEXT,
  CONTEXT_PROPERTY,
  DECLARATION_COMPONENT_VIEW,
  domNodeAt,
  TVIEW,
  type View,
} from './internals.ts';
import type { Consumer } from './records.ts';
import type { Tracker } from './tracker.ts';

function slotOf(view: View, node: unknown): number {
  for (let index = view[TVIEW].bindingStartIndex - 1; index > DECLARATION_COMPONENT_VIEW; index--) {
    if (domNodeAt(view, index) === node) return index;
  }
  return -1;
}

/** The view that made this node, if Angular has marked the node. Two copies of Angular use the same ids. */
function viewHolding(registries: ViewRegistry[], node: Node): View | undefined {
  const mark: unknown = Reflect.get(node, CONTEXT_PROPERTY);
  // Angular's debugging functions replace the id with an object that holds it.
  const id = (isObject(mark) ? Reflect.get(mark, 'lViewId') : mark) as number;
  return registries.map((registry) => registry.get(id)).find((view) => view && slotOf(view, node) !== -1);
}

/** The view whose template holds this node. Angular marks only a view's top nodes and those with directives. */
export function viewAround(registries: ViewRegistry[], start: Node): View | undefined {
  for (let node: Node | null = start; node; node = node instanceof ShadowRoot ? node.host : node.parentNode) {
    const view = viewHolding(registries, node);
    if (view) return view;
  }
  return undefined;
}

export function componentOfView({ consumers }: Tracker, view: View): Consumer | undefined {
  return consumers.byInstance.get(view[DECLARATION_COMPONENT_VIEW][CONTEXT]);
}

export function elementOf({ place }: Consumer): Element | undefined {
  const node = place && domNodeAt(place.view, place.node.index);
  return node instanceof Element ? node : undefined;
}

/** The component whose host this is, or else the one whose template holds it. */
export function componentAt(tracker: Tracker, node: Node): Consumer | undefined {
  const view = viewAround(tracker.discovery.registries, node);
  if (!view) return undefined;
  const hosted = tracker.places.in(view).find((place) => domNodeAt(view, place.node.index) === node);
  return hosted?.component ?? componentOfView(tracker, view);
}
