// Sees each `subscribe` and each `next`, through wrappers on the prototypes of RxJS.
import { fieldOf, sourceOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { isSubscriber, observableClassOf, subjectClassOf, type Subscriber } from '../internals/rxjs.ts';
import { SubscribeCall } from '../records/entities.ts';
import { NOBODY, running } from '../records/running-code.ts';
import { type Around, THREW } from '../wrappers.ts';
import { live, type SubscribeCalls } from './subscribe-calls.ts';

/** `toSignal` subscribes with an observer that stores each value under a `kind`. */
const TO_SIGNAL = /\.set\(\{\s*kind:/;

const SUBSCRIBE: Around<SubscribeCalls, SubscribeCall> = {
  enter(calls, self, [observer]) {
    const observable = self as object;
    if (isSubscriber(observer)) return void calls.addStep({ observable, subscriber: observer });
    const { owner, phase } = running.code;
    const isObserver = typeof observer === 'object';
    const callback = isObserver ? fieldOf(observer, 'next') : observer;
    const via = isObserver && TO_SIGNAL.test(sourceOf(callback)) ? 'toSignal' : 'subscribe';
    const call = new SubscribeCall(owner, phase, observable, via);
    call.callback = callback;
    if (owner && via === 'subscribe' && phase !== 'template') call.stack = calls.sites.stackFor(owner);
    call.steps.push({ observable, subscriber: undefined });
    running.code = { owner, phase, subscribing: call };
    return call;
  },
  leave(calls, call, result) {
    if (result !== THREW && isObject(result)) calls.returned(call, result as Subscriber);
  },
};

/** The subscribers' callbacks run inside `next`, but they are not the code of whoever called it. */
const NEXT: Around<SubscribeCalls, void> = {
  enter({ observables }, subject, [value]) {
    const emitting = observables.emitted(subject as object, value) ?? running.code.emitting;
    running.code = emitting ? { owner: undefined, phase: 'unknown', emitting } : NOBODY;
  },
};

/** A subject leads to both classes of its own copy of RxJS. */
export function watchRxjsOf(subject: object): void {
  const [subjects, observables] = [subjectClassOf(subject), observableClassOf(subject)];
  if (!subjects || !observables) return;
  live.wrapMethodUntilDetach(observables, 'subscribe', SUBSCRIBE);
  live.wrapMethodUntilDetach(subjects, 'next', NEXT);
}
