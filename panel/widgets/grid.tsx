import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { usePaged } from './paged.tsx';

const MOVES: Record<string, [row: number, column: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

interface Props<Row> {
  label: string;
  columns: ComponentChildren[];
  rows: Row[];
  /** The first cell names the row. */
  cellsOf(row: Row): ComponentChildren[];
  onOpen?(row: Row): void;
  onHover?(row: Row | undefined): void;
}

/** A table that is one stop for Tab. Arrow keys move between its cells, and Enter opens a row. */
export function Grid<Row>({ label, columns, rows, cellsOf, onOpen, onHover }: Props<Row>): JSX.Element {
  const [shown, more] = usePaged(rows, 50);
  const [focus, setFocus] = useState([0, 0]);
  const focusRow = Math.min(focus[0]!, shown.length - 1);
  const focusColumn = Math.min(focus[1]!, columns.length - 1);

  const onKeyDown = (event: KeyboardEvent): void => {
    const move = MOVES[event.key];
    if (event.key === 'Enter') onOpen?.(shown[focusRow]!);
    if (!move) return;
    event.preventDefault();
    const row = Math.max(0, Math.min(shown.length - 1, focusRow + move[0]));
    const column = Math.max(0, Math.min(columns.length - 1, focusColumn + move[1]));
    (event.currentTarget as HTMLTableSectionElement).rows[row]?.cells[column]?.focus();
  };

  return (
    <div class="grid-box">
      <table role="grid" class={onOpen ? 'grid opens' : 'grid'} aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th scope="col">{column}</th>
            ))}
          </tr>
        </thead>
        <tbody onKeyDown={onKeyDown} onMouseLeave={() => onHover?.(undefined)}>
          {shown.map((row, rowIndex) => (
            <tr onClick={() => onOpen?.(row)} onMouseEnter={() => onHover?.(row)}>
              {cellsOf(row).map((cell, column) => {
                const Cell = column === 0 ? 'th' : 'td';
                return (
                  <Cell
                    scope={column === 0 ? 'row' : undefined}
                    tabIndex={rowIndex === focusRow && column === focusColumn ? 0 : -1}
                    onFocus={() => setFocus([rowIndex, column])}
                  >
                    {cell}
                  </Cell>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </div>
  );
}
