import type { Cause } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { diffValues } from '../../values/diff.ts';
import { isLibrary, type Provider, type StateSource, valueOf } from '../records/entities.ts';

export const NO_CAUSES: Cause[] = [];

export function newSource(provider: Provider, path: string, more?: Partial<StateSource>): StateSource {
  return { provider, path, change: 0, causes: undefined, ...more };
}

export function reportChange(stream: Stream, source: StateSource, before: unknown, after: unknown): void {
  const diff = diffValues(before, after, source.path);
  source.change = stream.change(source.provider.facts.id, diff, source.action && { action: source.action() });
  source.causes = undefined;
}

/** The source's last change, as a cause. All the checks that it causes share one array. */
export function causesFrom(source: StateSource): Cause[] {
  if (source.parent) return causesFrom(source.parent);
  return (source.causes ??= [
    { kind: 'provider', provider: source.provider.facts.id, change: source.change || undefined, read: true },
  ]);
}

/** We learn of an element's provider just before Angular stores its value in the view. */
const presentValueOf = (provider: Provider): unknown => provider.consumer?.instance ?? valueOf(provider);

/** The app may drop an environment injector without destroying it, and the stream must not keep it alive. */
function weakReaderOf(ref: WeakRef<Provider>): () => unknown {
  return () => {
    const provider = ref.deref();
    return provider && presentValueOf(provider);
  };
}

/** Lets the panel, and a recording, read the provider's value. */
export function exposeValue(stream: Stream, provider: Provider): void {
  const read =
    provider.slot === undefined
      ? weakReaderOf(new WeakRef(provider))
      : (): unknown => presentValueOf(provider);
  stream.expose(provider.facts.id, read, { recorded: !isLibrary(provider) });
}
