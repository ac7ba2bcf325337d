// A hook such as `useState` calls the method of that name on the dispatcher that React has set. While a function
// component runs, that is a dispatcher with working hooks. For the rest of the work loop, it is one that can only
// read contexts.
import { keepFast } from '../../wrappers/keep-fast.ts';

const { defineProperty, get } = Reflect;

export type Dispatcher = Record<string, (...args: unknown[]) => unknown> & {
  readContext(context: unknown): unknown;
};

/** None of these may throw. */
export interface DispatcherListener {
  /** A copy of a dispatcher for components to call, with some hooks wrapped. */
  wrapHooks(dispatcher: Dispatcher): Dispatcher;
  componentStarts(): void;
  /** The component's fiber is still the one that React is working on. */
  componentEnds(contextOnly: Dispatcher): void;
  workLoopStartsOrEnds(contextOnly: Dispatcher | null): void;
}

/**
 * React lists whatever `readContext` is given among the contexts of the fiber that is rendering. That attaches
 * an object of ours to the fiber, until `detachFromFiber`. False if React is not rendering.
 */
export function attachToFiber(dispatcher: Dispatcher, attachment: object): boolean {
  try {
    dispatcher.readContext(attachment);
    return true;
  } catch {
    return false;
  }
}

interface Known {
  kind: 'context-only' | 'rendering' | 'foreign';
  shown: Dispatcher | null;
}

const NONE: Known = { kind: 'foreign', shown: null };

function kindOf(dispatcher: Dispatcher): Known['kind'] {
  try {
    // The one that React DevTools inspects hooks with throws on any name that it does not know.
    get(dispatcher, 'providerLensProbe');
    if (typeof dispatcher.readContext !== 'function') return 'foreign';
    if (dispatcher.useState === dispatcher.useEffect) return 'context-only';
    // A server renderer ignores both.
    return dispatcher.useEffect === dispatcher.useImperativeHandle ? 'foreign' : 'rendering';
  } catch {
    return 'foreign';
  }
}

/** Tells when each function component starts and ends. Returns the function that stops watching. */
export function watchDispatcher(ref: object, listener: DispatcherListener): () => void {
  // React 19 renamed the field.
  const key = 'H' in ref ? 'H' : 'current';
  const known = new WeakMap<Dispatcher, Known>();
  const originals = new WeakMap<Dispatcher, Dispatcher>();
  // Another tool may have its own accessor here.
  const earlier = Reflect.getOwnPropertyDescriptor(ref, key);
  let current = get(ref, key) as Dispatcher | null;
  let isInComponent = false;
  let lastContextOnly: Dispatcher | null = null;

  function learn(dispatcher: Dispatcher): Known {
    const kind = kindOf(dispatcher);
    const entry = { kind, shown: kind === 'rendering' ? listener.wrapHooks(dispatcher) : dispatcher };
    known.set(dispatcher, entry).set(entry.shown, entry);
    originals.set(entry.shown, dispatcher);
    return entry;
  }

  function set(next: Dispatcher | null): void {
    if (earlier?.set) {
      earlier.set.call(ref, next && (originals.get(next) ?? next));
      next = earlier.get?.call(ref) as Dispatcher | null;
    }
    if (next !== lastContextOnly || !next) {
      const { kind, shown } = next ? (known.get(next) ?? learn(next)) : NONE;
      current = shown;
      if (kind === 'rendering' && !isInComponent) {
        isInComponent = true;
        listener.componentStarts();
      } else if (kind === 'foreign' && (!isInComponent || !next)) listener.workLoopStartsOrEnds(null);
      if (kind !== 'context-only') return;
    }
    current = lastContextOnly = next;
    if (!isInComponent) return listener.workLoopStartsOrEnds(next);
    isInComponent = false;
    listener.componentEnds(next!);
  }

  if (!defineProperty(ref, key, { get: () => current, set })) return () => undefined;
  keepFast(ref);
  return () => {
    if (Reflect.getOwnPropertyDescriptor(ref, key)?.set !== set) return;
    const value = current && (originals.get(current) ?? current);
    defineProperty(ref, key, earlier?.set ? earlier : { value, writable: true });
    keepFast(ref);
  };
}
