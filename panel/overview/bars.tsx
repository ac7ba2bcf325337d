import type { JSX } from 'preact';
import { amountsOf } from '../../src/model/cost.ts';
import type { Consumer } from '../../src/model/records.ts';
import { formatCount, formatMs } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { useOutline } from '../widgets/links.tsx';
import { usePaged } from '../widgets/paged.tsx';
import { Section } from '../widgets/parts.tsx';
import type { Ranked } from './rankings.ts';

const BARS_AT_A_TIME = 4;

interface Props<Item, Row> {
  title: string;
  rows: (Row & Ranked<Item>)[];
  nameOf(item: Item, row: Row): string;
  noteOf?(row: Ranked<Item>): string | undefined;
  consumersOf?(row: Ranked<Item>): Consumer[];
  onOpen(row: Ranked<Item>): void;
}

export function Bars<Item, Row>({
  title,
  rows: all,
  nameOf,
  noteOf,
  consumersOf,
  onOpen,
}: Props<Item, Row>): JSX.Element | null {
  const panel = usePanel();
  const { isTimed, settings } = panel;
  const rows = all.filter(
    (row) =>
      (row.wasted > 0 || !settings.onlyWaste) && panel.matches(nameOf(row.items[0], row), noteOf?.(row)),
  );
  const [shown, more] = usePaged(rows, BARS_AT_A_TIME);
  const outline = useOutline((row: Ranked<Item>) => consumersOf?.(row) ?? []);
  if (rows.length === 0) return null;
  const [longest] = amountsOf(rows[0]!, isTimed);
  const percentOf = (part: number, whole: number): string => `${whole > 0 ? (100 * part) / whole : 0}%`;

  const bar = (row: Row & Ranked<Item>): JSX.Element => {
    const { items, renders, wasted, ms } = row;
    const [amount, waste] = amountsOf(row, isTimed);
    const name = `${nameOf(items[0], row)}${items.length > 1 ? ` ×${formatCount(items.length)}` : ''}`;
    return (
      <button
        type="button"
        class="cost"
        title={name}
        onClick={() => onOpen(row)}
        onMouseEnter={() => outline(row)}
        onMouseLeave={() => outline(undefined)}
      >
        <span class="grow">
          <span class="cost-name">{name}</span> <span class="note">{noteOf?.(row)}</span>
        </span>
        <span class="cost-track">
          <span class="cost-bar" style={{ width: percentOf(amount, longest) }}>
            <span class="hatched" style={{ width: percentOf(waste, amount) }} />
          </span>
        </span>
        {isTimed && <b class="count">{ms === undefined ? 'unknown' : formatMs(ms)}</b>}
        <span class="count cost-renders">
          <span class={wasted > 0 ? 'wasted' : undefined}>{formatCount(wasted)}</span>
          <span class="unseen"> wasted</span> of {formatCount(renders)}
          <span class="unseen"> renders</span>
        </span>
      </button>
    );
  };
  return (
    <Section title={title} tools={more}>
      <div role="group" aria-label={title}>
        {shown.map(bar)}
      </div>
    </Section>
  );
}
