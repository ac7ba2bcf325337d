import type { Adapter } from '../adapter.ts';
import { listen } from '../natives.ts';
import type { Stream } from '../stream/stream.ts';
import { watchGlobalDefinition } from '../wrappers/reflection.ts';
import { HOOK_KEY } from './internals.ts';
import type { Lookout } from './lookout.ts';
import { Tracker } from './tracker.ts';

export class ReactAdapter implements Adapter {
  private readonly lookout: Lookout;
  private tracker: Tracker | undefined;

  constructor(lookout: Lookout) {
    this.lookout = lookout;
  }

  attach(stream: Stream): void {
    const { lookout } = this;
    lookout.lookForHook();
    lookout.watchProxies();
    const tracker = new Tracker(stream, lookout.faults, lookout.knowsProxies);
    this.tracker = lookout.listener = tracker;
    for (const renderer of lookout.renderers) tracker.injected(renderer);
    for (const [reference, renderer] of lookout.roots) {
      const root = reference.deref();
      if (root) tracker.foundRoot(renderer, root);
      else lookout.roots.delete(reference);
    }
    if (lookout.renderers.size === 0 && document.readyState !== 'complete') this.awaitHook(tracker);
  }

  detach(): void {
    const { tracker, lookout } = this;
    this.tracker = lookout.listener = undefined;
    lookout.rest();
    tracker?.stop();
  }

  flush(): void {
    this.tracker?.flush();
  }

  elementsOf(consumer: number): Element[] {
    return this.tracker?.instances.elementsOf(consumer) ?? [];
  }

  consumerAt(node: Node): number | null {
    return this.tracker?.instances.at(node)?.id ?? null;
  }

  implementationOf(consumer: number): unknown {
    return this.tracker?.instances.implementationOf(consumer);
  }

  /** React DevTools may define its hook after us. Then React would report its first commit to that alone. */
  private awaitHook(tracker: Tracker): void {
    const { faults, lookForHook } = this.lookout;
    const unwatch = watchGlobalDefinition(HOOK_KEY, faults.guard(lookForHook));
    const stop = (): void => {
      unwatch();
      unlisten();
      tracker.stopAwaitingReact = undefined;
    };
    const unlisten = listen(window, 'load', faults.guard(stop));
    tracker.stopAwaitingReact = stop;
  }
}
