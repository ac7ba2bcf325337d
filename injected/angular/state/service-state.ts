import type { Stream } from '../../stream/stream.ts';
import { setInstanceComparer } from '../../values/compare.ts';
import { behindProxies, isProxy } from '../../values/proxies.ts';
import { addUnwrapper, isObject, shapeOf } from '../../values/shape.ts';
import type { AngularBuild } from '../discovery/discovery.ts';
import { behaviorValue, isBehaviorSubject } from '../internals/rxjs.ts';
import { contentOfSignal } from '../internals/signals.ts';
import type { Provider } from '../records/entities.ts';
import type { Providers } from '../tree/providers.ts';
import { compareObservables } from './compare-observables.ts';
import type { PlainFields } from './plain-fields.ts';
import type { ReactiveFinder } from './reactive-finder.ts';
import { exposeValue } from './reactive-fields.ts';
import { contentOfForm } from './signal-forms.ts';

export interface ServiceCallbacks {
  /** A store library creates a store under this token, but the app injects it under another. */
  isInnerToken(provider: Provider): boolean;
  /** Answers true if the service is a library's store, whose state is then followed in that library's way. */
  offerStore(provider: Provider, service: object): boolean;
  angularServiceCreated(service: object): void;
}

/** Makes a signal, a resource, a form or a `BehaviorSubject` stand for what it holds, wherever a value is shown or compared. */
const contentOf = (holder: object): { value: unknown } | undefined =>
  contentOfSignal(holder) ??
  contentOfForm(holder) ??
  (isBehaviorSubject(holder) ? { value: behaviorValue(holder) } : undefined);

/** Decides how much of each provider's value is followed. */
export class ServiceState {
  constructor(
    private readonly stream: Stream,
    private readonly build: AngularBuild,
    private readonly providers: Providers,
    private readonly finder: ReactiveFinder,
    private readonly fields: PlainFields,
    private readonly on: ServiceCallbacks,
  ) {}

  created(provider: Provider, value: unknown): void {
    const isAngulars = provider.facts.origin === 'framework';
    addUnwrapper(contentOf);
    setInstanceComparer(compareObservables);
    exposeValue(this.stream, provider);
    if (!isObject(value) || this.on.isInnerToken(provider) || !this.providers.claim(provider, value)) return;
    const service = behindProxies(value);
    if ((!isAngulars || provider.presumed) && this.on.offerStore(provider, service)) return;
    if (!isAngulars) return this.watch(provider, value);
    // Angular's own services change all the time. Their signals and subjects get paths, but are not followed.
    this.finder.searchAngularService(provider, service);
    if (!isProxy(value) && shapeOf(value) === 'instance') this.on.angularServiceCreated(value);
  }

  /** Follows its signals and subjects. A library's plain fields are its own business, so only the app's are compared. */
  watch(provider: Provider, value: unknown): void {
    if (provider.watched || provider.facts.store || this.providers.ofValue(value) !== provider) return;
    provider.watched = true;
    this.finder.search(provider, behindProxies(value as object));
    const { origin } = provider.facts;
    if (origin === 'app' || (origin === undefined && !this.build.development))
      this.watchFields(provider, value);
  }

  watchFields(provider: Provider, value: unknown): void {
    if (!provider.fields && !provider.facts.store && this.providers.ofValue(value) === provider)
      this.fields.watch(provider, value as object);
  }
}
