// A symptom names a line by a function's text or by a position in a script. Only a source map can say where that is.
import type { Batch, Site } from '../protocol/events.ts';

type LineOf = (site: Site) => Promise<Site>;

async function addLine(site: Site, lineOf: LineOf): Promise<void> {
  const { code, offset, position } = site;
  for (const key of ['code', 'offset', 'position'] as const) delete site[key];
  Object.assign(site, await lineOf({ code, offset, position }));
}

/** Undefined for a batch that has no such site, and need not wait. */
export function addSiteLines({ events }: Batch, lineOf: LineOf): Promise<unknown> | undefined {
  const sites = events
    .flatMap((event) => (event.type === 'symptom' ? Object.values(event.sites) : []))
    .filter(({ code, position }) => code ?? position);
  return sites.length === 0 ? undefined : Promise.all(sites.map((site) => addLine(site, lineOf)));
}
