import type { Adapter, AdapterEntry, Host } from '../adapter.ts';
import { listen } from '../natives.ts';
import type { Stream } from '../stream/stream.ts';
import { watchProxies } from '../wrappers/proxies.ts';
import { watchGlobalDefinition } from '../wrappers/reflection.ts';
import { installGlobalHook } from './global-hook.ts';
import { type Fiber, HOOK_KEY, type Renderer } from './internals.ts';
import { Roots } from './roots.ts';
import { Tracker } from './tracker.ts';

class ReactAdapter implements Adapter {
  private readonly host: Host;
  private readonly roots = new Roots();
  private readonly lookForHook: () => void;
  private tracker: Tracker | undefined;
  private stopAwaitingHook: (() => void) | undefined;
  private unwatchProxies: (() => void) | undefined;
  private isDevelopment = false;
  /** Every proxy that the app's values can hold was made while we watched. */
  private knowsProxies = false;

  constructor(host: Host) {
    this.host = host;
    const unmounted = host.guard((fiber: Fiber) => this.tracker?.unmounted(fiber));
    this.lookForHook = installGlobalHook({
      developing: host.guard(() => this.developing()),
      injected: host.guard((renderer, isLate) => this.injected(renderer, isLate)),
      foundRoot: host.guard((renderer, root) => {
        this.roots.note(renderer, root);
        this.tracker?.foundRoot(renderer, root);
      }),
      committed: host.guard((renderer, root) => {
        this.roots.note(renderer, root);
        this.tracker?.committed(renderer, root);
      }),
      unmounted: (fiber) => this.tracker && unmounted(fiber),
    });
    // This first fires before deferred scripts and modules run.
    listen(document, 'readystatechange', host.guard(this.lookForHook));
  }

  attach(stream: Stream): void {
    this.lookForHook();
    this.watchProxies();
    const tracker = (this.tracker = new Tracker(stream, this.host, this.knowsProxies));
    for (const renderer of this.roots.renderers) tracker.injected(renderer);
    this.roots.forEach((renderer, root) => tracker.foundRoot(renderer, root));
    if (this.roots.renderers.size === 0 && document.readyState !== 'complete') this.awaitHook();
  }

  detach(): void {
    const { tracker } = this;
    this.tracker = undefined;
    this.stopAwaitingHook?.();
    if (!this.isDevelopment) this.shutDown();
    tracker?.stop();
  }

  shutDown(): void {
    this.unwatchProxies?.();
    this.unwatchProxies = undefined;
    this.knowsProxies = false;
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
  private awaitHook(): void {
    const unwatch = watchGlobalDefinition(HOOK_KEY, this.host.guard(this.lookForHook));
    const stop = (): void => {
      unwatch();
      unlisten();
      this.stopAwaitingHook = undefined;
    };
    const unlisten = listen(window, 'load', this.host.guard(stop));
    this.stopAwaitingHook = stop;
  }

  private watchProxies(): void {
    if (this.unwatchProxies) return;
    this.unwatchProxies = watchProxies();
    this.knowsProxies = this.roots.renderers.size === 0;
  }

  /** On a development build, reads can be tracked however late the panel opens. */
  private developing(): void {
    this.isDevelopment = true;
    this.watchProxies();
  }

  private injected(renderer: Renderer, isLate = false): void {
    if (this.roots.renderers.has(renderer)) return;
    this.stopAwaitingHook?.();
    if (renderer.bundleType === 1 && !isLate) this.developing();
    this.roots.renderers.add(renderer);
    if (renderer.currentDispatcherRef) this.host.found(`React ${renderer.version ?? ''}`.trim());
    this.tracker?.injected(renderer);
  }
}

export const react: AdapterEntry = { name: 'React', install: (host) => new ReactAdapter(host) };
