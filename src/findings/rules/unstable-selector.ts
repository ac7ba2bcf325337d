import { groupBy } from '../../group-by.ts';
import type { Model } from '../../model/model.ts';
import { firstConsumerOf } from '../../model/patterns.ts';
import type { Cause, RenderPattern } from '../../model/records.ts';
import { listOf } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { stableAngularSelector } from '../angular-store-advice.ts';
import { patternsByDefinition, savingWithMemo } from '../memo.ts';
import * as cost from '../render-cost.ts';
import { stableSelector } from '../store-advice.ts';

function isSameDataSelection(cause: Cause): boolean {
  return cause.kind === 'selector' && cause.sameData === true;
}

/** A wrapper such as `connect` renders for the selector, but the subscription is that of the component inside. */
function isSubscriber(pattern: RenderPattern): boolean {
  const { subscriptions } = firstConsumerOf(pattern);
  return (
    !pattern.followers.some(({ causes }) => causes.some(isSameDataSelection)) ||
    subscriptions.some(({ facts }) => facts.selector)
  );
}

function advise(model: Model): Advice[] {
  const byDefinition = patternsByDefinition(model);
  return cost
    .blameProviders(model.patterns.values(), isSameDataSelection)
    .flatMap((blamed) =>
      [...groupBy(blamed.patterns.filter(isSubscriber), ({ definition }) => definition.facts.name)].map(
        (group) => [blamed, ...group] as const,
      ),
    )
    .map(([{ provider, providers, isOfToken }, name, patterns]) => {
      const [pattern] = patterns;
      const consumers = cost.consumersIn(patterns);
      const { saving, secondChange } = savingWithMemo(
        [...patterns, ...patterns.flatMap(({ sources }) => sources.flat()).filter((it) => !isSubscriber(it))],
        (_, cause) => isOfToken(cause) && isSameDataSelection(cause),
        byDefinition,
      );
      const worst = cost.costliestOf(
        consumers[0]!.subscriptions.filter(
          (subscription) => subscription.provider === provider && subscription.facts.selector,
        ),
      );
      const { name: selectorName, text } = worst?.facts.selector ?? {};
      const remedy =
        stableAngularSelector(provider, name) ??
        stableSelector(provider, worst?.facts.via, name, selectorName ?? text ?? 'selector');
      return {
        subject: `${name} on ${provider.facts.token}`,
        providers,
        consumers,
        message: `${selectorName ? `The selector ${selectorName}` : 'A selector'} of ${name} returned a new object with the same data from ${listOf(providers.map(({ facts }) => facts.token))}: ${cost.describeCost(saving)}.`,
        ...remedy,
        fix: remedy.fix + secondChange,
        source: worst?.facts.source ?? pattern.definition.facts.source,
        toFix: pattern.definition,
        risk: null,
        cost: saving,
        restsOnAbsence: false,
        kindOfFix: 'Make the selector return the same object for the same data',
      };
    });
}

export const unstableSelector = { name: 'unstable-selector', advise } as const satisfies Rule;
