import type { AroundRun } from '../../stores/store-library.ts';
import { watchMapped } from '../internals/rxjs.ts';
import { computationOf, setComputation } from '../internals/signals.ts';
import type { AnyFunction, SignalNode } from '../internals/types.ts';
import { Live, markWrapper, originalOf, THREW, wrapAround } from '../wrappers.ts';

/** The app keeps a wrapper for good. So it holds only a key, which means something to the stream that made it. */
const live = new Live<WeakMap<object, AroundRun>>();

/** Sees the app's own runs of a selector, wherever its library keeps it. */
export class SelectorRuns {
  private readonly watchers = new WeakMap<object, AroundRun>();

  constructor() {
    live.set(this.watchers);
  }

  /** Returns the function to use in the selector's place. */
  ofFunction(selector: AnyFunction, onRun: AroundRun): AnyFunction {
    const key = this.keyOf(onRun);
    return wrapAround(live, selector, {
      enter: (watchers, _, [state]) => watchers.get(key)?.(state),
      leave: (_, ended, result) => ended(result === THREW ? undefined : { value: result }),
    });
  }

  /** For an observable that the `map` operator made. */
  ofMapped(mapped: object, onRun: AroundRun): void {
    const key = this.keyOf(onRun);
    watchMapped(mapped, (state) => {
      let ended: ReturnType<AroundRun>;
      live.run((watchers) => (ended = watchers.get(key)?.(state)));
      return (result) => live.run(() => ended?.(result));
    });
  }

  /** Returns the function that stops watching. */
  ofComputed(node: SignalNode, onRun: AroundRun): () => void {
    const present = computationOf(node);
    if (!present) return () => {};
    const computation = originalOf(present);
    setComputation(node, markWrapper(this.ofFunction(computation, onRun), computation));
    return () => setComputation(node, computation);
  }

  private keyOf(onRun: AroundRun): object {
    const key = {};
    this.watchers.set(key, onRun);
    return key;
  }
}
