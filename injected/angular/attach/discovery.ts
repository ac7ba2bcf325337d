import type { Host } from '../../adapter.ts';
import { microtask } from '../../natives.ts';
import { isObject } from '../../values/shape.ts';
import { trapAssignment } from '../../wrappers/assignment-trap.ts';
import { trapSet, watchSet } from '../../wrappers/collection-trap.ts';
import { watchProxies } from '../../wrappers/proxies.ts';
import {
  CONTEXT_PROPERTY,
  type EnvironmentInjector,
  ID,
  type InjectionLog,
  isEnvironmentInjector,
  isUnsupported,
  isView,
  VERSION_ATTRIBUTE,
  type View,
} from '../internals.ts';
import { live } from '../tap.ts';
import { SharedProfiler } from './shared-profiler.ts';

export type ViewRegistry = Map<number, View>;

/** Finds each copy of Angular on the page, and keeps the little that it takes to attach to it later. */
export class Discovery {
  readonly registries: ViewRegistry[] = [];
  readonly injectionLogs: InjectionLog[] = [];
  readonly profilers: SharedProfiler[] = [];
  development = false;

  private readonly host: Host;
  private injectors: WeakRef<EnvironmentInjector>[] = [];
  private pruneAt = 64;
  /** A copy is thought to be running whose views we have not found. */
  private expecting = true;
  private releaseElements: (() => void) | undefined;
  private readonly releases: (() => void)[] = [];

  constructor(host: Host) {
    this.host = host;
    const published = host.guard((target: object, ng: unknown) => {
      if (target === window && isObject(ng)) this.awaitProfiler(ng);
    });
    const globals = Object.getPrototypeOf(window) as object;
    // A development build sets this while it loads, before the app's own modules can make a Proxy.
    const loading = host.guard((_: object, mode: unknown) => mode && this.releases.push(watchProxies()));
    this.releases.push(
      trapAssignment(globals, 'ng', published),
      trapAssignment(globals, 'ngDevMode', loading),
    );
    this.trapElements();
  }

  /** The environment injectors that a development build has made, as far as they are still in use. */
  knownInjectors(): EnvironmentInjector[] {
    return this.injectors.flatMap((ref) => ref.deref() ?? []);
  }

  expectAnotherCopy(): void {
    this.expecting = true;
    this.trapElements();
  }

  /** Angular marks an element with its view's id, and in the next statement registers that view. */
  trapElements(): void {
    const marked = (element: object): void => {
      if (this.expecting || (element as Element).hasAttribute(VERSION_ATTRIBUTE))
        this.trapRegistry(element as Element);
    };
    this.releaseElements ??= trapAssignment(Element.prototype, CONTEXT_PROPERTY, this.host.guard(marked));
  }

  /** The trap costs a little for each element, so an idle page keeps it only until a copy is found. */
  rest(): void {
    if (this.expecting || live.tracker) return;
    this.releaseElements?.();
    this.releaseElements = undefined;
  }

  shutDown(): void {
    this.releaseElements?.();
    for (const release of this.releases) release();
  }

  private trapRegistry(element: Element): void {
    const version = element.getAttribute(VERSION_ATTRIBUTE);
    if (version !== null) this.host.found(`Angular ${version}`);
    if (isUnsupported(version) || typeof Reflect.get(element, CONTEXT_PROPERTY) !== 'number') {
      this.expecting = false;
      return this.rest();
    }
    const look = (registry: object, key: unknown, view: unknown): undefined => {
      if (!isView(view) || view[ID] !== key || this.registries.includes(registry as ViewRegistry)) return;
      this.registries.push(registry as ViewRegistry);
      this.expecting = false;
      this.rest();
      live.tracker?.addRegistry(registry as ViewRegistry);
    };
    microtask(trapSet(Map.prototype, this.host.guard(look)));
  }

  /** A development build assigns an empty `ng` and then fills it. Each further copy fills it again. */
  private awaitProfiler(ng: object): void {
    if (Reflect.ownKeys(ng).length > 0) return;
    let latest: SharedProfiler | undefined;
    const set = this.host.guard((setProfiler: unknown) => {
      latest = new SharedProfiler(setProfiler);
      this.profilers.push(latest);
      if (!this.development) this.releases.push(watchProxies());
      this.development = true;
      this.trapInjectionLog();
      this.expectAnotherCopy();
      live.tracker?.listeners.watch(latest);
    });
    let published: unknown;
    Reflect.defineProperty(ng, 'ɵsetProfiler', {
      configurable: true,
      enumerable: true,
      get: () => latest?.setProfiler ?? published,
      set: (value: unknown) => {
        [published, latest] = [value, undefined];
        set(value);
      },
    });
  }

  /** The first injector fills the log of providers, and the first injection the log of injections. */
  private trapInjectionLog(): void {
    let hasProviders = false;
    const look = (log: object, key: unknown, value: unknown): boolean => {
      if (!isEnvironmentInjector(key)) return false;
      if (Array.isArray(value) && !hasProviders) {
        hasProviders = true;
        this.noteInjector(key);
        this.releases.push(
          watchSet(
            log,
            this.host.guard((next) => this.noteInjector(next)),
          ),
        );
      }
      if (!(value instanceof WeakMap)) return false;
      this.injectionLogs.push(log as InjectionLog);
      return true;
    };
    this.releases.push(trapSet(WeakMap.prototype, this.host.guard(look)));
  }

  private noteInjector(injector: unknown): void {
    if (!isEnvironmentInjector(injector)) return;
    if (this.injectors.push(new WeakRef(injector)) > this.pruneAt) {
      this.injectors = this.injectors.filter((ref) => ref.deref()?._destroyed === false);
      this.pruneAt = 2 * this.injectors.length + 64;
    }
    live.tracker?.environments.tapClassOf(injector);
  }
}
