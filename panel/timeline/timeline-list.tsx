import type { JSX } from 'preact';
import { formatCount } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { Empty, useWastedLabel } from '../widgets/parts.tsx';
import { VirtualList } from '../widgets/virtual-list.tsx';
import { formatMoment, spanOf } from './time-span.ts';

const LISTS = ['Commits', 'Interactions'] as const;
export type ListName = (typeof LISTS)[number];

interface Props<Item> {
  name: ListName;
  rows: { key: string; item: Item }[];
  chosen: Item | undefined;
  revealCount: number;
  describe(item: Item): string;
  onChoose(item: Item): void;
  onSwitch(name: ListName): void;
}

/** The commits or the interactions in order of time, under the switch between the two. */
export function TimelineList<Item extends { time: number; renders: number; wasted: number }>({
  name,
  rows,
  chosen,
  revealCount,
  describe,
  onChoose,
  onSwitch,
}: Props<Item>): JSX.Element {
  const { from } = spanOf(usePanel());
  const renderRow = ({ item }: (typeof rows)[number]): JSX.Element => (
    <>
      <span class="moment">{formatMoment(item.time - from)}</span>
      <span class="grow">{describe(item)}</span>
      <span class="count">
        {formatCount(item.renders)}
        <span class="unseen"> renders</span>
      </span>
      <span class={item.wasted > 0 ? 'count wasted' : 'count'}>
        {formatCount(item.wasted)}
        <span class="unseen"> wasted</span>
      </span>
    </>
  );
  return (
    <>
      <div class="list-head list-switch">
        <span class="note" role="group" aria-label="List">
          {LISTS.map((list) => (
            <button type="button" class="tool" aria-pressed={list === name} onClick={() => onSwitch(list)}>
              {list}
            </button>
          ))}
        </span>
        <span class="count" aria-hidden="true">
          Renders
        </span>
        <span class="count" aria-hidden="true">
          {useWastedLabel()}
        </span>
      </div>
      {rows.length === 0 ? (
        <Empty title={`No ${name === 'Commits' ? 'commit' : 'click or key'} in this range or filter`} />
      ) : (
        <VirtualList
          key={name}
          label={name}
          rows={rows}
          selectedKey={rows.find(({ item }) => item === chosen)?.key}
          revealCount={revealCount}
          renderRow={renderRow}
          onSelect={({ item }) => onChoose(item)}
        />
      )}
    </>
  );
}
