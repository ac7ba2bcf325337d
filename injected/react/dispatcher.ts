import { type Dispatcher, dispatcherKeyOf } from './internals.ts';

const { defineProperty, get } = Reflect;

/** None of these may throw. */
export interface RenderListener {
  /** A copy of a dispatcher for components to call, with some hooks wrapped. */
  wrap(dispatcher: Dispatcher): Dispatcher;
  componentStarts(): void;
  /** `idle` still ties what it is given to the component's fiber. */
  componentEnds(idle: Dispatcher): void;
  /** A stretch of render work starts or ends. */
  stretchTurns(idle: Dispatcher | null): void;
}

interface Known {
  kind: 'idle' | 'rendering' | 'foreign';
  shown: Dispatcher | null;
}

const NONE: Known = { kind: 'foreign', shown: null };

function kindOf(dispatcher: Dispatcher): Known['kind'] {
  try {
    // The one that React DevTools inspects hooks with throws on any name that it does not know.
    get(dispatcher, 'providerLensProbe');
    if (typeof dispatcher.readContext !== 'function') return 'foreign';
    if (dispatcher.useState === dispatcher.useEffect) return 'idle';
    // A server renderer ignores both.
    return dispatcher.useEffect === dispatcher.useImperativeHandle ? 'foreign' : 'rendering';
  } catch {
    return 'foreign';
  }
}

/** V8 gives an object a slow layout when a property changes its kind, and a fast one when it is a prototype. */
function keepFast(object: object): void {
  const heir = Object.create(object) as object;
  for (const key in heir) get(heir, key);
}

/**
 * React sets one dispatcher as each function component starts, and an idle one as it ends, which tells us
 * when it does. Returns the function that stops watching.
 */
export function watchDispatcher(ref: object, listener: RenderListener): () => void {
  const key = dispatcherKeyOf(ref);
  const known = new WeakMap<Dispatcher, Known>();
  const originals = new WeakMap<Dispatcher, Dispatcher>();
  // Another tool may have its own accessor here.
  const earlier = Reflect.getOwnPropertyDescriptor(ref, key);
  let current = get(ref, key) as Dispatcher | null;
  let isInComponent = false;
  let lastIdle: Dispatcher | null = null;

  function learn(dispatcher: Dispatcher): Known {
    const kind = kindOf(dispatcher);
    const entry = { kind, shown: kind === 'rendering' ? listener.wrap(dispatcher) : dispatcher };
    known.set(dispatcher, entry).set(entry.shown, entry);
    originals.set(entry.shown, dispatcher);
    return entry;
  }

  function set(next: Dispatcher | null): void {
    if (earlier?.set) {
      earlier.set.call(ref, next && (originals.get(next) ?? next));
      next = earlier.get?.call(ref) as Dispatcher | null;
    }
    if (next !== lastIdle || !next) {
      const { kind, shown } = next ? (known.get(next) ?? learn(next)) : NONE;
      current = shown;
      if (kind === 'rendering' && !isInComponent) {
        isInComponent = true;
        listener.componentStarts();
      } else if (kind === 'foreign' && (!isInComponent || !next)) listener.stretchTurns(null);
      if (kind !== 'idle') return;
    }
    current = lastIdle = next;
    if (!isInComponent) return listener.stretchTurns(next);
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
