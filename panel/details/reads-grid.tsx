import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { sumOf } from '../../src/group-by.ts';
import type { Provider } from '../../src/model/entities.ts';
import { covers, overlaps } from '../../src/protocol/paths.ts';
import { formatCount, pathLabel } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { titleOf } from '../tree/node-text.ts';
import { type ConsumersNode, countsOf, generalPath, type TreeNode } from '../tree/nodes.ts';
import { Grid } from '../widgets/grid.tsx';
import { usePaged } from '../widgets/paged.tsx';
import { Section, useOutline } from '../widgets/parts.tsx';

const COLUMNS_AT_A_TIME = 10;
const MOST_PATHS = 300;

interface Column {
  path: string;
  changes: number;
}

/** The paths that are read, and those that change unread. The busiest come first. */
function columnsOf(provider: Provider, groups: ConsumersNode[]): Column[] {
  const changed = new Map<string, number>();
  const emitted = [...provider.emitted].map(([path, { count }]) => [path, count] as const);
  for (const [path, count] of [...provider.changedPaths, ...emitted]) {
    changed.set(generalPath(path), (changed.get(generalPath(path)) ?? 0) + count);
  }
  const all = [...new Set(groups.flatMap(({ paths }) => paths.map(generalPath)))].slice(0, MOST_PATHS);
  const read = all.filter((path) => path !== '');
  const unread = [...changed.keys()]
    .slice(0, MOST_PATHS)
    .filter((path) => !read.some((other) => overlaps(other, path)));
  const paths = read.length + unread.length > 0 ? [...read, ...unread] : all;
  return paths
    .map((path) => ({
      path,
      changes: sumOf(changed, ([other, count]) => (overlaps(path, other) ? count : 0)),
    }))
    .sort((a, b) => Number(b.changes > 0) - Number(a.changes > 0));
}

function markOf({ paths, hasUnknownReads }: ConsumersNode, column: string): JSX.Element | null {
  const mark = (sign: string, label: string): JSX.Element => (
    <span class="mark" role="img" aria-label={label} title={label}>
      {sign}
    </span>
  );
  if (paths.some((path) => covers(generalPath(path), column))) return mark('●', 'reads it');
  if (paths.some((path) => covers(column, generalPath(path)))) return mark('○', 'reads a part of it');
  return hasUnknownReads ? mark('?', 'unknown') : null;
}

export function ReadsGrid({ node, provider }: { node: TreeNode; provider: Provider }): JSX.Element {
  const { tree, recordings } = usePanel();
  const groups = useMemo(() => node.children.filter((child) => child.type === 'consumers'), [node]);
  const allColumns = useMemo(() => columnsOf(provider, groups), [groups, recordings.view.value]);
  const [columns, moreColumns] = usePaged(allColumns, COLUMNS_AT_A_TIME);
  const outline = useOutline(({ consumers }: ConsumersNode) => consumers);
  const reasons = groups.some(({ hasUnknownReads }) => hasUnknownReads)
    ? new Set([...provider.subscriptions].flatMap(({ facts }) => facts.unknownReason ?? []))
    : [];

  const headers = columns.map(({ path, changes }) => (
    <>
      <code>{pathLabel(path)}</code>
      <span class="note">{changes > 0 ? `changed ${formatCount(changes)}×` : 'unchanged'}</span>
    </>
  ));
  const cellsOf = (group: ConsumersNode): (JSX.Element | string | null)[] => {
    const counts = countsOf(group);
    return [
      titleOf(group),
      counts ? formatCount(counts.renders) : '–',
      counts ? (
        <span class={counts.wasted > 0 ? 'wasted' : undefined}>{formatCount(counts.wasted)}</span>
      ) : (
        '–'
      ),
      ...columns.map(({ path }) => markOf(group, path)),
    ];
  };
  return (
    <Section title="Who reads what" tools={moreColumns}>
      {groups.length === 0 ? (
        <p class="hint">Nothing was seen to consume it.</p>
      ) : (
        <>
          <Grid
            label="Who reads what"
            columns={['Consumer', 'Renders', 'Wasted', ...headers]}
            rows={groups}
            cellsOf={cellsOf}
            onOpen={(group) => tree.revealNode(group)}
            onHover={outline}
          />
          <p class="hint">These are the reads made while rendering. A handler or an effect may read more.</p>
        </>
      )}
      {[...reasons].map((reason) => (
        <p class="hint">? Unknown: {reason}</p>
      ))}
    </Section>
  );
}
