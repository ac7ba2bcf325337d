import type { Batch, LensEvent } from '../protocol/events.ts';
import { Model } from './model.ts';
import { reduce } from './reducer.ts';

export interface TimeRange {
  from: number;
  until: number;
}

/** Declarations have no time. They belong to the next event that has one, so a stream is cut after such an event. */
function eventCountsUntil(batches: Batch[], until: number): Map<string, number> {
  const streams = new Map<string, { origin: number; seen: number; kept: number; isPast: boolean }>();
  for (const { stream, events, snapshot } of batches) {
    const state = streams.get(stream) ?? { origin: 0, seen: 0, kept: 0, isPast: false };
    streams.set(stream, state);
    for (const event of events) {
      if (event.type === 'document') state.origin = event.timeOrigin;
      state.seen++;
      const time = 'time' in event ? event.time : undefined;
      if (time !== undefined) state.isPast = state.origin + time > until;
      if (snapshot || (time !== undefined && !state.isPast)) state.kept = state.seen;
    }
  }
  return new Map([...streams].map(([stream, state]) => [stream, state.isPast ? state.kept : state.seen]));
}

/** True for the events that only say more about what is already there, and so hold whenever they arrived. */
const IS_TIMELESS: Record<LensEvent['type'], boolean> = {
  annotation: true,
  value: true,
  gap: true,
  document: false,
  close: false,
  app: false,
  scope: false,
  provider: false,
  definition: false,
  consumer: false,
  subscription: false,
  clues: false,
  remove: false,
  leak: false,
  change: false,
  emission: false,
  commit: false,
  lifecycle: false,
  selection: false,
  action: false,
};

/** The model of a recording. With a range: as it stood at the range's end, counting only what lies inside. */
export function replay(batches: Batch[], range?: TimeRange): Model {
  const model = new Model(range?.from, range?.until);
  const remaining = range && eventCountsUntil(batches, range.until);
  for (const batch of batches) {
    const room = remaining?.get(batch.stream) ?? Infinity;
    remaining?.set(batch.stream, room - batch.events.length);
    const isKept = (event: LensEvent, index: number): boolean =>
      index < room || (IS_TIMELESS[event.type] && model.documents.has(batch.stream));
    reduce(model, room >= batch.events.length ? batch : { ...batch, events: batch.events.filter(isKept) });
  }
  return model;
}
