import type { Cause } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import type { PathsWrite } from '../../stream/writes.ts';
import { diffValues } from '../../values/diff.ts';
import { isLibrary, type Provider, type StateSource, valueOf } from '../records/entities.ts';
import { captureWrite } from './writes.ts';

const FRAMES_TO_THE_WRITER = 30;

export const NO_CAUSES: Cause[] = [];

export function newSource(provider: Provider, path: string, more?: Partial<StateSource>): StateSource {
  return { provider, path, change: 0, causes: undefined, ...more };
}

/** Call it inside the write. A computed value is given the `writes` behind its inputs instead. */
export function reportChange(
  stream: Stream,
  source: StateSource,
  before: unknown,
  after: unknown,
  writes: PathsWrite[] = [{ write: captureWrite(stream, FRAMES_TO_THE_WRITER) }],
): void {
  const diff = diffValues(before, after, source.path);
  source.change = stream.change(
    source.provider.facts.id,
    diff,
    writes,
    source.action && { action: source.action() },
  );
  source.causes = undefined;
  source.writes = writes;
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
