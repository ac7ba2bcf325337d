import type { Cause, MissedBy, Write } from '../../../src/protocol/events.ts';
import { joinPaths } from '../../../src/protocol/paths.ts';
import { now } from '../../natives.ts';
import type { Stream } from '../../stream/stream.ts';
import type { PathsWrite } from '../../stream/writes.ts';
import { diffValues } from '../../values/compare.ts';
import type { Difference } from '../../values/diff.ts';
import { changesInPlace, copyToFindWrites } from '../../values/in-place.ts';
import { addChangesInPlace } from '../../values/mutations.ts';
import { previewOf } from '../../values/preview.ts';
import { isProxy } from '../../values/proxies.ts';
import { isObject, shapeOf } from '../../values/shape.ts';
import type { ValueSetter } from '../../values/with-value-at.ts';
import { isLibrary, type Provider, type ReactiveField, valueOf } from '../records/entities.ts';
import { setThroughHolder } from './own-state.ts';
import { captureWrite } from './writes.ts';

const FRAMES_TO_THE_WRITER = 30;

export const NO_CAUSES: Cause[] = [];

export function newReactiveField(
  provider: Provider,
  path: string,
  more?: Partial<ReactiveField>,
): ReactiveField {
  return { provider, path, change: 0, causes: undefined, ...more };
}

/** Remembers the value's fields, so that a write to them shows when it is next set. */
export function copyValue(reactive: ReactiveField, value: unknown): void {
  // An instance of a class, such as a form, is meant to change by itself.
  const isData =
    !isLibrary(reactive.provider) && isObject(value) && !isProxy(value) && shapeOf(value) !== 'instance';
  reactive.copy = isData ? copyToFindWrites(value, reactive.copy) : undefined;
}

/** What was changed in place in this value of a signal or subject. */
export function changesInPlaceOf({ copy, path }: ReactiveField, value: unknown): Difference[] {
  if (!copy || copy.objects[0]?.object !== value) return [];
  return changesInPlace(copy).map((change) => ({ ...change, path: joinPaths(path, change.path) }));
}

/** Call it inside the write. A computed value is given the `writes` behind its inputs instead. */
export function reportChange(
  stream: Stream,
  reactive: ReactiveField,
  before: unknown,
  after: unknown,
  {
    writes,
    missedBy,
    follows,
  }: { writes?: PathsWrite[]; missedBy?: MissedBy[]; follows?: Write['follows'] } = {},
): void {
  const diff = diffValues(before, after, reactive.path);
  addChangesInPlace(diff, changesInPlaceOf(reactive, before));
  if (!writes) copyValue(reactive, after);
  reactive.writes = writes ?? [{ write: captureWrite(stream, FRAMES_TO_THE_WRITER), follows }];
  reactive.change = stream.change(reactive.provider.facts.id, diff, reactive.writes, {
    action: reactive.action?.(),
    missedBy,
  });
  reactive.causes = undefined;
}

/** For a subject that keeps no value, and for an event emitter. */
export function reportEmission(stream: Stream, { facts }: Provider, path: string, payload: unknown): void {
  stream.emit({ type: 'emission', provider: facts.id, time: now(), path, payload: previewOf(payload) });
}

/** Its last change, as a cause. All the checks that it causes share one array. */
export function causesFrom(reactive: ReactiveField): Cause[] {
  if (reactive.parent) return causesFrom(reactive.parent);
  return (reactive.causes ??= [
    {
      kind: 'provider',
      provider: reactive.provider.facts.id,
      change: reactive.change || undefined,
      read: true,
    },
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

function setterOf(read: () => unknown): ValueSetter {
  return (steps, value) => setThroughHolder(read(), steps, value);
}

/** Lets the panel, and a recording, read the provider's value. */
export function exposeValue(stream: Stream, provider: Provider): void {
  const read =
    provider.slot === undefined
      ? weakReaderOf(new WeakRef(provider))
      : (): unknown => presentValueOf(provider);
  stream.expose(provider.facts.id, {
    read,
    set: setterOf(read),
    isRecorded: !isLibrary(provider),
  });
}
