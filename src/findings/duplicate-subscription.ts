import { groupBy } from '../group-by.ts';
import type { Consumer, Subscription } from '../model/entities.ts';
import { isOpen } from '../model/reads.ts';
import { listOf, plural } from '../wording.ts';
import type { Rule } from './finding.ts';
import { grownListenersOf } from './listener-growth.ts';
import { groupSubscriptions } from './subscription-groups.ts';

function duplicatesOf(consumer: Consumer): Subscription[] {
  if (consumer.subscriptions.length < 2) return [];
  const grown = new Set(grownListenersOf(consumer));
  const byObservable = groupBy(consumer.subscriptions, (subscription) =>
    (isOpen(subscription) || subscription.endedWithConsumer) && !grown.has(subscription)
      ? subscription.facts.listens?.observable
      : undefined,
  );
  return [...byObservable.values()].filter((same) => same.length > 1).flat();
}

export const duplicateSubscription: Rule = (model) =>
  groupSubscriptions([...model.consumers].flatMap(duplicatesOf)).map(
    ({ subscriptions, name, target, finding }) => ({
      rule: 'duplicate-subscription',
      ...finding,
      message: `${name} subscribes to the same observable more than once, through ${listOf(subscriptions.map(({ facts }) => facts.via))}: ${plural(subscriptions.length, 'subscription')} to ${target} in ${plural(finding.consumers.length, 'instance')}. Its operators run once for each.`,
      fix: `In ${name}, subscribe once and share the result.`,
      snippet:
        'readonly value = toSignal(source);\n// or, in the template: @if (source | async; as value) { … }',
    }),
  );
