import { groupBy } from '../../group-by.ts';
import type { Model } from '../../model/model.ts';
import { isOpen } from '../../model/reads.ts';
import type { Consumer, Subscription } from '../../model/records.ts';
import { plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { groupSubscriptions, listenInEffectSnippet } from '../subscription-groups.ts';
import { THRESHOLDS } from '../thresholds.ts';

/** Listeners of one event that came with different renders, none of which was taken off. */
export function grownListenersOf(consumer: Consumer): Subscription[] {
  if (consumer.subscriptions.length < 2) return [];
  const byEvent = groupBy(consumer.subscriptions, (subscription) => {
    const { listens, paths } = subscription.facts;
    const comesWithRenders = listens && ['render', 'effect', 'hook', 'template'].includes(listens.addedIn);
    return comesWithRenders && isOpen(subscription)
      ? `${subscription.provider?.id} ${paths?.join()}`
      : undefined;
  });
  return [...byEvent.values()].flatMap((listeners) => {
    const occasions = new Set(listeners.map(({ madeAfterRenders }) => madeAfterRenders)).size;
    const isInRender = listeners[0].facts.listens?.addedIn === 'render';
    return occasions >= THRESHOLDS[isInRender ? 'listenersFromRenders' : 'listenersFromEffects']
      ? listeners
      : [];
  });
}

function advise(model: Model): Advice[] {
  return groupSubscriptions([...model.consumers].flatMap(grownListenersOf)).map(
    ({ subscriptions, name, target, isAngular, finding }) => ({
      ...finding,
      message: `${name} adds a listener to ${target} as it renders, and takes none off: ${plural(subscriptions.length, 'listener')} for ${plural(finding.consumers.length, 'instance')} so far.`,
      fix: isAngular
        ? `In ${name}, subscribe once, in the constructor or ngOnInit, and not in code that runs at each check.`
        : `In ${name}, add the listener in an effect that returns a clean-up.`,
      snippet: isAngular ? 'readonly value = toSignal(source);' : listenInEffectSnippet(subscriptions[0]),
    }),
  );
}

export const listenerGrowth = { name: 'listener-growth', advise } as const satisfies Rule;
