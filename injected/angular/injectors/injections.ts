import type { SubscriptionEvent } from '../../../src/protocol/events.ts';
import { isObject } from '../../values/shape.ts';
import { reportCustomInjector } from '../attach/gaps.ts';
import {
  type EnvironmentInjector,
  InjectFlag,
  isBuiltInToken,
  isElementInjector,
  isEnvironmentInjector,
} from '../internals.ts';
import { tokenName } from '../naming/names.ts';
import { isWrittenIn } from '../naming/written-in.ts';
import type { Ask, Consumer, Provider } from '../records.ts';
import { markUnseenReads, tieOf, tieTo } from '../ties.ts';
import type { Tracker } from '../tracker.ts';
import { callerOfInject } from './context-callers.ts';
import { tapElementInjectorClass } from './environment-taps.ts';
import { isMultiMember } from './environments.ts';
import { learnOrigin } from './providers.ts';
import { type ElementStart, Resolution } from './resolution.ts';

/** A consumer's own injector. */
export type Start = ElementStart | EnvironmentInjector;

const FLAG_NAMES = ['Optional', 'Self', 'SkipSelf', 'Host'] as const;

function flagNames(flags: number): SubscriptionEvent['flags'] {
  return flags === 0 ? undefined : FLAG_NAMES.filter((name) => flags & InjectFlag[name]);
}

function startOf(tracker: Tracker, injector: unknown): Start | undefined {
  if (!isElementInjector(injector)) return injector as EnvironmentInjector | undefined;
  const { _lView: view, _tNode: node } = injector;
  return { view, node, place: tracker.places.nearest(view, node), seesViewProviders: true };
}

function resolve(tracker: Tracker, ask: Ask, start: Start): Resolution {
  const resolution = new Resolution(tracker, ask);
  const { provider } = 'view' in start ? resolution.fromElement(start) : resolution.fromEnvironment(start);
  provider?.adopt?.();
  return resolution;
}

function isLookup(tracker: Tracker, { token, value }: Ask): boolean {
  if (!isBuiltInToken(token)) return !isMultiMember(token);
  if (isElementInjector(value)) tapElementInjectorClass(tracker, value);
  return false;
}

function tie(
  tracker: Tracker,
  consumer: Consumer,
  provider: Provider,
  via: string,
  ask: Ask,
  found: Resolution,
): void {
  if (tieOf(consumer, provider, via)) return;
  // To hold a string or a number is to have read it.
  const { facts } = tieTo(tracker, consumer, provider, via, isObject(ask.value) || ask.failed ? [] : ['']);
  facts.flags = flagNames(ask.flags);
  facts.resolution = { searched: found.searched, shadowed: found.shadowed };

  learnOrigin(tracker, provider, consumer);
  markUnseenReads(tracker, provider, facts);
}

function reportMiss(
  tracker: Tracker,
  consumer: Consumer,
  via: string,
  ask: Ask,
  { searched }: Resolution,
): void {
  const token = tokenName(ask.token);
  if (!ask.failed && ask.value !== null) {
    const { origin } = tracker.origins.ofToken(ask.token);
    if (origin === 'app' || origin === undefined) reportCustomInjector(tracker.stream, token);
    return;
  }
  tracker.stream.emit({
    type: 'subscription',
    consumer: tracker.consumers.idOf(consumer),
    id: tracker.stream.nextId(),
    provider: null,
    token,
    via,
    paths: [],
    missing: ask.failed ? 'failed' : 'optional',
    flags: flagNames(ask.flags),
    resolution: { searched, shadowed: [] },
  });
}

/** Ties a consumer to what it asked for while it was being created. */
export function recordInjections(tracker: Tracker, consumer: Consumer, asks: Ask[], own: Start): void {
  for (const ask of asks) {
    if (!isLookup(tracker, ask)) continue;
    // An element's search ends in its environment, which is all that a production build lets us see of it.
    const isOwn =
      ask.injector === undefined ||
      ask.injector === own ||
      ('view' in own &&
        isEnvironmentInjector(ask.injector) &&
        (ask.failed || !tracker.discovery.development));
    if (!isOwn) {
      recordLateAsk(tracker, consumer, ask);
      continue;
    }
    const found = resolve(tracker, ask, own);
    if (found.provider) tie(tracker, consumer, found.provider, 'inject', ask, found);
    else if (ask.failed || ask.flags & InjectFlag.Optional || !ask.injector)
      reportMiss(tracker, consumer, 'inject', ask, found);
  }
}

/** Angular looks its own services up all the time, under whoever is running. */
function isAngularsOwn(tracker: Tracker, { token, value }: Ask): boolean {
  const { origin } = tracker.origins.ofToken(token);
  return origin === 'framework' && (tracker.discovery.development || !tracker.state.isShown(value));
}

/** An `inject` outside any constructor. A guard or interceptor runs on its caller's time, but injects for itself. */
export function recordContextAsk(tracker: Tracker, owner: Consumer | undefined, ask: Ask): void {
  const { injector } = ask;
  if (!isEnvironmentInjector(injector)) return recordLateAsk(tracker, owner, ask);
  const { development } = tracker.discovery;
  const isAngulars = isAngularsOwn(tracker, ask);
  // Where that is only presumed, a source map may yet say that the service and the function are the app's.
  if (!isLookup(tracker, ask) || (isAngulars && !tracker.origins.ofToken(ask.token).presumed)) return;
  const caller = callerOfInject(owner?.instance, development);
  const scope = caller && tracker.environments.scopeOf(injector);
  if (!scope) return recordLateAsk(tracker, owner, ask);
  const found = resolve(tracker, ask, injector);
  if (isAngulars) caller.origin = 'framework';
  const standIn = development
    ? `Function that injects ${tokenName(ask.token)}`
    : 'Function in an injection context';
  const consumer = tracker.consumers.functionIn(scope, caller, standIn);
  if (!found.provider) {
    // It runs again for each request or navigation.
    if (!consumer.missed?.has(ask.token)) reportMiss(tracker, consumer, 'inject', ask, found);
    return void (consumer.missed ??= new Set()).add(ask.token);
  }
  tie(tracker, consumer, found.provider, 'inject', ask, found);
  const { opening } = tracker.frame;
  if (opening) (opening.injectedBy ??= new Map()).set(found.provider, consumer);
}

/** Ties whoever is running to what it got from `injector.get`, or from `inject` in a context that it borrowed. */
export function recordLateAsk(tracker: Tracker, owner: Consumer | undefined, ask: Ask): void {
  const start = isLookup(tracker, ask) && startOf(tracker, ask.injector);
  if (!start || owner?.removed || isAngularsOwn(tracker, ask)) return;
  const { origin } = tracker.origins.ofToken(ask.token);
  if (origin === 'library' && !(owner && isWrittenIn(owner, '.get('))) return;
  const found = resolve(tracker, ask, start);
  if (!owner && found.provider?.facts.origin === 'library') return;
  const scope =
    found.provider?.scope ??
    ('view' in start ? start.place?.nearestScope : tracker.environments.scopeOf(start));
  if (!found.provider && !ask.failed) return;
  const consumer = owner ?? (scope && tracker.consumers.strayIn(scope));
  if (!consumer) return;
  if (!found.provider) reportMiss(tracker, consumer, 'injector.get', ask, found);
  else if (!tieOf(consumer, found.provider, 'inject'))
    tie(tracker, consumer, found.provider, 'injector.get', ask, found);
}
