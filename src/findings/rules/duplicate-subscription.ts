import { groupBy } from '../../group-by.ts';
import type { Model } from '../../model/model.ts';
import type { Consumer, Subscription } from '../../model/records.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { groupSubscriptions } from '../subscription-groups.ts';
import { grownListenersOf } from './listener-growth.ts';

/** One subscription can reach several providers, and is declared for each. The first stands for all. */
function duplicatesOf(consumer: Consumer): Subscription[] {
  const twins = consumer.subscriptions.filter(({ hadTwin }) => hadTwin);
  if (twins.length === 0) return [];
  const grown = new Set(grownListenersOf(consumer));
  const byObservable = groupBy(twins, (twin) =>
    grown.has(twin) ? undefined : twin.facts.listens?.observable,
  );
  return [...byObservable.values()].flatMap((same) =>
    same.filter(({ provider }) => provider === same[0].provider),
  );
}

function advise(model: Model): Advice[] {
  return groupSubscriptions([...model.consumers].flatMap(duplicatesOf)).map(
    ({ subscriptions, name, target, finding }) => ({
      ...finding,
      message: `${name} subscribes to the same observable more than once, through ${listOf(subscriptions.map(({ facts }) => facts.via))}: ${plural(subscriptions.length, 'subscription')} to ${target} in ${plural(finding.consumers.length, 'instance')}. Its operators run once for each.`,
      fix: `In ${name}, subscribe once and share the result.`,
      snippet:
        'readonly value = toSignal(source);\n// or, in the template: @if (source | async; as value) { … }',
    }),
  );
}

export const duplicateSubscription = { name: 'duplicate-subscription', advise } as const satisfies Rule;
