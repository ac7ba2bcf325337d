import { nodesIn } from '../../sources/syntax/nodes.ts';
import type { Draft } from '../draft.ts';
import { outsideStateIn } from '../when-it-runs.ts';
import { type FunctionIn, functionOfElement, isComponentElement } from './components.ts';

/** Steps prove only what they visit, so the code of a component that is to be skipped, and of those in it, must agree. */
export function whyItMayFreeze(draft: Draft, component: FunctionIn): string | undefined {
  const reached = new Map([[component.node, component]]);
  for (const { file, node } of reached.values()) {
    const outside = outsideStateIn({ file, node });
    if (outside) return outside;
    for (const element of nodesIn(node).filter(isComponentElement)) {
      const child = functionOfElement(draft, { file, node: element });
      if (child && !reached.has(child.node)) reached.set(child.node, child);
    }
  }
  return undefined;
}
