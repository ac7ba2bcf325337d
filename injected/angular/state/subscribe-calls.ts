import type { Cause } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { destinationChain, sourceChain, type Subscriber } from '../internals/rxjs.ts';
import { asyncPipeArgument, asyncPipeSubscription } from '../internals/templates.ts';
import type { LView } from '../internals/types.ts';
import { slotValue, tViewOf } from '../internals/views.ts';
import { callerIn, SubscribeSites } from '../naming/subscribe-sites.ts';
import { amend } from '../records/declared.ts';
import {
  type Consumer,
  type Phase,
  type Provider,
  SubscribeCall,
  type SubscribeStep,
} from '../records/entities.ts';
import { running } from '../records/running-code.ts';
import type { Subscriptions } from '../tree/subscriptions.ts';
import { type Around, Live } from '../wrappers.ts';
import type { Observables } from './observables.ts';
import { causeOfSelection, type Selections } from './selections.ts';
import { SharedReplays } from './shared-replays.ts';
import { causesFrom } from './reactive-fields.ts';
import type { SubscribeMatcher } from './subscribe-matcher.ts';

/** A provider's value has reached a consumer's callback. With a selector, `subscription` says through which. */
export type OnDelivery = (consumer: Consumer, cause: Cause, subscription: number | undefined) => void;

/** The wrappers in `rxjs-wrappers.ts` report through this too. */
export const live = new Live<SubscribeCalls>();
const NEXT: Around<SubscribeCalls, void> = { enter: (calls, result) => calls.delivering(result as object) };

/** This is outside the class so that the teardown, which stays on the subscription, does not hold `this`. */
function follow(result: Subscriber): void {
  live.wrapMethod(result, 'next', NEXT);
  result.add(() => live.run((calls) => calls.closed(result)));
}

function awaitEnd(subscriber: Subscriber, result: Subscriber): void {
  subscriber.add(() => live.run((calls) => calls.closed(result)));
}

/** Follows each of the app's calls of `subscribe`: what it reaches, what it delivers, and whether it is ever ended. */
export class SubscribeCalls {
  readonly sites = new SubscribeSites();
  private readonly byResult = new WeakMap<object, SubscribeCall>();
  /** These have steps that are still to be matched with providers. */
  private readonly queue: SubscribeCall[] = [];
  /** These were still open when their owners were destroyed. */
  private readonly orphans: SubscribeCall[] = [];
  private readonly replays = new SharedReplays();

  constructor(
    private readonly stream: Stream,
    private readonly subscriptions: Subscriptions,
    private readonly selections: Selections,
    readonly observables: Observables,
    private readonly matcher: SubscribeMatcher,
    private readonly onDelivery: OnDelivery,
  ) {
    live.set(this);
  }

  /** A waiting call may turn out to be an `async` pipe's. */
  get mayHaveAsyncPipes(): boolean {
    return this.queue.some(({ phase }) => phase === 'template' || phase === 'unknown');
  }

  returned(call: SubscribeCall, result: Subscriber): void {
    call.result = result;
    this.byResult.set(result, call);
    this.enqueue(call);
  }

  /** An operator subscribes to its source: during the app's call, or later as `switchMap` does. */
  addStep(step: SubscribeStep): void {
    const { subscribing } = running.code;
    if (subscribing) return void subscribing.steps.push(step);
    if (!this.observables.reactiveOf(step.observable)) return;
    const call = destinationChain(step.subscriber!)
      .map((next) => this.byResult.get(next))
      .findLast(Boolean);
    call?.steps.push(step);
    if (call) this.enqueue(call);
  }

  /** An `async` pipe does not know its view, so it is found there afterwards. `isAdopted`: it subscribed unseen. */
  foundAsyncPipe(view: LView, slot: number, owner: Consumer | undefined, isAdopted: boolean): void {
    const pipe = slotValue(view, slot);
    const [result, observable] = [asyncPipeSubscription(pipe), asyncPipeArgument(pipe)];
    if (!result || !observable) return;
    let call = this.byResult.get(result);
    if (!call && isAdopted && 'add' in result) {
      call = new SubscribeCall(owner, 'template', observable, '');
      call.steps = sourceChain(observable).map((step) => ({ observable: step, subscriber: undefined }));
      this.returned(call, result as Subscriber);
    }
    if (call?.queued && call.subscriptions.length === 0)
      Object.assign(call, { owner, phase: 'template', via: 'async pipe', pipe: [tViewOf(view), slot] });
  }

  /** An event emitter's listener can leak in the same way, so it is kept as a call too. Returns what ends it. */
  addListener(owner: Consumer, phase: Phase, provider: Provider, path: string): () => void {
    const result: Subscriber = { closed: false, add: () => {} };
    const call = new SubscribeCall(owner, phase, result, 'listener');
    const subscription = this.subscriptions.declare(owner, provider, call.via, [path]);
    subscription.facts.listens = { addedIn: phase };
    call.result = result;
    call.subscriptions.push({ ...subscription, subscribers: [result] });
    this.byResult.set(result, call);
    (owner.subscribeCalls ??= new Set()).add(call);
    return () => {
      result.closed = true;
      this.closed(result);
    };
  }

  /** A value has made it through the operators, and the app's own callback is about to run. */
  delivering(result: object): void {
    const call = this.byResult.get(result);
    const { emitting } = running.code;
    if (!call?.owner) return;
    running.code = { owner: call.owner, phase: 'handler' };
    if (!emitting) return;
    for (const subscription of call.subscriptions) {
      const { provider, selection } = subscription;
      if (provider !== emitting.provider || selection?.isNew === false) continue;
      const { facts } = this.selections.refresh(subscription);
      const cause = selection ? causeOfSelection(selection) : causesFrom(emitting)[0]!;
      this.onDelivery(call.owner, cause, facts.selector && facts.id);
    }
  }

  closed(result: Subscriber): void {
    const call = this.byResult.get(result);
    if (!call) return;
    const nearest = call.subscriptions.map(({ subscribers }) => subscribers[0]!);
    if (
      call.owner &&
      !call.isKeptByOperator &&
      nearest.length > 0 &&
      nearest.every((it) => it && !it.closed)
    ) {
      call.isKeptByOperator = true;
      return awaitEnd(nearest[0]!, result);
    }
    for (const { facts } of call.subscriptions.splice(0)) this.stream.remove(facts.id);
    call.owner?.subscribeCalls?.delete(call);
  }

  /** Other destroy hooks may yet unsubscribe, or remove the provider. So leaks are reported only with the batch. */
  ownerRemoved(consumer: Consumer): void {
    if (consumer.subscribeCalls) this.orphans.push(...consumer.subscribeCalls);
    consumer.subscribeCalls = undefined;
  }

  reportLeaks(): void {
    for (const orphan of this.orphans.splice(0)) {
      const open = orphan.isKeptByOperator
        ? this.replays.leaksShownBy(orphan)
        : orphan.result!.closed
          ? []
          : orphan.subscriptions;
      for (const subscription of open) {
        const { provider, subscribers, facts } = subscription;
        if (provider.removed || subscribers.every(({ closed }) => closed)) this.stream.remove(facts.id);
        else {
          if (orphan.isKeptByOperator)
            amend(this.stream, subscription, { listens: { ...facts.listens!, keptByOperator: true } });
          this.stream.emit({ type: 'leak', subscription: facts.id });
        }
      }
    }
  }

  /** Matches the waiting calls with providers. A service that subscribes in its constructor has been adopted by now. */
  settle(): void {
    if (this.queue.length === 0) return;
    for (const call of this.queue.splice(0)) {
      call.queued = false;
      const isFollowed = call.subscriptions.length > 0;
      this.matcher.match(call);
      const { owner, subscriptions, result, stack } = call;
      // An unread stack keeps the component alive. But a `switchMap` may reach a provider later, and need the line.
      if (stack && !result!.closed) call.position ??= callerIn(stack);
      call.stack = undefined;
      if (subscriptions.length === 0) continue;
      if (owner?.removed) this.orphans.push(call);
      else if (owner) (owner.subscribeCalls ??= new Set()).add(call);
      if (!isFollowed) follow(result!);
    }
  }

  private enqueue(call: SubscribeCall): void {
    if (call.queued) return;
    call.queued = true;
    this.queue.push(call);
    this.stream.schedule();
  }
}
