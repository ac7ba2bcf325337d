import type { SubscriptionEvent } from '../../../src/protocol/events.ts';
import { covers } from '../../../src/protocol/paths.ts';
import type { Stream } from '../../stream/stream.ts';
import { amend, declare } from '../records/declared.ts';
import type { Consumer, Provider, Subscription } from '../records/entities.ts';
import type { Consumers } from './consumers.ts';

export function subscriptionOf(
  consumer: Consumer,
  provider: Provider,
  via: string,
): Subscription | undefined {
  for (const known of consumer.subscriptions)
    if (known.provider === provider && known.facts.via === via) return known;
  return undefined;
}

/** Declares what consumers take from providers. */
export class Subscriptions {
  constructor(
    private readonly stream: Stream,
    private readonly consumers: Consumers,
  ) {}

  /** Whoever calls this also removes the subscription. They may add facts to it until the batch leaves. */
  declare(consumer: Consumer, provider: Provider, via: string, paths: string[] | null): Subscription {
    const facts: SubscriptionEvent = {
      type: 'subscription',
      consumer: this.consumers.idOf(consumer),
      id: this.stream.nextId(),
      provider: provider.facts.id,
      via,
      paths,
      flags: undefined,
      resolution: undefined,
    };
    return { facts, batch: declare(this.stream, facts), provider, selection: undefined };
  }

  /** Declares one that lasts as long as its consumer. */
  add(consumer: Consumer, provider: Provider, via: string, paths: string[] | null = []): Subscription {
    const subscription = this.declare(consumer, provider, via, paths);
    consumer.subscriptions.push(subscription);
    return subscription;
  }

  /** A subscription keeps every path that its consumer has ever read. */
  addRead(consumer: Consumer, provider: Provider, via: string, path: string): void {
    if (consumer.removed || consumer.provider === provider) return;
    const subscription = subscriptionOf(consumer, provider, via);
    if (!subscription) return void this.add(consumer, provider, via, [path]);
    const paths = subscription.facts.paths ?? [];
    if (!paths.some((known) => covers(known, path)))
      amend(this.stream, subscription, { paths: [...paths, path] });
  }

  /** A hot reload has replaced the template, so what the old one read no longer counts. */
  dropTemplateReads(consumer: Consumer): void {
    const isOfTemplate = ({ facts }: Subscription): boolean =>
      facts.via === 'signal' || facts.via === 'field';
    for (const { facts } of consumer.subscriptions.filter(isOfTemplate)) this.stream.remove(facts.id);
    consumer.subscriptions = consumer.subscriptions.filter((known) => !isOfTemplate(known));
  }
}
