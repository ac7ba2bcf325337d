import type { SubscriptionEvent } from '../../../src/protocol/events.ts';
import { now } from '../../natives.ts';
import { sourceOf } from '../../values/fields.ts';
import { previewOf } from '../../values/preview.ts';
import { reportUnknownSubscriber } from '../attach/gaps.ts';
import type { AsyncPipe } from '../internals.ts';
import { isWrittenIn } from '../naming/written-in.ts';
import type { Consumer, Provider, Source } from '../records.ts';
import type { Tracker } from '../tracker.ts';
import { type Hop, Listen, type Reach } from './listen.ts';
import { follow, tapRxjs } from './rxjs-taps.ts';
import {
  behaviorValue,
  destinationChain,
  isBehaviorSubject,
  sourceChain,
  subjectClassOf,
  type Subscriber,
} from './rxjs.ts';

interface Stream extends Source {
  isSubject: boolean;
  /** A `BehaviorSubject` has replaced its value by the time that we hear of it. */
  last: unknown;
  /** The subjects behind a derived observable. A shared one leads only its first subscriber to them. */
  behind: string[];
}

/** A library's service subscribes to its own subjects, and to other libraries', while its caller is running. */
function isOwnersDoing({ owner, via, callback }: Listen, provider: Provider, entry: Source): boolean {
  if (!owner || via !== 'subscribe') return true;
  const code = sourceOf(callback);
  if (code !== '' && !code.includes('[native code]')) return isWrittenIn(owner, code);
  return !entry.path.startsWith('_') && owner.ties.some((tie) => tie.provider === provider);
}

/** RxJS subscriptions to the subjects and observables in providers' values. */
export class Listens {
  private readonly tracker: Tracker;
  private readonly streams = new WeakMap<object, Stream>();
  private readonly listens = new WeakMap<object, Listen>();
  private readonly tapped = new WeakSet<object>();
  private queue: Listen[] = [];
  private orphans: Listen[] = [];

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  /** A subscription may turn out to be an `async` pipe's. */
  get hasUnclaimed(): boolean {
    return this.queue.some(({ phase }) => phase === 'template' || phase === 'unknown');
  }

  add(observable: object, provider: Provider, path: string): void {
    // Piping a subject gives another, which only passes on.
    const isSubject = subjectClassOf(observable) !== undefined && sourceChain(observable).length === 1;
    if (isSubject) tapRxjs(this.tracker, observable, this.tapped);
    if (this.streams.has(observable)) return;
    const last = behaviorValue(observable);
    this.streams.set(observable, {
      provider,
      path,
      change: 0,
      causes: undefined,
      isSubject,
      last,
      behind: [],
    });
  }

  of(subscription: object): Listen | undefined {
    return this.listens.get(subscription);
  }

  emitted(subject: object, value: unknown): Source | undefined {
    const stream = this.streams.get(subject);
    if (!stream?.provider.watched || stream.provider.removed) return undefined;
    if (isBehaviorSubject(subject)) {
      this.tracker.state.change(stream, stream.last, value);
      stream.last = value;
    } else {
      const { provider, path } = stream;
      this.tracker.stream.emit({
        type: 'emission',
        provider: provider.facts.id,
        time: now(),
        path,
        payload: previewOf(value),
      });
    }
    return stream;
  }

  opened(listen: Listen, subscription: Subscriber): void {
    listen.subscription = subscription;
    this.listens.set(subscription, listen);
    this.enqueue(listen);
  }

  /** An operator subscribes to its source: at once, or later as `switchMap` does. */
  hop(opening: Listen | undefined, hop: Hop): void {
    if (opening) return void opening.hops.push(hop);
    if (!this.streams.has(hop.observable)) return;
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
      this.match(listen);
      const { owner, reaches, subscription } = listen;
      if (!owner || reaches.length === 0) continue;
      if (owner.removed) this.orphans.push(listen);
      else (owner.listens ??= new Set()).add(listen);
      if (!isFollowed) follow(subscription!);
    }
  }

  private enqueue(listen: Listen): void {
    if (listen.queued) return;
    listen.queued = true;
    this.queue.push(listen);
    this.tracker.stream.schedule();
  }

  private match(listen: Listen): void {
    const hops = listen.hops.splice(0).filter(({ observable }) => this.streams.has(observable));
    const streamOf = ({ observable }: Hop): Stream => this.streams.get(observable)!;
    for (const provider of new Set(hops.map((hop) => streamOf(hop).provider))) {
      if (provider === listen.owner?.provider) continue;
      const own = hops.filter((hop) => streamOf(hop).provider === provider);
      if (provider.facts.origin !== 'app' && !isOwnersDoing(listen, provider, streamOf(own[0]!))) continue;
      if (listen.owner)
        this.reach(
          listen,
          provider,
          own.map(streamOf),
          own.map(({ subscriber }) => subscriber ?? listen.subscription!),
        );
      else if (provider.facts.origin === 'app')
        reportUnknownSubscriber(this.tracker.stream, provider.facts.token);
    }
  }

  private reach(listen: Listen, provider: Provider, streams: Stream[], subscribers: Subscriber[]): void {
    const { tracker } = this;
    const named = streams[0]!;
    const subjects = streams.filter(({ isSubject }) => isSubject).map(({ path }) => path);
    if (subjects.length > 0 && !named.isSubject) named.behind = subjects;
    const paths = [
      ...new Set(subjects.length > 0 ? subjects : named.behind.length > 0 ? named.behind : [named.path]),
    ];
    const known = listen.reaches.find((reach) => reach.provider === provider);
    if (known) {
      known.subscribers = [...known.subscribers.filter(({ closed }) => !closed), ...subscribers];
      const all = [...new Set([...known.facts.paths!, ...paths])];
      if (all.length > known.facts.paths!.length) tracker.amend(known, { paths: all });
      return;
    }
    const facts: SubscriptionEvent = {
      type: 'subscription',
      consumer: tracker.consumers.idOf(listen.owner!),
      id: tracker.stream.nextId(),
      provider: provider.facts.id,
      via: listen.via,
      paths,
      selector: named.isSubject ? undefined : { name: named.path },
      listens: { observable: tracker.stream.identityOf(listen.observable), addedIn: listen.phase },
    };
    const reach: Reach = { ...tracker.declare(facts), provider, subscribers };
    listen.reaches.push(reach);
  }
}
