import { replaceMethod } from '../../wrappers/replace.ts';
import type { Fiber } from './fiber.ts';
import type { FiberRoot, Renderer } from './renderer.ts';

export const HOOK_KEY = '__REACT_DEVTOOLS_GLOBAL_HOOK__';

/** What React reports to the global hook. None of these may throw. */
export interface HookListener {
  /** A development build is being evaluated. This comes before its renderer does. */
  developing(): void;
  /** `isLate`: it reported to another tool's hook before we shared that. */
  injected(renderer: Renderer, isLate?: boolean): void;
  committed(renderer: Renderer, root: FiberRoot): void;
  unmounted(fiber: Fiber): void;
  /** A root that had rendered before we could hear of it. */
  foundRoot(renderer: Renderer, root: FiberRoot): void;
}

interface GlobalHook {
  renderers?: Map<unknown, Renderer>;
  getFiberRoots?: (id: unknown) => Set<FiberRoot>;
}

function createHook(listener: HookListener): object {
  const renderers = new Map<number, Renderer>();
  let lastId = 0;
  return {
    renderers,
    supportsFiber: true,
    inject(renderer: Renderer): number {
      renderers.set(++lastId, renderer);
      listener.injected(renderer);
      return lastId;
    },
    onCommitFiberRoot(id: number, root: FiberRoot): void {
      const renderer = renderers.get(id);
      if (renderer) listener.committed(renderer, root);
    },
    onCommitFiberUnmount: (_id: number, fiber: Fiber) => listener.unmounted(fiber),
    onScheduleFiberRoot(): void {},
    registerInternalModuleStart: () => listener.developing(),
  };
}

/** Another tool's hook keeps its place and its work. We go first, to take our attachments off the fibers. */
function shareHook(hook: GlobalHook, listener: HookListener): void {
  const renderers = new Map(hook.renderers instanceof Map ? hook.renderers : []);
  const before = (name: string, ours: (id: unknown, subject: never) => void): unknown =>
    replaceMethod(
      hook,
      name,
      (original) =>
        function (...args) {
          ours(args[0], args[1] as never);
          return Reflect.apply(original, this, args);
        },
    );
  before('registerInternalModuleStart', () => listener.developing());
  before('onCommitFiberUnmount', (_id, fiber: Fiber) => listener.unmounted(fiber));
  before('onCommitFiberRoot', (id, root: FiberRoot) => {
    const renderer = renderers.get(id);
    if (renderer) listener.committed(renderer, root);
  });
  replaceMethod(
    hook,
    'inject',
    (original) =>
      function (...args) {
        const id: unknown = Reflect.apply(original, this, args);
        renderers.set(id, args[0] as Renderer);
        listener.injected(args[0] as Renderer);
        return id;
      },
  );
  for (const [id, renderer] of renderers) {
    listener.injected(renderer, true);
    for (const root of hook.getFiberRoots?.(id) ?? []) listener.foundRoot(renderer, root);
  }
}

/**
 * Makes React report to us. React DevTools will not install its hook over an own property of `window`, so ours
 * is inherited, and gives way. Returns the function that looks for a hook that has since been defined over it.
 */
export function installGlobalHook(globals: object, listener: HookListener): () => void {
  const known = new WeakSet<object>();
  const look = (): void => {
    const hook: unknown = Reflect.get(window, HOOK_KEY);
    if (typeof hook !== 'object' || hook === null || known.has(hook)) return;
    known.add(hook);
    shareHook(hook, listener);
  };
  if (HOOK_KEY in window) {
    look();
    return look;
  }
  const own = createHook(listener);
  known.add(own);
  Reflect.defineProperty(globals, HOOK_KEY, {
    configurable: true,
    get: () => own,
    set(value: unknown) {
      Reflect.defineProperty(window, HOOK_KEY, {
        value,
        configurable: true,
        enumerable: true,
        writable: true,
      });
      try {
        look();
      } catch {
        // A hook that cannot be shared stays the page's alone.
      }
    },
  });
  return look;
}
