import type { Consumer, Declared, Provider } from '../records.ts';
import type { SourceLocation, SubscriptionEvent } from '../../../src/protocol/events.ts';
import type { Selection } from '../stores/selection.ts';
import type { Phase } from '../tap.ts';
import type { Subscriber } from './rxjs.ts';

/** One observable that a subscription went through, and the subscriber that it was given. */
export interface Hop {
  observable: object;
  subscriber: Subscriber | undefined;
}

/** The part of a subscription that reaches one provider. */
export interface Reach extends Declared<SubscriptionEvent> {
  provider: Provider;
  selection: Selection | undefined;
  /** Open for as long as the provider holds on to the subscription. */
  subscribers: Subscriber[];
}

/** One call of `subscribe` by the app. */
export class Listen {
  owner: Consumer | undefined;
  phase: Phase;
  readonly observable: object;
  via: string;
  /** The function that was passed to `subscribe`. */
  callback: unknown = undefined;
  /** The stack of the call, until it has been matched with providers, and then its line. */
  stack: Error | undefined = undefined;
  position: SourceLocation | undefined = undefined;
  /** What `subscribe` returned. */
  subscription: Subscriber | undefined = undefined;
  /** Those not yet matched with providers. */
  hops: Hop[] = [];
  reaches: Reach[] = [];
  /** The services that an interceptor or the like injected while this subscription was being made. */
  injectedBy: Map<Provider, Consumer> | undefined = undefined;
  queued = false;

  constructor(owner: Consumer | undefined, phase: Phase, observable: object, via: string) {
    this.owner = owner;
    this.phase = phase;
    this.observable = observable;
    this.via = via;
  }
}
