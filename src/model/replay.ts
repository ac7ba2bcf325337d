import type { Batch, LensEvent } from '../protocol/events.ts';
import { Model, type TimeRange } from './model.ts';
import { reduce } from './reducer.ts';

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
  files: true,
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
  symptom: false,
  change: false,
  emission: false,
  commit: false,
  lifecycle: false,
  selection: false,
  signal: false,
  'signal-runs': false,
  action: false,
};

/** The batches of a trace that stands as the recording did at the range's end, and counts only what lies inside. */
export function cutToRange(batches: Batch[], range: TimeRange): Batch[] {
  const remaining = eventCountsUntil(batches, range.until);
  const opened = new Set<string>();
  const cut = batches.flatMap((batch) => {
    const room = remaining.get(batch.stream) ?? Infinity;
    remaining.set(batch.stream, room - batch.events.length);
    if (room > 0) opened.add(batch.stream);
    if (batch.screen) return [];
    if (room >= batch.events.length) return batch;
    const isKept = (event: LensEvent, index: number): boolean =>
      index < room || (IS_TIMELESS[event.type] && opened.has(batch.stream));
    return { ...batch, events: batch.events.filter(isKept) };
  });
  return [{ stream: '', events: [], range }, ...cut];
}

export function replay(batches: Batch[], range?: TimeRange): Model {
  const model = new Model();
  for (const batch of range ? cutToRange(batches, range) : batches) reduce(model, batch);
  return model;
}
