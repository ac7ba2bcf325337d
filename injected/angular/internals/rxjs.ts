// RxJS's private fields. Its classes are minified in production, so its objects are known by their shape.
import { isObject, ownValue } from '../../values/shape.ts';

export interface Subscriber {
  closed: boolean;
  destination?: unknown;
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
