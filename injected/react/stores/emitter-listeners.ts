import type { SubscriptionEvent } from '../../../src/protocol/events.ts';
import { joinPaths } from '../../../src/protocol/paths.ts';
import type { FaultGuard } from '../../boot/fault-guard.ts';
import { now } from '../../natives.ts';
import { WatchedEmitter } from '../../stores/emitter.ts';
import type { Stream } from '../../stream/stream.ts';
import { previewOf } from '../../values/preview.ts';
import { hasHooks } from '../internals/fiber.ts';
import { type Renderer, runningFiberOf } from '../internals/renderer.ts';
import type { EmitterInValue, Instance, Provider, StoresInValue } from '../records.ts';
import { PendingInstance } from '../state/pending-instance.ts';
import type { RunningComponent } from '../state/running-component.ts';
import type { Instances } from '../tree/instances.ts';

type AddedIn = NonNullable<SubscriptionEvent['listens']>['addedIn'];

/** How long an emitter is watched with no provider: its render may never commit, or its clean-ups may be due. */
const GRACE_MS = 5000;
const NO_OWNER =
  'A listener was added outside the render and the effects of any component, or by a class in a production build, so it is not tied to a component.';

const NO_PROVIDER =
  "An emitter is a context's default value, with no provider, so its listeners are not shown.";

interface ProvidedEmitter {
  watched: WatchedEmitter;
  /** Each provider of it, with its path in that provider's value. */
  providers: Map<Provider, string>;
  idleSince: number;
  /** What it emitted before the commit that provides it had ended. */
  early: ((provider: Provider, prefix: string) => void)[] | undefined;
}

/** Gives each listener of an emitter to the component that added it. */
export class EmitterListeners {
  private readonly entries = new Map<object, ProvidedEmitter>();
  private unmountedOwners: Instance[] = [];
  private afterCommit: (() => void)[] = [];

  constructor(
    private readonly stream: Stream,
    private readonly faults: FaultGuard,
    private readonly running: RunningComponent,
    private readonly renderers: Set<Renderer>,
    private readonly instances: Instances,
  ) {}

  watch({ emitter, library }: EmitterInValue): void {
    if (this.entries.has(emitter)) return;
    const report = {
      emitted: (path: string, payload: unknown): void => this.emitted(entry, path, payload),
      listened: (path: string): (() => void) | undefined => this.listened(entry, path),
    };
    const watched = new WatchedEmitter(emitter, library, report, this.faults.guard);
    const entry: ProvidedEmitter = { watched, providers: new Map(), idleSince: now(), early: [] };
    this.entries.set(emitter, entry);
  }

  provide(provider: Provider): void {
    for (const { emitter, path } of provider.stores.emitters) {
      const entry = this.entries.get(emitter)!;
      entry.providers.set(provider, path);
      for (const send of entry.early ?? []) send(provider, path);
      entry.early = undefined;
    }
  }

  withdraw(provider: Provider, { emitters }: StoresInValue): void {
    for (const { emitter } of emitters) {
      const entry = this.entries.get(emitter);
      if (entry?.providers.delete(provider)) entry.idleSince = now();
    }
  }

  unmounted(instance: Instance): void {
    this.unmountedOwners.push(instance);
  }

  endCommit(): void {
    if (this.afterCommit.length > 0) for (const resolve of this.afterCommit.splice(0)) resolve();
  }

  /** By now removed components have run their clean-ups, so a listener that is left is a leak. A later removal ends it. */
  flush(): void {
    if (this.unmountedOwners.length > 0) for (const { watched } of this.entries.values()) watched.checkAll();
    for (const { listeners } of this.unmountedOwners.splice(0)) {
      for (const subscription of listeners ?? []) this.stream.emit({ type: 'leak', subscription });
    }
    for (const [emitter, { watched, providers, idleSince }] of this.entries) {
      if (providers.size > 0 || now() - idleSince < GRACE_MS) continue;
      watched.stop();
      this.entries.delete(emitter);
    }
  }

  stop(): void {
    for (const { watched } of this.entries.values()) watched.stop();
    this.entries.clear();
    this.unmountedOwners = [];
    this.afterCommit = [];
  }

  private emitted(entry: ProvidedEmitter, path: string, value: unknown): void {
    const [time, payload] = [now(), previewOf(value)];
    const send = ({ id }: Provider, prefix: string): void =>
      this.stream.emit({
        type: 'emission',
        provider: id,
        time,
        path: joinPaths(prefix, path),
        payload,
      });
    entry.early?.push(send);
    entry.providers.forEach((prefix, provider) => send(provider, prefix));
  }

  private listened(entry: ProvidedEmitter, path: string): (() => void) | undefined {
    const { stream } = this;
    const owner = this.owner();
    if (!owner) {
      stream.gap('unowned-listener', NO_OWNER);
      return undefined;
    }
    const id = stream.nextId();
    let open: Set<number> | undefined;
    let isEnded = false;
    owner.component.whenKnown((instance) => {
      let provider = instance.scope;
      while (provider && !entry.providers.has(provider)) provider = provider.parent;
      // It may be the component that provides the emitter, or one outside.
      provider ??= entry.providers.keys().next().value ?? null;
      if (!provider) stream.gap('unprovided-emitter', NO_PROVIDER);
      if (!provider || isEnded || instance.isRemoved) return;
      const paths = [joinPaths(entry.providers.get(provider)!, path)];
      const listens = { addedIn: owner.addedIn };
      stream.emit({
        type: 'subscription',
        id,
        consumer: instance.id,
        provider: provider.id,
        via: 'listener',
        paths,
        listens,
      });
      open = (instance.listeners ??= new Set()).add(id);
    });
    return () => {
      isEnded = true;
      if (open?.delete(id)) stream.remove(id);
    };
  }

  private owner(): { component: PendingInstance; addedIn: AddedIn } | undefined {
    const { running, renderers, instances } = this;
    const rendered = running.rendering();
    if (rendered) return { component: rendered, addedIn: 'render' };
    if (running.inEffect) return { component: running.inEffect, addedIn: 'effect' };
    // A development build says whose lifecycle method is running.
    const fiber = [...renderers].map(runningFiberOf).find(Boolean);
    if (!fiber) return undefined;
    const component = new PendingInstance();
    const resolve = (): void => {
      const instance = instances.of(fiber);
      if (instance) component.resolve(instance);
    };
    if (instances.of(fiber)) resolve();
    else this.afterCommit.push(resolve);
    return { component, addedIn: hasHooks(fiber) ? 'effect' : 'hook' };
  }
}
