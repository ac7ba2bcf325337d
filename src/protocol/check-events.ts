// A panel may not compile its schemas, and a page that mounts much sends thousands of events each second.
import { type LensEvent, lensEvent } from './events.ts';
import { z } from './fields.ts';
import { eventsOfTable } from './table-event.ts';

const MOST_SCHEMAS = 1000;
const BY_TYPE = new Map<unknown, z.ZodObject>(lensEvent.options.map((it) => [it.shape.type.value, it]));
const narrowed = new Map<string, z.ZodType>();

/** Zod visits each field of a schema, and most events have few of theirs. So this leaves out the absent optional ones. */
function schemaFor(event: { type: unknown }): z.ZodType {
  const whole = BY_TYPE.get(event.type);
  if (!whole) return lensEvent;
  const key = `${event.type as string} ${Object.keys(event).join()}`;
  let schema = narrowed.get(key);
  if (schema || narrowed.size >= MOST_SCHEMAS) return schema ?? whole;
  const kept = Object.entries<z.ZodType>(whole.shape).filter(
    ([name, field]) => name in event || !field.safeParse(undefined).success,
  );
  schema = z.object(Object.fromEntries(kept));
  narrowed.set(key, schema);
  return schema;
}

/** The events that the page has sent, without those that are malformed. */
export function checkEvents(sent: unknown[]): { events: LensEvent[]; malformed: number } {
  const events: LensEvent[] = [];
  let malformed = 0;
  for (const event of sent) {
    const hasType = typeof event === 'object' && event !== null && 'type' in event;
    const checked = !hasType
      ? undefined
      : event.type === 'table'
        ? eventsOfTable(event)
        : (schemaFor(event).safeParse(event).data as LensEvent | undefined);
    if (Array.isArray(checked)) for (const each of checked) events.push(each);
    else if (checked) events.push(checked);
    else malformed++;
  }
  return { events, malformed };
}
