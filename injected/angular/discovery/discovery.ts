import { announce } from '../../boot/announce.ts';
import { createFaultGuard, type FaultGuard } from '../../boot/fault-guard.ts';
import { natives } from '../../boot/natives.ts';
import { trapAssignment } from '../../wrappers/assignment-trap.ts';
import { trapSet, watchSet } from '../../wrappers/collection-trap.ts';
import { proxyTrap } from '../../wrappers/proxy-trap.ts';
import type { ProfilerSlot, SetProfiler } from '../internals/profiler.ts';
import {
  CONTEXT_PROPERTY,
  isEnvironmentInjector,
  isInjectorAlive,
  isLView,
  isUnsupported,
  SET_PROFILER,
  VERSION_ATTRIBUTE,
  viewIdOf,
} from '../internals/recognition.ts';
import type { EnvironmentInjector, InjectionLog, ViewRegistry } from '../internals/types.ts';

export interface DiscoveryListener {
  addRegistry(registry: ViewRegistry): void;
  addProfiler(slot: ProfilerSlot): void;
  addInjector(injector: EnvironmentInjector): void;
}

/** A page counts as a development build from the moment that one loads, which may be after the panel has opened. */
export type AngularBuild = Readonly<Pick<Discovery, 'development'>>;

/** Each copy of Angular on the page, and the little that it takes to attach later. It is part of the boot script. */
export interface Discovery {
  readonly faults: FaultGuard;
  readonly registries: ViewRegistry[];
  readonly injectionLogs: InjectionLog[];
  readonly profilers: ProfilerSlot[];
  /** The environment injectors that a development build has made. */
  injectors: WeakRef<EnvironmentInjector>[];
  development: boolean;
  /** A copy is thought to be running whose views we have not found. */
  expecting: boolean;
  /** Set while someone watches. */
  listener?: DiscoveryListener;
  /** Call this after a change to `listener`. The trap costs a little for each element, so it is on only if needed. */
  adjust(): void;
}

export function discoverAngular(globals: object): Discovery {
  const faults = createFaultGuard();
  const { guard, onFault } = faults;
  const registries: ViewRegistry[] = [];
  const discovery: Discovery = {
    faults,
    registries,
    injectionLogs: [],
    profilers: [],
    injectors: [],
    development: false,
    expecting: true,
    adjust,
  };
  let releaseElements: (() => void) | undefined;
  let pruneAt = 64;

  function adjust(): void {
    if (!faults.fault && (discovery.expecting || discovery.listener)) {
      releaseElements ??= trapAssignment(Element.prototype, CONTEXT_PROPERTY, guard(marked));
    } else {
      releaseElements?.();
      releaseElements = undefined;
    }
  }

  function expect(isExpected: boolean): void {
    discovery.expecting = isExpected;
    adjust();
  }

  /** Angular marks an element with its view's id, and in the next statement registers that view. */
  function marked(element: object, id: unknown): void {
    const version = (element as Element).getAttribute(VERSION_ATTRIBUTE);
    if (version !== null) announce(`Angular ${version}`);
    else if (!discovery.expecting) return;
    if (isUnsupported(version) || typeof id !== 'number') return expect(false);
    const look = (registry: object, key: unknown, view: unknown): undefined => {
      if (!isLView(view) || viewIdOf(view) !== key || registries.includes(registry as ViewRegistry)) return;
      registries.push(registry as ViewRegistry);
      expect(false);
      discovery.listener?.addRegistry(registry as ViewRegistry);
    };
    natives.queueMicrotask.call(window, trapSet(Map.prototype, guard(look)));
  }

  function noteInjector(injector: unknown): void {
    if (!isEnvironmentInjector(injector)) return;
    if (discovery.injectors.push(new WeakRef(injector)) > pruneAt) {
      discovery.injectors = discovery.injectors.filter((ref) => isInjectorAlive(ref.deref()));
      pruneAt = 2 * discovery.injectors.length + 64;
    }
    discovery.listener?.addInjector(injector);
  }

  /** A development build keeps two `WeakMap`s by injector: one of lists of providers, and one of injections. */
  function trapInjectionLog(): void {
    let hasProviders = false;
    const look = (log: object, key: unknown, value: unknown): boolean => {
      if (!isEnvironmentInjector(key)) return false;
      if (Array.isArray(value) && !hasProviders) {
        hasProviders = true;
        noteInjector(key);
        onFault.push(watchSet(log, guard(noteInjector)));
      }
      return value instanceof WeakMap && discovery.injectionLogs.push(log as InjectionLog) > 0;
    };
    onFault.push(trapSet(WeakMap.prototype, guard(look)));
  }

  /** Returns what the page is to see in place of Angular's function. */
  function shareProfiler(native: SetProfiler): SetProfiler {
    const slot: ProfilerSlot = { native, theirs: null };
    discovery.profilers.push(slot);
    if (!discovery.development) onFault.push(proxyTrap.watch());
    discovery.development = true;
    trapInjectionLog();
    expect(true);
    discovery.listener?.addProfiler(slot);
    return (profiler) => {
      const remove = native((slot.theirs = profiler));
      slot.restart?.();
      return remove;
    };
  }

  /** A development build assigns an empty `ng` and then fills it. Each further copy fills it again. */
  function published(target: object, ng: unknown): void {
    if (target !== window || Object(ng) !== ng || Reflect.ownKeys(ng as object).length > 0) return;
    let shown: SetProfiler | undefined;
    Reflect.defineProperty(ng as object, SET_PROFILER, {
      configurable: true,
      enumerable: true,
      get: () => shown,
      set(native: SetProfiler) {
        shown = guard(shareProfiler)(native) ?? native;
      },
    });
  }

  // A development build sets `ngDevMode` while it loads, before the app's own modules can make a Proxy.
  const loading = (_: object, mode: unknown): unknown => mode && onFault.push(proxyTrap.watch());
  onFault.push(
    trapAssignment(globals, 'ng', guard(published)),
    trapAssignment(globals, 'ngDevMode', guard(loading)),
    adjust,
  );
  adjust();
  return discovery;
}
