import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { VirtualList, type VirtualListProps } from './virtual-list.tsx';

export interface TreeRow {
  key: string;
  depth: number;
  /** Undefined where it has no children. */
  isExpanded: boolean | undefined;
}

interface Props<Row> extends Omit<VirtualListProps<Row>, 'role' | 'onKey' | 'rowAttributes'> {
  onToggle(row: Row): void;
}

export function TreeList<Row extends TreeRow>({ onToggle, renderRow, ...list }: Props<Row>): JSX.Element {
  const { rows } = list;
  const deepest = useMemo(() => rows.reduce((most, { depth }) => Math.max(most, depth), 1), [rows]);

  const onKey = (key: string, index: number): number | boolean => {
    const row = rows[index]!;
    const toggles = key === 'Enter' || key === ' ' || key === (row.isExpanded ? 'ArrowLeft' : 'ArrowRight');
    if (toggles && row.isExpanded !== undefined) {
      onToggle(row);
      return true;
    }
    if (key === 'ArrowRight') return row.isExpanded ? index + 1 : true;
    if (key === 'ArrowLeft')
      return row.depth === 0 || rows.findLastIndex(({ depth }, i) => i < index && depth < row.depth);
    return false;
  };

  return (
    <VirtualList
      {...list}
      role="tree"
      onKey={onKey}
      rowAttributes={(row) => ({
        'aria-level': row.depth + 1,
        'aria-expanded': row.isExpanded,
        onDblClick: () => row.isExpanded !== undefined && onToggle(row),
      })}
      renderRow={(row) => (
        <>
          {/* A deep tree takes smaller steps, so that names keep their room. */}
          <span
            class="indent"
            style={{ width: `min(${row.depth * 12}px, ${(row.depth / deepest) * 36}%)` }}
          />
          <span
            class="twisty"
            data-expanded={row.isExpanded === undefined ? undefined : String(row.isExpanded)}
            onDblClick={(event) => event.stopPropagation()}
            onClick={() => row.isExpanded !== undefined && onToggle(row)}
          />
          {renderRow(row)}
        </>
      )}
    />
  );
}
