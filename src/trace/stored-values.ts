import type { Batch } from '../protocol/events.ts';
import type { Recording } from './recording.ts';
import { MASK } from './secrets.ts';

/** A shorter value, such as `dark` or `true`, is no secret, and would be found everywhere. */
const SHORTEST = 10;
/** A preview is cut short, so a value is found by its start. */
const START_LENGTH = 24;
/** The fields of events and screens that hold a page's values, and no names from its code. */
const VALUE_FIELDS = ['before', 'after', 'preview', 'result', 'payload', 'text', 'label', 'key'];

function masked(text: string, value: string): string {
  const at = text.indexOf(value.slice(0, START_LENGTH));
  if (at < 0) return text;
  let end = at;
  while (end < text.length && text[end] === value[end - at]) end++;
  return text.slice(0, at) + MASK + masked(text.slice(end), value);
}

/** Masks the values of cookies and storage wherever the app has shown or provided one. */
export function withoutStoredValues(recording: Recording, stored: string[]): Recording {
  const asInPreview = (value: string): string => JSON.stringify(value).slice(1, -1);
  const values = [...new Set(stored.flatMap((value) => [value, asInPreview(value)]))].filter(
    ({ length }) => length >= SHORTEST,
  );
  if (values.length === 0) return recording;
  const mask = (key: string, field: unknown): unknown =>
    typeof field === 'string' && VALUE_FIELDS.includes(key) ? values.reduce(masked, field) : field;
  return {
    ...recording,
    batches: recording.batches.map((batch) => JSON.parse(JSON.stringify(batch, mask)) as Batch),
  };
}
