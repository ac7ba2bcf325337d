import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useSize } from './use-size.ts';

export const ROW_HEIGHT = 22;
const SPARE_ROWS = 8;

export interface VirtualListProps<Row> {
  label: string;
  role?: 'listbox' | 'tree';
  rows: Row[];
  rowHeight?: number;
  selectedKey: string | undefined;
  /** A new value scrolls the selected row into view. */
  revealCount?: number;
  renderRow(row: Row): ComponentChildren;
  rowAttributes?(row: Row): JSX.IntrinsicElements['div'];
  onSelect(row: Row): void;
  onHover?(row: Row | undefined): void;
  /** Returns the index to move to, or true, where it took the key. */
  onKey?(key: string, index: number): number | boolean;
}

/** Draws only the rows in view. When rows come and go above them, those rows stay where they are. */
export function VirtualList<Row extends { key: string }>(props: VirtualListProps<Row>): JSX.Element {
  const { rows, selectedKey, role = 'listbox', rowHeight = ROW_HEIGHT } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller);
  const [, redraw] = useState(0);
  const view = useRef({ rows, top: 0 }).current;
  const selected = useMemo(() => rows.findIndex(({ key }) => key === selectedKey), [rows, selectedKey]);

  if (view.rows !== rows) {
    const oldIndex = Math.floor(view.top / rowHeight);
    const anchor = view.top > 0 ? view.rows[oldIndex]?.key : undefined;
    const index =
      anchor === undefined || rows[oldIndex]?.key === anchor
        ? -1
        : rows.findIndex(({ key }) => key === anchor);
    if (index >= 0) view.top += (index - oldIndex) * rowHeight;
    view.top = Math.max(0, Math.min(view.top, rows.length * rowHeight - height));
    view.rows = rows;
  }
  useLayoutEffect(() => {
    if (Math.abs(scroller.current!.scrollTop - view.top) >= 1) scroller.current!.scrollTop = view.top;
  }, [rows, view]);

  const scrollTo = (index: number, margin = 0): void => {
    const element = scroller.current!;
    const [top, bottom] = [index * rowHeight, (index + 1) * rowHeight - element.clientHeight];
    if (top < element.scrollTop) element.scrollTop = top - margin;
    else if (bottom > element.scrollTop) element.scrollTop = bottom + margin;
    view.top = element.scrollTop;
    redraw(view.top);
  };
  useLayoutEffect(() => {
    if (selected >= 0) scrollTo(selected, scroller.current!.clientHeight / 3);
  }, [props.revealCount]);
  useEffect(() => () => props.onHover?.(undefined), []);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const page = Math.max(1, Math.floor(height / rowHeight) - 1);
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[event.key];
    const taken =
      step === undefined ? selected >= 0 && (props.onKey?.(event.key, selected) ?? false) : selected + step;
    if (taken === false || rows.length === 0) return;
    event.preventDefault();
    if (taken === true) return;
    const index = Math.max(0, Math.min(rows.length - 1, taken));
    props.onSelect(rows[index]!);
    props.onHover?.(rows[index]);
    scrollTo(index);
  };

  const first = Math.max(0, Math.floor(view.top / rowHeight) - SPARE_ROWS);
  const drawn = rows.slice(first, first + Math.ceil(height / rowHeight) + 2 * SPARE_ROWS);
  return (
    <div
      ref={scroller}
      class="list"
      role={role}
      tabIndex={0}
      aria-label={props.label}
      aria-activedescendant={
        selected >= first && selected < first + drawn.length ? `${id}-${selected}` : undefined
      }
      onScroll={({ currentTarget }) => redraw((view.top = currentTarget.scrollTop))}
      onKeyDown={onKeyDown}
      onMouseLeave={() => props.onHover?.(undefined)}
      onBlur={() => props.onHover?.(undefined)}
    >
      <div
        role="presentation"
        style={{ height: `${rows.length * rowHeight}px`, paddingTop: `${first * rowHeight}px` }}
      >
        {drawn.map((row, offset) => (
          <div
            key={row.key}
            id={`${id}-${first + offset}`}
            class="row"
            role={role === 'tree' ? 'treeitem' : 'option'}
            aria-selected={first + offset === selected}
            style={{ height: `${rowHeight}px` }}
            onClick={() => props.onSelect(row)}
            onMouseEnter={() => props.onHover?.(row)}
            {...props.rowAttributes?.(row)}
          >
            {props.renderRow(row)}
          </div>
        ))}
      </div>
    </div>
  );
}
