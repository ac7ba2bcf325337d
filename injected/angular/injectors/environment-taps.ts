import { isObject } from '../../values/shape.ts';
import {
  type ElementInjector,
  type EnvironmentInjector,
  InjectFlag,
  type InjectorRecord,
} from '../internals.ts';
import type { Ask, Consumer } from '../records.ts';
import { type Frame, type Tap, tapMethod, THREW } from '../tap.ts';
import type { Tracker } from '../tracker.ts';
import { finishCreation } from './creation.ts';
import { isMultiMember } from './environments.ts';
import { recordContextAsk, recordInjections, recordLateAsk } from './injections.ts';

const SEARCHING: Frame = { owner: undefined, phase: 'unknown', searching: true };

function flagsOf(options: unknown): number {
  if (!isObject(options)) return typeof options === 'number' ? options : 0;
  const { host, self, skipSelf, optional } = options as Record<string, unknown>;
  return (
    (host ? InjectFlag.Host : 0) |
    (self ? InjectFlag.Self : 0) |
    (skipSelf ? InjectFlag.SkipSelf : 0) |
    (optional ? InjectFlag.Optional : 0)
  );
}

/** A tap on a function that looks a token up. `describe` gives the request. */
export function lookupTap(describe: (self: unknown, args: unknown[]) => Ask): Tap<Ask> {
  return {
    enter(tracker, self, args) {
      if (tracker.frame.searching) return undefined;
      tracker.frame = SEARCHING;
      return describe(self, args);
    },
    leave(tracker, ask, result) {
      if (result === THREW) ask.failed = true;
      else ask.value = result;
      const { asks, owner } = tracker.frame;
      if (asks) asks.push(ask);
      else if (ask.isInject) recordContextAsk(tracker, owner, ask);
      else recordLateAsk(tracker, owner, ask);
    },
  };
}

const GET = lookupTap((injector, [token, , options]) => ({
  token,
  flags: flagsOf(options),
  value: undefined,
  injector,
  // `inject` passes its flags as a number.
  isInject: typeof options === 'number',
}));

const ENVIRONMENT_GET: Tap<Ask> = {
  ...GET,
  enter(tracker, injector, args) {
    // An injector asks itself for something while it is being made, so none goes unseen.
    if (!tracker.frame.searching) tracker.environments.scopeOf(injector as EnvironmentInjector);
    return GET.enter(tracker, injector, args);
  },
};

interface Creation extends Frame {
  owner: Consumer;
  asks: Ask[];
  injector: EnvironmentInjector;
  isMember: boolean;
}

const HYDRATE: Tap<Creation> = {
  enter(tracker, self, [token, record]) {
    const injector = self as EnvironmentInjector;
    const isMember = isMultiMember(token);
    if (isMember && !(record as InjectorRecord).factory) return undefined;
    const provider = tracker.environments.providerFor(injector, isMember ? token.provide : token);
    provider?.adopt?.();
    if (!provider?.consumer || provider.facts.created) return undefined;
    const creation: Creation = {
      owner: provider.consumer,
      phase: 'constructor',
      asks: [],
      injector,
      isMember,
    };
    return (tracker.frame = creation);
  },
  leave(tracker, { owner, asks, injector, isMember }, result) {
    if (result === THREW || isMember) recordInjections(tracker, owner, asks, injector);
    else finishCreation(tracker, owner, result, asks, injector);
  },
};

export function tapEnvironmentClass(tracker: Tracker, prototype: object): void {
  tracker.onStop(tapMethod(prototype, 'get', ENVIRONMENT_GET));
  tracker.onStop(tapMethod(prototype, 'hydrate', HYDRATE));
}

/** Called with each element injector that the app is given, since nothing else leads to their class. */
export function tapElementInjectorClass(tracker: Tracker, injector: ElementInjector): void {
  const prototype = Object.getPrototypeOf(injector) as object;
  if (tracker.places.injectorClasses.has(prototype)) return;
  tracker.places.injectorClasses.add(prototype);
  tracker.onStop(tapMethod(prototype, 'get', GET));
}
