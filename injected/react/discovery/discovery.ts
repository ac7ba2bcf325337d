import { announce } from '../../boot/announce.ts';
import { createFaultGuard, type FaultGuard } from '../../boot/fault-guard.ts';
import { proxyTrap } from '../../wrappers/proxy-trap.ts';
import { type HookListener, installGlobalHook } from '../internals/global-hook.ts';
import {
  dispatcherRefOf,
  type FiberRoot,
  isDevelopmentBuild,
  isEmpty,
  type Renderer,
} from '../internals/renderer.ts';

export type RendererListener = Omit<HookListener, 'developing'>;

/** Finds React's renderers and roots, and keeps them while nobody watches. It is part of the boot script. */
export interface Discovery {
  readonly faults: FaultGuard;
  readonly renderers: Set<Renderer>;
  readonly roots: Map<WeakRef<FiberRoot>, Renderer>;
  /** Every proxy that the app's values can hold was made while we watched. */
  knowsProxies: boolean;
  /** Set while someone watches. */
  listener?: RendererListener;
  /** Shares a hook that another tool has defined over ours. */
  lookForHook(): void;
  watchProxies(): void;
  /** Stops watching proxies. A development build goes on, so that its reads can be tracked however late the panel opens. */
  release(): void;
}

export function discoverReact(globals: object): Discovery {
  const faults = createFaultGuard();
  const { guard } = faults;
  const renderers = new Set<Renderer>();
  const roots = new Map<WeakRef<FiberRoot>, Renderer>();
  const references = new WeakMap<FiberRoot, WeakRef<FiberRoot>>();
  let stopWatching: (() => void) | undefined;
  let isDevelopment = false;

  const discovery: Discovery = {
    faults,
    renderers,
    roots,
    knowsProxies: false,
    lookForHook() {},
    watchProxies() {
      if (stopWatching) return;
      stopWatching = proxyTrap.watch();
      discovery.knowsProxies = renderers.size === 0;
    },
    release() {
      if (isDevelopment && !faults.fault) return;
      stopWatching?.();
      stopWatching = undefined;
      discovery.knowsProxies = false;
    },
  };

  function developing(): void {
    isDevelopment = true;
    discovery.watchProxies();
  }

  function noteRoot(renderer: Renderer, root: FiberRoot): void {
    const known = references.get(root);
    if (isEmpty(root)) {
      roots.delete(known!);
      references.delete(root);
    } else if (!known) {
      const reference = new WeakRef(root);
      references.set(root, reference);
      roots.set(reference, renderer);
    }
  }

  discovery.lookForHook = installGlobalHook(globals, {
    developing: guard(developing),
    injected: guard((renderer, isLate) => {
      if (renderers.has(renderer)) return;
      if (isDevelopmentBuild(renderer) && !isLate) developing();
      renderers.add(renderer);
      if (dispatcherRefOf(renderer)) announce(`React ${renderer.version ?? ''}`.trim());
      discovery.listener?.injected(renderer);
    }),
    foundRoot: guard((renderer, root) => {
      noteRoot(renderer, root);
      discovery.listener?.foundRoot(renderer, root);
    }),
    committed: guard((renderer, root) => {
      noteRoot(renderer, root);
      discovery.listener?.committed(renderer, root);
    }),
    unmounted(fiber) {
      try {
        discovery.listener?.unmounted(fiber);
      } catch (error) {
        faults.fail(error);
      }
    },
  });
  faults.onFault.push(discovery.release);
  // This event first fires before deferred scripts and modules run, so before most apps load React.
  document.addEventListener('readystatechange', guard(discovery.lookForHook));
  return discovery;
}
