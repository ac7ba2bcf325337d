import { joinPaths, overlaps } from '../../../src/protocol/paths.ts';
import { type EmitterLibrary, emitterLibraryOf } from '../../stores/emitter-libraries.ts';
import { WatchedEmitter } from '../../stores/emitter.ts';
import type { Stream } from '../../stream/stream.ts';
import type { Consumer, Provider } from '../records/entities.ts';
import { running } from '../records/running-code.ts';
import type { Components } from '../renders/components.ts';
import { reportEmission } from '../state/reactive-fields.ts';
import type { SubscribeCalls } from '../state/subscribe-calls.ts';
import { reportUnknownSubscriber } from '../state/subscribe-matcher.ts';
import { guard } from '../wrappers.ts';
import type { Stores } from './stores.ts';

/** Event emitters that are a provider's value, or lie in it. Each event is a path beneath the emitter's own. */
export class Emitters {
  private readonly watched = new WeakSet<object>();

  constructor(
    private readonly stream: Stream,
    private readonly calls: SubscribeCalls,
    private readonly components: Components,
    private readonly stores: Stores,
  ) {}

  /** True if the object is an emitter. */
  offer(provider: Provider, object: object, path: string): boolean {
    const library = emitterLibraryOf(object);
    if (!library) return false;
    if (!this.watched.has(object)) this.watch(provider, object, library, path);
    this.watched.add(object);
    return true;
  }

  private watch(provider: Provider, emitter: object, library: EmitterLibrary, base: string): void {
    const { id } = provider.facts;
    const listeners = new Set<{ owner: Consumer; path: string }>();

    const emitted = (event: string, payload: unknown): void => {
      const path = joinPaths(base, event);
      reportEmission(this.stream, provider, path, payload);
      for (const listener of listeners)
        if (overlaps(listener.path, path))
          this.components.of(listener.owner)?.addCause({ kind: 'provider', provider: id, read: true });
    };

    const listened = (event: string): (() => void) | undefined => {
      const { owner, phase } = running.code;
      if (!owner) reportUnknownSubscriber(this.stream, provider);
      if (!owner || owner.provider === provider) return undefined;
      const listener = { owner, path: joinPaths(base, event) };
      const end = this.calls.addListener(owner, phase, provider, listener.path);
      listeners.add(listener);
      return () => {
        listeners.delete(listener);
        end();
      };
    };

    const watched = new WatchedEmitter(emitter, library, { emitted, listened }, guard);
    this.stores.onEnd(provider, () => watched.stop());
    if (base === '') this.stores.mark(provider, 'emitter', { library: library.name });
  }
}
