import { groupBy, type NonEmpty } from '../group-by.ts';
import { nameOf, type Subscription } from '../model/entities.ts';
import { listOf } from '../wording.ts';
import type { Advice } from './advice.ts';

export interface SubscriptionGroup {
  subscriptions: NonEmpty<Subscription>;
  /** The consumer's name. */
  name: string;
  /** What it listens to, such as `items of CartService`. */
  target: string;
  isAngular: boolean;
  finding: Omit<Advice, 'rule' | 'message' | 'fix'>;
}

export function tokenOf({ provider, facts }: Subscription): string {
  return provider?.facts.token ?? facts.token ?? 'an observable';
}

/** One group for each component and token: one line of code, however many instances ran it. */
export function groupSubscriptions(all: Subscription[]): SubscriptionGroup[] {
  const groups = groupBy(
    all,
    (subscription) => `${nameOf(subscription.consumer)} on ${tokenOf(subscription)}`,
  );
  return [...groups].map(([subject, subscriptions]) => {
    const [{ consumer, facts }] = subscriptions;
    const paths = listOf(subscriptions.flatMap((it) => it.facts.paths ?? []).filter((path) => path !== ''));
    return {
      subscriptions,
      name: nameOf(consumer),
      target: `${paths && `${paths} of `}${tokenOf(subscriptions[0])}`,
      isAngular: consumer.app.facts.framework === 'angular',
      finding: {
        subject,
        providers: [...new Set(subscriptions.flatMap(({ provider }) => provider ?? []))],
        consumers: [...new Set(subscriptions.map((subscription) => subscription.consumer))],
        toFix: consumer.definition,
        risk: null,
        isThereAlready: false,
        cost: 'fault',
        restsOnAbsence: true,
        source: facts.source ?? consumer.definition.facts.source,
      },
    };
  });
}

export function listenInEffectSnippet({ facts }: Subscription): string {
  const event = JSON.stringify(facts.paths?.[0] ?? 'event');
  return `useEffect(() => {\n  emitter.on(${event}, listener);\n  return () => emitter.off(${event}, listener);\n}, [emitter]);`;
}
