import { groupBy, type NonEmpty } from '../group-by.ts';
import { nameOf } from '../model/entities.ts';
import { identityOf } from '../model/identity.ts';
import type { Subscription } from '../model/records.ts';
import { listOf } from '../wording.ts';
import type { Advice } from './advice.ts';

export interface SubscriptionGroup {
  subscriptions: NonEmpty<Subscription>;
  /** The consumer's name. */
  name: string;
  /** What it listens to, such as `items of CartService`. */
  target: string;
  isAngular: boolean;
  finding: Omit<Advice, 'message' | 'fix'>;
}

export function tokenOf({ provider, facts }: Subscription): string {
  return provider?.facts.token ?? facts.token ?? 'an observable';
}

/** One for each line that subscribes. A subscription whose line is unknown goes with the first. */
function splitByLine(all: NonEmpty<Subscription>): NonEmpty<Subscription>[] {
  const first = all.find(({ facts }) => facts.source)?.facts.source;
  const lineOf = ({ facts: { source = first } }: Subscription): string => `${source?.line} ${source?.url}`;
  return [...groupBy(all, lineOf).values()];
}

/** One group for each component and token, or for each of its lines, however many instances ran it. */
export function groupSubscriptions(all: Subscription[], { byLine = false } = {}): SubscriptionGroup[] {
  const groups = groupBy(all, (it) => `${identityOf(it.consumer.definition)} on ${tokenOf(it)}`);
  const parts = [...groups.values()].flatMap((same) =>
    (byLine ? splitByLine(same) : [same]).map((subscriptions, index) => ({
      subject: `${nameOf(same[0].consumer)} on ${tokenOf(same[0])}${index === 0 ? '' : ` (${index + 1})`}`,
      subscriptions,
    })),
  );
  return parts.map(({ subject, subscriptions }) => {
    const [{ consumer }] = subscriptions;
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
        target: consumer.definition,
        cost: 'fault',
        restsOnAbsence: true,
        source:
          subscriptions.find(({ facts }) => facts.source)?.facts.source ?? consumer.definition.facts.source,
      },
    };
  });
}

export function listenInEffectSnippet({ facts }: Subscription): string {
  const event = JSON.stringify(facts.paths?.[0] ?? 'event');
  return `useEffect(() => {\n  emitter.on(${event}, listener);\n  return () => emitter.off(${event}, listener);\n}, [emitter]);`;
}
