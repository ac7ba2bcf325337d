import type { Model } from '../../model/model.ts';
import type { Consumer, Subscription } from '../../model/records.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { groupSubscriptions } from '../subscription-groups.ts';
import { grownListenersOf } from './listener-growth.ts';

function duplicatesOf(consumer: Consumer): Subscription[] {
  const twins = consumer.subscriptions.filter(({ hadTwin, facts }) => hadTwin && !facts.listens?.isSecondary);
  if (twins.length === 0) return [];
  const grown = new Set(grownListenersOf(consumer));
  return twins.filter((twin) => !grown.has(twin));
}

function advise(model: Model): Advice[] {
  return groupSubscriptions([...model.consumers].flatMap(duplicatesOf)).map(
    ({ subscriptions, name, target, finding }): Advice => {
      const isInTemplate = subscriptions.every(({ facts }) => facts.via === 'async pipe');
      const fix = `In ${name}, subscribe once and share the result, with ${isInTemplate ? '@let' : 'toSignal'}.`;
      const lines = subscriptions.flatMap(({ facts }) => facts.bindingSource ?? facts.source ?? []);
      return {
        ...finding,
        cost: 'work',
        message: `${name} subscribes to the same observable more than once, through ${listOf(subscriptions.map(({ facts }) => facts.via))}: ${plural(subscriptions.length, 'subscription')} to ${target} in ${plural(finding.consumers.length, 'instance')}. Its operators run once for each.`,
        fix,
        snippet: isInTemplate ? '@let value = source | async;' : 'readonly value = toSignal(source);',
        source: lines[0] ?? finding.source,
        edits: lines.length > 0 ? lines.map((source) => ({ source, text: fix })) : undefined,
      };
    },
  );
}

export const duplicateSubscription = { name: 'duplicate-subscription', advise } as const satisfies Rule;
