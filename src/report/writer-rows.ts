import { groupBy } from '../group-by.ts';
import { describeSource } from '../model/describe.ts';
import type { Model } from '../model/model.ts';
import { mayBeAppsOwn } from '../model/origins.ts';
import type { Provider, Writer } from '../model/records.ts';
import { writersOf } from '../model/writers.ts';
import type { SourceLocation, Write } from '../protocol/events.ts';
import { formatCount, listOf, pathLabel } from '../wording.ts';
import { type Block, tableSection } from './outline.ts';

const MOST_IN_SUMMARY = 10;

export interface WriterRow {
  name: string;
  source: SourceLocation;
  changes: number;
  paths: string[];
  /** The kinds of code that it ran in, as far as they are known. */
  during: NonNullable<Write['during']>[];
}

export interface WriterRows {
  /** The app's lines that changed it. Null where it changed and none is known. */
  writers: WriterRow[] | null;
  /** Its other changes, by the reason why their line is unknown. */
  unknownWriters?: { reason: string; package?: string; changes: number; paths: string[] }[];
}

export function knownWriterRows(writers: Writer[]): WriterRow[] {
  return writers.flatMap(({ name = '', source, changes, paths, during }) =>
    source ? { name, source, changes, paths: [...paths.keys()], during: [...during] } : [],
  );
}

export function writerRowsOf(provider: Provider): WriterRows {
  const all = provider.writers.size > 0 ? writersOf([provider]) : [];
  const writers = knownWriterRows(all);
  const unknownWriters = all.flatMap(
    ({ source, unknownReason: reason = '', changes, paths, package: name }) =>
      source ? [] : { reason, package: name, changes, paths: [...paths.keys()] },
  );
  if (unknownWriters.length === 0) return { writers };
  return { writers: writers.length > 0 ? writers : null, unknownWriters };
}

/** The lines that changed data most often. A library's provider is listed only for the app's own lines. */
export function writerTable(model: Model): Block[] {
  const changed = [...model.providers].filter(({ writers }) => writers.size > 0);
  const rows = [...groupBy(changed, ({ facts }) => facts.token)]
    .flatMap(([token, same]) =>
      writersOf(same).flatMap((writer) => {
        const isOwn = same.some(mayBeAppsOwn);
        return writer.paths.size > 0 && (writer.source || isOwn) ? { token, writer, isOwn } : [];
      }),
    )
    .sort((a, b) => Number(b.isOwn) - Number(a.isOwn) || b.writer.changes - a.writer.changes);
  if (!rows.some(({ writer }) => writer.source)) return [];
  return tableSection(
    'Writers',
    ['Provider', 'Written by', 'In', 'Paths', 'Changes'],
    rows.map(({ token, writer: { name, source, during, paths, changes } }) => [
      token,
      source ? `${name} (${describeSource(source)})` : 'unknown',
      [...during].join(', '),
      listOf([...paths.keys()].map(pathLabel), 2),
      formatCount(changes),
    ]),
    4,
    MOST_IN_SUMMARY,
  );
}
