import type { SubscriptionEvent } from '../../../src/protocol/events.ts';
import type { AsyncPipe } from '../internals.ts';
import type { Consumer, Provider } from '../records.ts';
import type { Phase } from '../tap.ts';
import type { Tracker } from '../tracker.ts';
import { type Hop, Listen } from './listen.ts';
import { matchHops } from './reaches.ts';
import { follow } from './rxjs-taps.ts';
import { destinationChain, sourceChain, type Subscriber } from './rxjs.ts';
import { Streams } from './streams.ts';
import { callerIn, SubscribeSites } from './subscribe-sites.ts';

/** RxJS subscriptions to the subjects and observables in providers' values. */
export class Listens {
  readonly streams: Streams;
  readonly sites: SubscribeSites = new SubscribeSites();

  private readonly tracker: Tracker;
  private readonly listens = new WeakMap<object, Listen>();
  private queue: Listen[] = [];
  private orphans: Listen[] = [];

  constructor(tracker: Tracker) {
    this.tracker = tracker;
    this.streams = new Streams(tracker);
  }

  /** A subscription may turn out to be an `async` pipe's. */
  get hasUnclaimed(): boolean {
    return this.queue.some(({ phase }) => phase === 'template' || phase === 'unknown');
  }

  of(subscription: object): Listen | undefined {
    return this.listens.get(subscription);
  }

  /** An emitter's listener is followed past its owner's end in the same way. Returns what ends it. */
  addListener(owner: Consumer, phase: Phase, provider: Provider, path: string): () => void {
    const { consumers, stream, batch } = this.tracker;
    const subscription: Subscriber = { closed: false, add: () => {} };
    const listen = new Listen(owner, phase, subscription, 'listener');
    const facts: SubscriptionEvent = {
      type: 'subscription',
      consumer: consumers.idOf(owner),
      id: stream.nextId(),
      provider: provider.facts.id,
      via: listen.via,
      paths: [path],
      listens: { addedIn: phase },
    };
    stream.emit(facts);
    listen.subscription = subscription;
    listen.reaches.push({ facts, batch, provider, selection: undefined, subscribers: [subscription] });
    this.listens.set(subscription, listen);
    (owner.listens ??= new Set()).add(listen);
    return () => {
      subscription.closed = true;
      this.closed(subscription);
    };
  }

  opened(listen: Listen, subscription: Subscriber): void {
    listen.subscription = subscription;
    this.listens.set(subscription, listen);
    this.enqueue(listen);
  }

  /** An operator subscribes to its source: at once, or later as `switchMap` does. */
  hop(opening: Listen | undefined, hop: Hop): void {
    if (opening) return void opening.hops.push(hop);
    if (!this.streams.get(hop.observable)) return;
    const listen = destinationChain(hop.subscriber!)
      .map((step) => this.listens.get(step))
      .findLast(Boolean);
    listen?.hops.push(hop);
    if (listen) this.enqueue(listen);
  }

  claim(
    { _subscription: subscription, _obj: observable }: AsyncPipe,
    owner: Consumer | undefined,
    isAdopted: boolean,
  ): void {
    if (!subscription || !observable) return;
    let listen = this.listens.get(subscription);
    if (!listen && isAdopted && 'add' in subscription) {
      listen = new Listen(owner, 'template', observable, '');
      listen.hops = sourceChain(observable).map((step) => ({ observable: step, subscriber: undefined }));
      this.opened(listen, subscription as Subscriber);
    }
    if (listen?.queued && listen.reaches.length === 0)
      Object.assign(listen, { owner, phase: 'template', via: 'async pipe' });
  }

  closed(subscription: Subscriber): void {
    const listen = this.listens.get(subscription);
    if (!listen) return;
    for (const reach of listen.reaches.splice(0)) this.tracker.stream.remove(reach.facts.id);
    listen.owner?.listens?.delete(listen);
  }

  /** Whether these are leaks shows only once all that goes with the consumer has gone. */
  orphan(consumer: Consumer): void {
    this.orphans.push(...consumer.listens!);
    consumer.listens = undefined;
  }

  reportLeaks(): void {
    for (const { reaches, subscription } of this.orphans.splice(0)) {
      for (const { provider, subscribers, facts } of subscription!.closed ? [] : reaches) {
        if (!provider.removed && subscribers.some(({ closed }) => !closed))
          this.tracker.stream.emit({ type: 'leak', subscription: facts.id });
        else this.tracker.stream.remove(facts.id);
      }
    }
  }

  settle(): void {
    if (this.queue.length === 0) return;
    for (const listen of this.queue.splice(0)) {
      listen.queued = false;
      const isFollowed = listen.reaches.length > 0;
      matchHops(this.tracker, listen);
      const { owner, reaches, subscription, stack } = listen;
      // An unread stack keeps the component alive. A `switchMap` may reach its first provider only later.
      if (stack && !subscription!.closed) listen.position ??= callerIn(stack);
      listen.stack = undefined;
      if (reaches.length === 0) continue;
      if (owner?.removed) this.orphans.push(listen);
      else if (owner) (owner.listens ??= new Set()).add(listen);
      if (!isFollowed) follow(subscription!);
    }
  }

  private enqueue(listen: Listen): void {
    if (listen.queued) return;
    listen.queued = true;
    this.queue.push(listen);
    this.tracker.stream.schedule();
  }
}
