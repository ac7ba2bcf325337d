import type { JSX } from 'preact';
import type { Writer } from '../../src/model/records.ts';
import { describeDuring } from '../../src/model/writers.ts';
import type { Write } from '../../src/protocol/events.ts';
import { formatCount, listOf, pathLabel, plural } from '../../src/wording.ts';
import { SourceLink } from '../widgets/links.tsx';
import { ListSection } from '../widgets/paged.tsx';

/** Who made one change. */
export function WrittenBy({ write, count }: { write: Write; count?: number }): JSX.Element {
  const times = count === undefined ? '' : ` ×${formatCount(count)}`;
  if (write.byUser) return <p class="written-by">by you, in this panel{times}</p>;
  if (!write.source)
    return (
      <p class="note written-by">
        Writer unknown{times}. {write.unknownReason}
      </p>
    );
  return (
    <p class="written-by">
      <span class="note">by</span> {write.name} <SourceLink source={write.source} />{' '}
      <span class="note">{describeDuring(write) + times}</span>
    </p>
  );
}

export function WriterList({ writers }: { writers: Writer[] }): JSX.Element {
  return (
    <ListSection title="Written by" items={writers} pageSize={5}>
      {({ name, source, changes, paths }) => (
        <>
          {name} <SourceLink source={source} />{' '}
          <span class="note">
            {plural(changes, 'change')}
            {paths.size > 0 && ` of ${listOf([...paths.keys()].map(pathLabel))}`}
          </span>
        </>
      )}
    </ListSection>
  );
}
