import { announce } from '../boot/announce.ts';
import { createFaultGuard, type FaultGuard } from '../boot/fault-guard.ts';
import { proxyTrap } from '../wrappers/proxy-trap.ts';
import { installGlobalHook } from './global-hook.ts';
import { type FiberRoot, isEmpty, type Renderer } from './internals.ts';
import type { Tracker } from './tracker.ts';

/** All that is kept of React while idle. It is part of the boot script. */
export interface Lookout {
  readonly faults: FaultGuard;
  readonly renderers: Set<Renderer>;
  readonly roots: Map<WeakRef<FiberRoot>, Renderer>;
  /** Every proxy that the app's values can hold was made while we watched. */
  knowsProxies: boolean;
  /** Set while someone watches. */
  listener: Pick<Tracker, 'injected' | 'foundRoot' | 'committed' | 'unmounted'> | undefined;
  /** Shares a hook that another tool has defined over ours. */
  lookForHook(): void;
  watchProxies(): void;
  /** A development build goes on watching, so that its reads can be tracked however late the panel opens. */
  rest(): void;
}

export function lookOutForReact(globals: object): Lookout {
  const faults = createFaultGuard();
  const { guard } = faults;
  const renderers = new Set<Renderer>();
  const roots = new Map<WeakRef<FiberRoot>, Renderer>();
  const references = new WeakMap<FiberRoot, WeakRef<FiberRoot>>();
  let unwatchProxies: (() => void) | undefined;
  let isDevelopment = false;

  const lookout: Lookout = {
    faults,
    renderers,
    roots,
    knowsProxies: false,
    listener: undefined,
    lookForHook() {},
    watchProxies() {
      if (unwatchProxies) return;
      unwatchProxies = proxyTrap.watch();
      lookout.knowsProxies = renderers.size === 0;
    },
    rest() {
      if (isDevelopment && !faults.fault) return;
      unwatchProxies?.();
      unwatchProxies = undefined;
      lookout.knowsProxies = false;
    },
  };

  function developing(): void {
    isDevelopment = true;
    lookout.watchProxies();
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

  lookout.lookForHook = installGlobalHook(globals, {
    developing: guard(developing),
    injected: guard((renderer, isLate) => {
      if (renderers.has(renderer)) return;
      if (renderer.bundleType === 1 && !isLate) developing();
      renderers.add(renderer);
      if (renderer.currentDispatcherRef) announce(`React ${renderer.version ?? ''}`.trim());
      lookout.listener?.injected(renderer);
    }),
    foundRoot: guard((renderer, root) => {
      noteRoot(renderer, root);
      lookout.listener?.foundRoot(renderer, root);
    }),
    committed: guard((renderer, root) => {
      noteRoot(renderer, root);
      lookout.listener?.committed(renderer, root);
    }),
    unmounted(fiber) {
      try {
        lookout.listener?.unmounted(fiber);
      } catch (error) {
        faults.fail(error);
      }
    },
  });
  faults.onFault.push(lookout.rest);
  // This first fires before deferred scripts and modules run.
  document.addEventListener('readystatechange', guard(lookout.lookForHook));
  return lookout;
}
