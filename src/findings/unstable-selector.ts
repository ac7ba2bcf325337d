import { groupBy } from '../group-by.ts';
import type { Cause } from '../model/activity.ts';
import { listOf } from '../wording.ts';
import type { Rule } from './finding.ts';
import * as cost from './render-cost.ts';

function isSameDataSelection(cause: Cause): boolean {
  return cause.kind === 'selector' && cause.sameData === true;
}

function snippetFor(library: string, selector: string): string {
  if (/zustand/i.test(library)) return `useStore(useShallow(${selector}))`;
  if (/ngrx/i.test(library)) return `const selectPart = createSelector(selectSlice, ${selector});`;
  if (/redux/i.test(library)) return `useSelector(${selector}, shallowEqual)`;
  return `// Return the last result again while its inputs are the same.\nconst select = memoize(${selector});`;
}

export const unstableSelector: Rule = (model) => {
  const candidates = [...model.patterns.values()].filter(({ causes }) =>
    causes.every((cause) => isSameDataSelection(cause) || cost.isStoppedByMemo(cause)),
  );
  return cost
    .blameProviders(candidates, isSameDataSelection)
    .flatMap((blamed) => [...groupBy(blamed, ({ pattern }) => pattern.definition.facts.name)])
    .map(([name, blamed]) => {
      const { patterns, providers } = cost.unzipBlamed(blamed);
      const { provider, pattern } = blamed[0];
      const total = cost.costOf(patterns);
      // The guilty selector is the one that caused the most renders.
      const [worst] = total.consumers[0]!.subscriptions.filter(
        (subscription) => subscription.provider === provider && subscription.facts.selector,
      ).sort((a, b) => (b.selection?.renders ?? 0) - (a.selection?.renders ?? 0));
      const { name: selectorName, text } = worst?.facts.selector ?? {};
      return {
        rule: 'unstable-selector',
        ...cost.standingOf(pattern.definition, patterns),
        subject: `${name} on ${provider.facts.token}`,
        providers,
        ...total,
        message: `${selectorName ? `The selector ${selectorName}` : 'A selector'} of ${name} returned a new object with the same data from ${listOf(providers.map(({ facts }) => facts.token))}: ${cost.describeCost(patterns)}.`,
        fix: `In ${name}, memoise the selector, compare its result shallowly, or select each field by itself.${cost.memoAdvice(patterns)}`,
        snippet: snippetFor(provider.facts.store?.library ?? '', selectorName ?? text ?? 'selector'),
        source: worst?.facts.source ?? pattern.definition.facts.source,
      };
    });
};
