import type { ValueRow } from '../protocol/events.ts';
import { covers, parentPath, STALE_PREVIEW } from '../protocol/paths.ts';
import type { Provider } from './records.ts';

/** A provider's value at the end of the model: the recorded one with each later change put in. */
export function recordedValue(provider: Provider): Map<string, ValueRow> | undefined {
  if (!provider.recorded) return undefined;
  const rows = new Map(provider.recorded.rows.map((row) => [row.path, row]));
  for (const { facts } of provider.history.slice(provider.recorded.historyIndex)) {
    if (facts.type !== 'change' || facts.refused) continue;
    for (const { path, before, after, rows: beneath } of facts.paths) {
      if (rows.get(path)?.size) {
        for (const known of rows.keys()) if (known !== path && covers(path, known)) rows.delete(known);
      }
      if (after === undefined) rows.delete(path);
      else for (const row of beneath ?? [{ path, preview: after }]) rows.set(row.path, row);

      const growth = Number(after !== undefined) - Number(before !== undefined);
      const parent = path === '' || growth === 0 ? undefined : rows.get(parentPath(path));
      if (!parent) continue;
      const size = (parent.size ?? 0) + growth;
      rows.set(parent.path, { ...parent, size, preview: parent.preview.replace(/\(\d+\)$/, `(${size})`) });
    }
  }
  for (const { isStale, facts } of provider.signals ?? []) {
    if (!isStale || !rows.has(facts.name) || facts.kind === 'resource') continue;
    for (const known of rows.keys())
      if (known !== facts.name && covers(facts.name, known)) rows.delete(known);
    rows.set(facts.name, { path: facts.name, preview: STALE_PREVIEW });
  }
  return rows;
}
