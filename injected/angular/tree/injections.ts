import type { SubscriptionEvent } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { isObject } from '../../values/shape.ts';
import type { AngularBuild } from '../discovery/discovery.ts';
import { isBuiltInToken } from '../internals/defs.ts';
import { InjectFlag, isMultiMember } from '../internals/environment-injectors.ts';
import { isNodeInjector, positionOfInjector } from '../internals/node-injectors.ts';
import { isEnvironmentInjector } from '../internals/recognition.ts';
import type { EnvironmentInjector, Injection, NodeInjector } from '../internals/types.ts';
import { callerOfInject } from '../naming/inject-callers.ts';
import { tokenName } from '../naming/names.ts';
import type { Origins } from '../naming/origins.ts';
import { isWrittenIn } from '../naming/written-in.ts';
import type { Consumer, Provider } from '../records/entities.ts';
import { running } from '../records/running-code.ts';
import { Live } from '../wrappers.ts';
import type { Consumers } from './consumers.ts';
import type { ElementInjectors } from './element-injectors.ts';
import type { EnvironmentInjectors } from './environment-injectors.ts';
import type { Providers } from './providers.ts';
import { Resolution, type SearchStart } from './resolution.ts';
import { subscriptionOf, type Subscriptions } from './subscriptions.ts';

/** The wrappers in `lookups.ts` report through this. */
export const live = new Live<Injections>();
const FLAG_NAMES = ['Optional', 'Self', 'SkipSelf', 'Host'] as const;

function flagNames(flags: number): SubscriptionEvent['flags'] {
  return flags === 0 ? undefined : FLAG_NAMES.filter((name) => flags & InjectFlag[name]);
}

export interface InjectionCallbacks {
  /** The app was given a `NodeInjector`. Nothing else leads to that class. */
  nodeInjectorGiven(injector: NodeInjector): void;
  /** Why reads of this provider's plain fields cannot be seen, if it has any and they cannot. */
  whyReadsUnseen(provider: Provider): string | undefined;
}

/** Turns requests to injectors into subscriptions. */
export class Injections {
  constructor(
    private readonly stream: Stream,
    private readonly build: AngularBuild,
    private readonly origins: Origins,
    private readonly consumers: Consumers,
    private readonly providers: Providers,
    private readonly subscriptions: Subscriptions,
    readonly environments: EnvironmentInjectors,
    private readonly elements: ElementInjectors,
    private readonly on: InjectionCallbacks,
  ) {
    live.set(this);
  }

  /** What a consumer asked for while it was being created. `own` is its own injector. */
  madeInConstructor(consumer: Consumer, injections: Injection[], own: SearchStart): void {
    for (const injection of injections) {
      if (!this.hasProvider(injection)) continue;
      const { injector, failed, flags } = injection;
      // An element's search ends in its environment injector. In a production build we see only that last step.
      const isOwn =
        injector === undefined ||
        injector === own ||
        ('view' in own && isEnvironmentInjector(injector) && (failed || !this.build.development));
      if (!isOwn) {
        this.madeLater(consumer, injection);
        continue;
      }
      const found = new Resolution(this.elements, injection, own);
      if (found.provider) this.addResolved(consumer, 'inject', found);
      else if (failed || flags & InjectFlag.Optional || !injector) this.addMiss(consumer, 'inject', found);
    }
  }

  /** An `inject` outside any constructor. A guard or interceptor runs inside `owner`'s call, but injects for itself. */
  madeInContext(owner: Consumer | undefined, injection: Injection): void {
    const { injector, token } = injection;
    if (!isEnvironmentInjector(injector)) return this.madeLater(owner, injection);
    const { development } = this.build;
    const isAngulars = this.isAngularsOwn(injection);
    // Where that is only presumed, a source map may yet say that the service and the function are the app's.
    if (!this.hasProvider(injection) || (isAngulars && !this.origins.ofToken(token).presumed)) return;
    const caller = callerOfInject(owner?.instance, development);
    const scope = caller && this.environments.scopeOf(injector);
    if (!scope) return this.madeLater(owner, injection);
    const found = new Resolution(this.elements, injection, injector);
    if (isAngulars) caller.origin = 'framework';
    const name = development
      ? `Function that injects ${tokenName(token)}`
      : 'Function in an injection context';
    const consumer = this.consumers.functionIn(scope, caller, name);
    if (!found.provider) {
      // The function runs again for each request or navigation, and one report is enough.
      if (!consumer.missed?.has(token)) this.addMiss(consumer, 'inject', found);
      return void (consumer.missed ??= new Set()).add(token);
    }
    this.addResolved(consumer, 'inject', found);
    const { subscribing } = running.code;
    if (subscribing) (subscribing.injectedBy ??= new Map()).set(found.provider, consumer);
  }

  /** A call of `injector.get`, or of `inject` inside the owner's own `runInInjectionContext`. */
  madeLater(owner: Consumer | undefined, injection: Injection): void {
    const start = this.hasProvider(injection) && this.startAt(injection.injector);
    if (!start || owner?.removed || this.isAngularsOwn(injection)) return;
    const { origin } = this.origins.ofToken(injection.token);
    if (origin === 'library' && !(owner && isWrittenIn(owner, '.get('))) return;
    const found = new Resolution(this.elements, injection, start);
    const { provider } = found;
    if (!owner && provider?.facts.origin === 'library') return;
    const scope =
      provider?.scope ?? ('view' in start ? start.element?.nearestScope : this.environments.scopeOf(start));
    if (!provider && !injection.failed) return;
    const consumer = owner ?? (scope && this.consumers.unknownCodeIn(scope));
    if (!consumer) return;
    if (!provider) this.addMiss(consumer, 'injector.get', found);
    else if (!subscriptionOf(consumer, provider, 'inject')) this.addResolved(consumer, 'injector.get', found);
  }

  /** Returns the subscription's facts, if it is new. */
  add(consumer: Consumer, provider: Provider, via: string, paths: string[]): SubscriptionEvent | undefined {
    if (subscriptionOf(consumer, provider, via)) return undefined;
    const { facts } = this.subscriptions.add(consumer, provider, via, paths);
    this.providers.learnOrigin(provider, consumer);
    // No paths would mean that the consumer reads nothing, which we do not know.
    const unknownReason = this.on.whyReadsUnseen(provider);
    return unknownReason ? Object.assign(facts, { paths: null, unknownReason }) : facts;
  }

  private addResolved(consumer: Consumer, via: string, found: Resolution): void {
    const { injection, provider, searched, shadowed, skipped } = found;
    // To inject a string or a number is to read all of it.
    const paths = isObject(injection.value) || injection.failed ? [] : [''];
    const facts = this.add(consumer, provider!, via, paths);
    if (!facts) return;
    facts.threw = injection.failed;
    facts.flags = flagNames(injection.flags);
    facts.resolution = { searched, shadowed, skipped };
  }

  private addMiss(consumer: Consumer, via: string, { injection, searched, skipped }: Resolution): void {
    const token = tokenName(injection.token);
    if (!injection.failed && injection.value !== null) {
      const { origin } = this.origins.ofToken(injection.token);
      if (origin === 'app' || origin === undefined)
        this.stream.gap(
          'custom-injector',
          `${token} came from a hand-written injector, whose providers cannot be listed.`,
        );
      return;
    }
    this.stream.emit({
      type: 'subscription',
      consumer: this.consumers.idOf(consumer),
      id: this.stream.nextId(),
      provider: null,
      token,
      tokenId: this.stream.identityOf(injection.token),
      via,
      paths: [],
      missing: injection.failed ? 'failed' : 'optional',
      madeBy: (injection.failed && running.code.owner !== consumer && running.code.owner?.id) || undefined,
      flags: flagNames(injection.flags),
      resolution: { searched, shadowed: [], skipped },
    });
  }

  private startAt(injector: unknown): SearchStart | undefined {
    const position = positionOfInjector(injector);
    if (!position) return injector as EnvironmentInjector | undefined;
    const [view, tNode] = position;
    return { view, tNode, element: this.elements.nearest(view, tNode), seesViewProviders: true };
  }

  /** No provider stands behind a built-in token, and a multi provider's members belong to that provider. */
  private hasProvider({ token, value }: Injection): boolean {
    if (!isBuiltInToken(token)) return !isMultiMember(token);
    if (isNodeInjector(value)) this.on.nodeInjectorGiven(value);
    return false;
  }

  /** Angular looks up its own services all the time, in the middle of the app's calls. */
  private isAngularsOwn({ token, value }: Injection): boolean {
    if (this.origins.ofToken(token).origin !== 'framework') return false;
    if (this.build.development) return true;
    // In a production build that origin is a guess, which the provider may have lost since.
    const provider = this.providers.ofValue(value);
    return (provider?.facts.origin ?? 'framework') === 'framework' && !provider?.watched;
  }
}
