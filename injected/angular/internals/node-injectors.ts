// An element's injector is no object. It is a run of slots in a view: first the element's view providers, then
// its providers, then its directives.
import { hasField } from './defs.ts';
import { isLView } from './recognition.ts';
import { defInSlot } from './templates.ts';
import {
  type AnyFunction,
  type CompiledDef,
  DECLARATION_COMPONENT_VIEW,
  DECLARATION_VIEW,
  EMBEDDED_VIEW_INJECTOR,
  INJECTOR,
  type LView,
  type NodeInjector,
  type NodeInjectorFactory,
  T_HOST,
  type TNode,
  TVIEW,
  type TView,
} from './types.ts';
import { isDestroyed, isRootView } from './views.ts';

/** `providerIndexes` holds the first provider's slot in its low bits, and the number of view providers above. */
const PROVIDER_INDEX_BITS = 20;
/** The bits of a `TNode`'s type for a text and for an element. */
const ANY_DOM_NODE = 3;

/** A node that has directives, in its view. */
export type DirectiveHost = [LView, TNode];

/** One entry of an element's `providers` or `viewProviders`. */
export interface ListedProvider {
  index: number;
  token: unknown;
  isViewProvider: boolean;
  factory: AnyFunction;
  /** The factories of a multi provider's members. */
  multi: AnyFunction[] | undefined;
}

export const hasDirectives = (tNode: TNode): boolean => tNode.directiveEnd > tNode.directiveStart;
export const isDomNode = (tNode: TNode): boolean => (tNode.type & ANY_DOM_NODE) !== 0;
export const componentSlotOf = (tNode: TNode): number => tNode.directiveStart + tNode.componentOffset;
export const componentDefAt = (view: LView, tNode: TNode): CompiledDef =>
  defInSlot(view[TVIEW], componentSlotOf(tNode));
export const directiveSlotsOf = ({ directiveStart, directiveEnd }: TNode): number[] =>
  Array.from({ length: directiveEnd - directiveStart }, (_, offset) => directiveStart + offset);

/** The element at which a search with the `Host` flag ends. */
export const hostTNodeOf = (view: LView): TNode | null => view[DECLARATION_COMPONENT_VIEW][T_HOST];
/** Where a search goes on once it has asked the elements. */
export const outerInjectorOf = (view: LView): unknown => view[INJECTOR];

export function listedProvidersOf({ data, blueprint }: TView, tNode: TNode): ListedProvider[] {
  const first = tNode.providerIndexes & ((1 << PROVIDER_INDEX_BITS) - 1);
  const viewProviders = tNode.providerIndexes >> PROVIDER_INDEX_BITS;
  return Array.from({ length: tNode.directiveStart - first }, (_, offset) => {
    const index = first + offset;
    const { factory, multi } = blueprint[index] as NodeInjectorFactory;
    return { index, token: data[index], isViewProvider: offset < viewProviders, factory, multi };
  });
}

/**
 * This node if it has directives, or else the nearest that has, in the templates around it. `passed` collects
 * the injectors that were given to the embedded views on the way.
 */
export function nearestHost(start: LView, from: TNode | null, passed?: unknown[]): DirectiveHost | undefined {
  let view: LView | null = start;
  for (let tNode = from; view && !isDestroyed(view);) {
    for (; tNode; tNode = tNode.parent) if (hasDirectives(tNode)) return [view, tNode];
    if (view[EMBEDDED_VIEW_INJECTOR]) passed?.push(view[EMBEDDED_VIEW_INJECTOR]);
    if (isRootView(view)) break;
    tNode = view[T_HOST];
    view = view[DECLARATION_VIEW];
  }
  return undefined;
}

export const parentHost = (view: LView, tNode: TNode, passed?: unknown[]): DirectiveHost | undefined =>
  nearestHost(view, tNode.parent, passed);

/** Anything else than a `NodeInjector` gives undefined. */
export function positionOfInjector(injector: unknown): [LView, TNode | null] | undefined {
  return isNodeInjector(injector) ? [injector._lView, injector._tNode] : undefined;
}

/** The element whose injector was given to the dynamic component that this view lies in. */
export function hostOfGivenInjector(view: LView): DirectiveHost | undefined {
  const outer = view[INJECTOR];
  const position = isChainedInjector(outer) && positionOfInjector(outer.injector);
  return position ? nearestHost(...position) : undefined;
}

export const isNodeInjector = (value: unknown): value is NodeInjector =>
  hasField(value, '_tNode') && hasField(value, '_lView');

/** A dynamic component's: the injector that it was given, and then its environment. */
export const isChainedInjector = (value: unknown): value is { injector: unknown; parentInjector: unknown } =>
  hasField(value, 'parentInjector') && hasField(value, 'injector');

/** The slot's directive or provider has not been created yet. */
export const isNodeInjectorFactory = (value: unknown): value is NodeInjectorFactory =>
  hasField(value, 'canSeeViewProviders');

/** How far each template's factories have been replaced. While Angular fills a `TView`, more keep coming. */
const replacedUpTo = new WeakMap<TView, number>();

/** Replaces the factories that are new in a template, and the `inject` of each. False if no slot was new. */
export function replaceNewFactories(
  tView: TView,
  wrapFactory: (factory: AnyFunction) => AnyFunction,
  wrapInject: (inject: AnyFunction) => AnyFunction,
): boolean {
  const { blueprint, expandoStartIndex } = tView;
  const from = replacedUpTo.get(tView);
  if (from === blueprint.length) return false;
  replacedUpTo.set(tView, blueprint.length);
  for (const slot of blueprint.slice(from ?? expandoStartIndex)) {
    if (!isNodeInjectorFactory(slot)) continue;
    slot.factory = wrapFactory(slot.factory);
    slot.injectImpl &&= wrapInject(slot.injectImpl);
  }
  return true;
}

/** Angular passes a factory its view and node last. What comes before them differs between versions. */
export function hostInFactoryCall(args: unknown[]): DirectiveHost | undefined {
  const view = args[args.length - 2];
  return isLView(view) ? [view, args[args.length - 1] as TNode] : undefined;
}
