import type { Model } from '../../model/model.ts';
import { firstConsumerOf } from '../../model/patterns.ts';
import type { Cause, RenderPattern } from '../../model/records.ts';
import { causesWhere, type Saving } from '../../model/savings.ts';
import { listOf } from '../../wording.ts';
import type { FixWording, Proposal, Rule } from '../advice.ts';
import { stableAngularSelector } from '../angular-store-advice.ts';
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

function word({ provider, providers }: cost.Blamed, patterns: RenderPattern[], saving: Saving): FixWording {
  const { name, source } = patterns[0]!.definition.facts;
  const consumers = cost.consumersIn(patterns);
  const worst = cost.costliestOf(
    consumers[0]!.subscriptions.filter((it) => it.provider === provider && it.facts.selector),
  );
  const { name: selectorName, text } = worst?.facts.selector ?? {};
  const library = provider.facts.store?.library;
  const { fix, snippet } =
    stableAngularSelector(provider, name) ??
    stableSelector(provider, worst?.facts.via, name, selectorName ?? text ?? 'selector');
  return {
    subject: `${name} on ${provider.facts.token}`,
    providers,
    consumers,
    message: `${selectorName ? `The selector ${selectorName}` : 'A selector'} of ${name} returned a new object with the same data from ${listOf(providers.map(({ facts }) => facts.token))}: ${cost.describeCost(saving)}.`,
    steps: [fix],
    snippet,
    rewrites:
      library === 'Redux' || library === 'Zustand'
        ? [{ kind: 'shallow-selector', component: { name, source }, library }]
        : undefined,
    source: worst?.facts.source ?? source,
  };
}

function propose(model: Model): Proposal[] {
  return cost.blameProviders(model.patterns.values(), isSameDataSelection).flatMap((blamed) =>
    cost.byComponent(blamed.patterns.filter(isSubscriber)).map((patterns): Proposal => {
      const wrappers = patterns.flatMap(({ sources }) => sources.flat()).filter((it) => !isSubscriber(it));
      const removes = causesWhere(
        [...patterns, ...wrappers],
        (cause) => blamed.isOfToken(cause) && isSameDataSelection(cause),
      );
      return {
        fix: { kind: 'stable-selector', target: patterns[0].definition, removes, risk: null },
        word: (saving) => word(blamed, patterns, saving),
      };
    }),
  );
}

export const unstableSelector = { name: 'unstable-selector', propose } as const satisfies Rule;
