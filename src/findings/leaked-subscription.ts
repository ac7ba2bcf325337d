import { plural } from '../wording.ts';
import type { Rule } from './advice.ts';
import { groupSubscriptions, listenInEffectSnippet } from './subscription-groups.ts';

export const leakedSubscription: Rule = (model) =>
  groupSubscriptions([...model.subscriptions].filter(({ leaked }) => leaked)).map(
    ({ subscriptions, name, target, isAngular, finding }) => {
      const isObservable = subscriptions[0].facts.listens?.observable !== undefined;
      const angularSnippet = isObservable
        ? 'source.pipe(takeUntilDestroyed(this.destroyRef)).subscribe(…);'
        : 'this.destroyRef.onDestroy(() => emitter.off(event, listener));';
      return {
        rule: 'leaked-subscription',
        ...finding,
        message: `${plural(subscriptions.length, 'subscription')} to ${target} stayed open after ${plural(finding.consumers.length, 'instance')} of ${name} had been removed. Each still runs, and keeps its component in memory.`,
        fix: isAngular
          ? `In ${name}, end the subscription when the component is destroyed.`
          : `In ${name}, subscribe in an effect that returns a clean-up.`,
        snippet: isAngular ? angularSnippet : listenInEffectSnippet(subscriptions[0]),
      };
    },
  );
