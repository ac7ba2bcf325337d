import { groupBy } from '../../group-by.ts';
import type { Model } from '../../model/model.ts';
import type { Cause } from '../../model/records.ts';
import { listOf } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { patternsByDefinition, savingWithMemo } from '../memo.ts';
import * as cost from '../render-cost.ts';

function isSameDataSelection(cause: Cause): boolean {
  return cause.kind === 'selector' && cause.sameData === true;
}

function snippetFor(library: string, selector: string): string {
  if (/zustand/i.test(library)) return `useStore(useShallow(${selector}))`;
  if (/ngrx/i.test(library)) return `const selectPart = createSelector(selectSlice, ${selector});`;
  if (/redux/i.test(library)) return `useSelector(${selector}, shallowEqual)`;
  return `// Return the last result again while its inputs are the same.\nconst select = memoize(${selector});`;
}

function advise(model: Model): Advice[] {
  const byDefinition = patternsByDefinition(model);
  return cost
    .blameProviders(model.patterns.values(), isSameDataSelection)
    .flatMap((blamed) =>
      [...groupBy(blamed.patterns, ({ definition }) => definition.facts.name)].map(
        (group) => [blamed, ...group] as const,
      ),
    )
    .map(([{ provider, providers, isOfToken }, name, patterns]) => {
      const [pattern] = patterns;
      const consumers = cost.consumersIn(patterns);
      const { saving, secondChange } = savingWithMemo(
        patterns,
        (_, cause) => isOfToken(cause) && isSameDataSelection(cause),
        byDefinition,
      );
      // The guilty selector is the one that caused the most renders.
      const [worst] = consumers[0]!.subscriptions
        .filter((subscription) => subscription.provider === provider && subscription.facts.selector)
        .sort((a, b) => (b.selection?.renders ?? 0) - (a.selection?.renders ?? 0));
      const { name: selectorName, text } = worst?.facts.selector ?? {};
      return {
        subject: `${name} on ${provider.facts.token}`,
        providers,
        consumers,
        message: `${selectorName ? `The selector ${selectorName}` : 'A selector'} of ${name} returned a new object with the same data from ${listOf(providers.map(({ facts }) => facts.token))}: ${cost.describeCost(saving)}.`,
        fix: `In ${name}, memoise the selector, compare its result shallowly, or select each field by itself.${secondChange}`,
        snippet: snippetFor(provider.facts.store?.library ?? '', selectorName ?? text ?? 'selector'),
        source: worst?.facts.source ?? pattern.definition.facts.source,
        toFix: pattern.definition,
        risk: null,
        isThereAlready: false,
        cost: saving,
        restsOnAbsence: false,
        kindOfFix: 'Make the selector return the same object for the same data',
      };
    });
}

export const unstableSelector = { name: 'unstable-selector', advise } as const satisfies Rule;
