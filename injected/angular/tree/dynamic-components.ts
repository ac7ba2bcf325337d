import type { LView } from '../internals/types.ts';
import type { ElementInjector, Scope } from '../records/entities.ts';

/** The injectors that a search asks, in order. An element stands for itself and for those above it. */
export type SearchPath = (Scope | ElementInjector)[];

export const isElement = (step: Scope | ElementInjector): step is ElementInjector => 'view' in step;

/** A standalone component's own injector holds only what its imports provide. */
const isStandalone = ({ facts }: Scope): boolean =>
  facts.name.startsWith('Standalone[') || facts.name === 'Environment injector';

const afterElements = (path: SearchPath): Scope[] => path.slice(path.findLastIndex(isElement) + 1) as Scope[];
const environmentOf = (path: SearchPath): Scope | undefined =>
  afterElements(path).find((it) => !isStandalone(it));

/**
 * Gives a dynamic component's element its position in the tree. Such a component searches both the elements around
 * it and its own environment injector, but a tree has room for only one parent. The elements win, unless the
 * component has an environment that they do not share, as in a lazy route.
 */
export function attachDynamicComponent(
  element: ElementInjector,
  pathAbove: (view: LView) => SearchPath,
): void {
  const path = pathAbove(element.view);
  const [first] = path;
  const outer = path.find(isElement);
  element.componentAbove = outer?.component ?? outer?.componentAbove;
  if (first && !isElement(first)) {
    element.nearestScope = first;
  } else if (
    outer?.nearestScope?.facts.kind === 'element' &&
    environmentOf(path) === environmentOf(pathAbove(outer.view))
  ) {
    element.above = outer;
    element.nearestScope = outer.nearestScope;
  } else {
    element.nearestScope = afterElements(path)[0] ?? outer?.nearestScope;
  }
}
