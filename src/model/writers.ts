import { addCounts, groupBy, sumOf } from '../group-by.ts';
import type { SourceLocation, Write } from '../protocol/events.ts';
import { listOf } from '../wording.ts';
import { describeSource } from './describe.ts';
import type { Provider, Writer } from './records.ts';

/** Equal for the writes of one line, or for unknown ones with one reason. */
export function keyOfWriter({ source, unknownReason }: Pick<Write, 'source' | 'unknownReason'>): string {
  return source ? `${source.url}:${source.line}:${source.column}` : `${unknownReason}`;
}

/** The writers of several instances of a provider added up: the app's lines first, and the busiest first. */
export function writersOf(providers: Iterable<Provider>): Writer[] {
  const all = [...providers].flatMap(({ writers }) => [...writers.values()]);
  return [...groupBy(all, keyOfWriter).values()]
    .map((same): Writer => {
      const paths = addCounts(same.map((writer) => writer.paths));
      const changeSets: Writer['changeSets'] = new Map();
      for (const [key, set] of same.flatMap((writer) => [...writer.changeSets]))
        changeSets.set(key, { ...set, count: set.count + (changeSets.get(key)?.count ?? 0) });
      const during = new Set(same.flatMap((writer) => [...writer.during]));
      const [changes, equalCopies] = [sumOf(same, (it) => it.changes), sumOf(same, (it) => it.equalCopies)];
      return { ...same[0], changes, equalCopies, paths, changeSets, during };
    })
    .sort((a, b) => Number(!a.source) - Number(!b.source) || b.changes - a.changes);
}

const DURING = {
  handler: 'a handler',
  effect: 'an effect',
  render: 'a render',
  timer: 'a timer or a promise',
};

/** Such as `in a handler of click`. Empty where it is unknown. */
export function describeDuring({ during, event }: Pick<Write, 'during' | 'event'>): string {
  if (during === 'handler' && event) return `in a handler of ${event}`;
  return during ? `in ${DURING[during]}` : '';
}

/** Such as `addItem (cart.tsx:22)`. */
export function describeWriter(
  { name, source }: Pick<Write, 'name' | 'source'>,
  place = describeSource,
): string {
  return source ? `${name} (${place(source)})` : 'an unknown writer';
}

export function describeWrite(write: Write, place?: (source: SourceLocation) => string): string {
  if (write.byUser) return 'You set it in the panel.';
  if (!write.source) return `The writer is unknown. ${write.unknownReason ?? ''}`.trim();
  return `Written by ${describeWriter(write, place)} ${describeDuring(write)}`.trim();
}

/** A sentence that names the app's lines among these, or nothing where none is known. */
export function writtenBy(writers: Pick<Writer, 'name' | 'source'>[]): string {
  const known = writers.filter(({ source }) => source).map((writer) => describeWriter(writer));
  return known.length > 0 ? `The changes were written by ${listOf(known)}.` : '';
}
