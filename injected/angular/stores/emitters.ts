import { joinPaths, overlaps } from '../../../src/protocol/paths.ts';
import { now } from '../../natives.ts';
import type { EmitterLibrary } from '../../stores/emitter-libraries.ts';
import { WatchedEmitter } from '../../stores/emitter.ts';
import { previewOf } from '../../values/preview.ts';
import { reportUnknownSubscriber } from '../attach/gaps.ts';
import type { Consumer, Provider } from '../records.ts';
import type { Tracker } from '../tracker.ts';

/** An event emitter that is a provider's value, or lies in it at `base`. Each event is a path beneath that. */
export function watchEmitter(
  tracker: Tracker,
  provider: Provider,
  emitter: object,
  library: EmitterLibrary,
  base: string,
): void {
  const { stream, host, stores } = tracker;
  const { id } = provider.facts;
  const listeners = new Set<{ owner: Consumer; path: string }>();

  function emitted(event: string, payload: unknown): void {
    const path = joinPaths(base, event);
    stream.emit({ type: 'emission', provider: id, time: now(), path, payload: previewOf(payload) });
    for (const { owner } of [...listeners].filter((listener) => overlaps(listener.path, path))) {
      owner.check?.hear({ kind: 'provider', provider: id, read: true });
    }
  }

  function listened(event: string): (() => void) | undefined {
    const { owner, phase } = tracker.frame;
    if (!owner) reportUnknownSubscriber(stream, provider.facts.token);
    if (!owner || owner.provider === provider) return undefined;
    const listener = { owner, path: joinPaths(base, event) };
    const end = tracker.listens.addListener(owner, phase, provider, listener.path);
    listeners.add(listener);
    return () => {
      listeners.delete(listener);
      end();
    };
  }

  const watched = new WatchedEmitter(emitter, library, { emitted, listened }, (entry) => host.guard(entry));
  stores.onEnd(provider, () => watched.stop());
  if (base === '') stores.mark(provider, 'emitter', { library: library.name });
}
