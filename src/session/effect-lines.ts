// A detail names an effect by its text. Only a source map can say where that is, and whether the app wrote it.
import type { Batch, CodeMark, RenderDetail } from '../protocol/events.ts';
import type { Place } from '../sources/place.ts';

type PlaceOf = (code: CodeMark) => Promise<Place | undefined>;

async function addLines(detail: RenderDetail, placeOf: PlaceOf): Promise<void> {
  const places = await Promise.all(detail.outputs.map(async ({ code }) => code && placeOf(code)));
  detail.outputs = detail.outputs.flatMap(({ code, ifAppCode, ...output }, index) => {
    const place = places[index];
    if (ifAppCode && place?.origin !== 'app') return [];
    return code ? { ...output, source: place?.location } : output;
  });
}

/** Undefined for a batch that names no effect, and need not wait. */
export function addEffectLines({ events }: Batch, placeOf: PlaceOf): Promise<unknown> | undefined {
  const details = events
    .flatMap((event) => (event.type === 'commit' && event.details) || [])
    .filter(({ outputs }) => outputs.some(({ code }) => code));
  return details.length === 0 ? undefined : Promise.all(details.map((detail) => addLines(detail, placeOf)));
}
