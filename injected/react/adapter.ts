import type { Adapter } from '../adapter.ts';
import { listen } from '../natives.ts';
import type { Exposed, Stream } from '../stream/stream.ts';
import { watchGlobalDefinition } from '../wrappers/reflection.ts';
import type { Discovery } from './discovery/discovery.ts';
import { HOOK_KEY } from './internals/global-hook.ts';
import { connectParts, type Parts } from './parts.ts';
import { ownStateOf } from './state/own-state.ts';

export class ReactAdapter implements Adapter {
  private parts: Parts | undefined;
  /** Set while the page is loading and no renderer has reported yet. */
  private stopAwaitingReact: (() => void) | undefined;

  constructor(private readonly discovery: Discovery) {}

  attach(stream: Stream): void {
    const { discovery } = this;
    discovery.lookForHook();
    discovery.watchProxies();
    const parts = (this.parts = connectParts(stream, discovery.faults, discovery.knowsProxies));
    discovery.listener = {
      ...parts.listener,
      injected: (renderer) => {
        this.stopAwaitingReact?.();
        parts.listener.injected(renderer);
      },
    };
    for (const renderer of discovery.renderers) parts.listener.injected(renderer);
    for (const [reference, renderer] of discovery.roots) {
      const root = reference.deref();
      if (root) parts.listener.foundRoot(renderer, root);
      else discovery.roots.delete(reference);
    }
    if (discovery.renderers.size === 0 && document.readyState !== 'complete') this.awaitReact();
  }

  detach(): void {
    const { parts, discovery } = this;
    this.parts = discovery.listener = undefined;
    discovery.release();
    this.stopAwaitingReact?.();
    parts?.stop();
  }

  flush(): void {
    this.parts?.flush();
  }

  elementsOf(consumer: number): Element[] {
    return this.parts?.instances.elementsOf(consumer) ?? [];
  }

  consumerAt(node: Node): number | null {
    return this.parts?.instances.at(node)?.id ?? null;
  }

  ownStateOf(consumer: number): Exposed | undefined {
    const instance = this.parts?.instances.withId(consumer);
    return instance && ownStateOf(instance);
  }

  implementationOf(consumer: number): unknown {
    return this.parts?.instances.implementationOf(consumer);
  }

  /** React DevTools may define its hook after us. Then React would report its first commit to that alone. */
  private awaitReact(): void {
    const { faults, lookForHook } = this.discovery;
    const unwatch = watchGlobalDefinition(HOOK_KEY, faults.guard(lookForHook));
    const stop = (): void => {
      unwatch();
      unlisten();
      this.stopAwaitingReact = undefined;
    };
    const unlisten = listen(window, 'load', faults.guard(stop));
    this.stopAwaitingReact = stop;
  }
}
