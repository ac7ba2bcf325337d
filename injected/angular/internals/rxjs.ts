// RxJS's private fields. Its classes are minified in production, so its objects are known by their shape.
import { isObject, ownValue } from '../../values/shape.ts';
import { watchMethod } from '../../wrappers/watch-method.ts';

export interface Subscriber {
  closed: boolean;
  add(teardown: () => void): void;
}

const MOST_STEPS = 1000;

function prototypeWith(object: object, key: string): object | undefined {
  let prototype = Object.getPrototypeOf(object) as object | null;
  while (prototype && !Object.hasOwn(prototype, key))
    prototype = Object.getPrototypeOf(prototype) as object | null;
  return prototype ?? undefined;
}

/** `Observable.prototype` of this object's copy of RxJS, if it is an observable. */
export const observableClassOf = (object: object): object | undefined =>
  prototypeWith(object, '_trySubscribe') && prototypeWith(object, 'toPromise');

/** `Subject.prototype`, if it is a subject. */
export const subjectClassOf = (object: object): object | undefined =>
  Object.hasOwn(object, 'observers') ? prototypeWith(object, 'asObservable') : undefined;

export function isBehaviorSubject(object: object): boolean {
  return Object.hasOwn(object, '_value') && Object.hasOwn(object, 'observers');
}

export const behaviorValue = (subject: object): unknown => ownValue(subject, '_value');

export const isReplaySubject = (object: object): boolean =>
  Array.isArray(ownValue(object, '_buffer')) && Object.hasOwn(object, 'observers');

/** What a `BehaviorSubject` or a `ReplaySubject` would give a new subscriber last. */
export const latestValueOf = (subject: object): unknown =>
  isReplaySubject(subject) ? (ownValue(subject, '_buffer') as unknown[]).at(-1) : behaviorValue(subject);

/** What `pipe` and `asObservable` return. */
export const isPiped = (object: object): boolean => Object.hasOwn(object, 'source');
export const operatorOf = (observable: object): unknown => ownValue(observable, 'operator');
/** The function that was given to `new Observable`. */
export const subscribeFunctionOf = (observable: object): unknown => ownValue(observable, '_subscribe');

/** An operator's own subscriber, rather than a function or an observer that the app passed. */
export function isSubscriber(value: unknown): value is Subscriber {
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.hasOwn(value, 'isStopped') &&
    !Object.hasOwn(value, 'observers')
  );
}

function chain(start: object, link: string): object[] {
  const steps = [start];
  for (
    let next = ownValue(start, link);
    isObject(next) && steps.length < MOST_STEPS;
    next = ownValue(next, link)
  )
    steps.push(next);
  return steps;
}

/** An observable and those that it was piped from, nearest first. */
export const sourceChain = (observable: object): object[] => chain(observable, 'source');

/** A subscriber and those that it passes values on to. */
export const destinationChain = (subscriber: object): object[] => chain(subscriber, 'destination');

/**
 * For an observable that `map` made: tells of each value that goes in, and then of what came out, or of nothing
 * after a throw. It sees the subscriptions that are made from now on. The operators of RxJS 6 are left alone.
 */
export function watchMapped(
  mapped: object,
  onValue: (value: unknown) => ((result: { value: unknown } | undefined) => void) | undefined,
): void {
  const operator = operatorOf(mapped);
  if (typeof operator !== 'function') return;
  Reflect.set(mapped, 'operator', function (this: object, source: { subscribe(inner: object): unknown }) {
    let onResult: ReturnType<typeof onValue>;
    const end = (result?: { value: unknown }): void => {
      const tell = onResult;
      onResult = undefined;
      tell?.(result);
    };
    watchMethod(this, 'next', ([value]) => end({ value }));
    const subscribe = (inner: object): unknown => {
      watchMethod(inner, 'next', ([value]) => {
        onResult = onValue(value);
        return () => end();
      });
      return source.subscribe(inner);
    };
    return Reflect.apply(operator, this, [{ subscribe }]) as unknown;
  });
}
