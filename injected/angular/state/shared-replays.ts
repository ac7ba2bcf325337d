import { textOfClass } from '../naming/class-text.ts';
import { classOfConsumer } from '../naming/written-in.ts';
import type { SubscribeCall } from '../records/entities.ts';

type Subscriptions = SubscribeCall['subscriptions'];

/**
 * `shareReplay` stays subscribed to its source after its last subscriber has left. That is meant where the whole app
 * shares one such observable, and a leak where each instance of a component makes its own.
 */
export class SharedReplays {
  /** By class and observable: the first subscriptions that stayed open, until a second instance shows that they leaked. */
  private readonly first = new WeakMap<object, Map<string, Subscriptions>>();

  /** The subscriptions that are now known to have leaked, given a call that an operator kept open past its owner. */
  leaksShownBy({ owner, subscriptions }: SubscribeCall): Subscriptions {
    const type = classOfConsumer(owner);
    if (typeof type !== 'function' || subscriptions.length === 0) return [];
    // A minifier renames the operator.
    if (textOfClass(type).includes('shareReplay')) return subscriptions;
    const bySource = this.first.get(type) ?? new Map<string, Subscriptions>();
    const reactive = subscriptions.map(({ facts }) => `${facts.provider} ${facts.paths?.join()}`).join();
    const earlier = bySource.get(reactive);
    if (earlier?.[0]?.facts.consumer === subscriptions[0]!.facts.consumer) return [];
    this.first.set(type, bySource.set(reactive, earlier ? [] : subscriptions));
    return earlier ? [...earlier, ...subscriptions] : [];
  }
}
