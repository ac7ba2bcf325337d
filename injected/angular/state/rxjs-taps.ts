import { causesFrom } from '../checks/causes.ts';
import { isObject } from '../../values/shape.ts';
import { fieldOf, sourceOf } from '../../values/fields.ts';
import { type Frame, NOBODY, type Tap, tapMethod, THREW, whileLive } from '../tap.ts';
import { causeOf } from '../stores/selection.ts';
import type { Tracker } from '../tracker.ts';
import { Listen } from './listen.ts';
import { isSubscriber, observableClassOf, subjectClassOf, type Subscriber } from './rxjs.ts';

/** `toSignal` subscribes with an observer that stores each value under a `kind`. */
const TO_SIGNAL = /\.set\(\{\s*kind:/;

const SUBSCRIBE: Tap<Listen> = {
  enter(tracker, self, [observer]) {
    const observable = self as object;
    const { owner, phase, opening } = tracker.frame;
    if (isSubscriber(observer)) {
      tracker.listens.hop(opening, { observable, subscriber: observer });
      return undefined;
    }
    const isObserver = typeof observer === 'object';
    const callback = isObserver ? fieldOf(observer, 'next') : observer;
    const via = isObserver && TO_SIGNAL.test(sourceOf(callback)) ? 'toSignal' : 'subscribe';
    const listen = new Listen(owner, phase, observable, via);
    listen.callback = callback;
    if (owner && via === 'subscribe' && phase !== 'template')
      listen.stack = tracker.listens.sites.stackFor(owner);
    listen.hops.push({ observable, subscriber: undefined });
    tracker.frame = { owner, phase, opening: listen };
    return listen;
  },
  leave(tracker, listen, result) {
    if (result !== THREW && isObject(result)) tracker.listens.opened(listen, result as Subscriber);
  },
};

/** Whoever emits is not the owner of what the subscribers then do. */
const NEXT: Tap<never> = {
  enter(tracker, subject, [value]) {
    const emitting = tracker.listens.streams.emitted(subject as object, value) ?? tracker.frame.emitting;
    tracker.frame = emitting ? { owner: undefined, phase: 'unknown', emitting } : NOBODY;
    return undefined;
  },
};

export function tapRxjs(tracker: Tracker, subject: object, tapped: WeakSet<object>): void {
  const [subjects, observables] = [subjectClassOf(subject), observableClassOf(subject)];
  if (!subjects || !observables || tapped.has(subjects)) return;
  tapped.add(subjects);
  tracker.onStop(tapMethod(observables, 'subscribe', SUBSCRIBE));
  tracker.onStop(tapMethod(subjects, 'next', NEXT));
}

/** A value has made it through the operators to the app's own callback. */
const DELIVER: Tap<never> = {
  enter(tracker, subscription) {
    const listen = tracker.listens.of(subscription as object);
    const { emitting } = tracker.frame;
    if (!listen?.owner) return undefined;
    const frame: Frame = { owner: listen.owner, phase: 'handler' };
    tracker.frame = frame;
    const { check } = listen.owner;
    if (!check || !emitting) return undefined;
    for (const { provider, selection, facts } of listen.reaches) {
      if (provider !== emitting.provider || selection?.isNew === false) continue;
      check.hear(selection ? causeOf(selection) : causesFrom(emitting)[0]!);
      if (facts.selector) check.selected(facts.id);
    }
    return undefined;
  },
};

/** Follows a subscription that reaches a provider: its values and its end. */
export function follow(subscription: Subscriber): void {
  tapMethod(subscription, 'next', DELIVER);
  subscription.add(() => whileLive(({ listens }) => listens.closed(subscription)));
}
