import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { changesTouching } from '../../src/model/count-change.ts';
import type { Provider } from '../../src/model/records.ts';
import { covers, generalPath, overlaps } from '../../src/protocol/paths.ts';
import { formatCount, pathLabel } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { titleOf } from '../tree/node-text.ts';
import { type ConsumersNode, countsOf, type TreeNode } from '../tree/nodes.ts';
import { Grid } from '../widgets/grid.tsx';
import { useOutline } from '../widgets/links.tsx';
import { usePaged } from '../widgets/paged.tsx';
import { Section, useWastedLabel } from '../widgets/parts.tsx';

const COLUMNS_AT_A_TIME = 10;
const MOST_PATHS = 300;

/** The paths that are read, and those that change unread. Those that changed come first. */
function columnsOf(provider: Provider, groups: ConsumersNode[]): string[] {
  const generalOf = (paths: string[]): string[] => [...new Set(paths.map(generalPath))].slice(0, MOST_PATHS);
  const changed = generalOf([...provider.changedPaths.keys(), ...provider.emitted.keys()]);
  const all = generalOf(groups.flatMap(({ paths }) => paths));
  const read = all.filter((path) => path !== '');
  const unread = changed.filter((path) => !read.some((other) => overlaps(other, path)));
  const hasChanged = (path: string): boolean => changed.some((other) => overlaps(path, other));
  const paths = read.length + unread.length > 0 ? [...read, ...unread] : all;
  return [...paths.filter(hasChanged), ...paths.filter((path) => !hasChanged(path))];
}

function activityAt(provider: Provider, path: string): string {
  const emitted = provider.emitted.get(path)?.count;
  if (emitted) return `emitted ${formatCount(emitted)}×`;
  const { count, isExact } = changesTouching(provider, [path]);
  return isExact && count === 0 ? 'unchanged' : `changed ${isExact ? '' : '≥ '}${formatCount(count)}×`;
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
  const wastedLabel = useWastedLabel();
  const groups = useMemo(() => node.children.filter((child) => child.type === 'consumers'), [node]);
  const allColumns = useMemo(() => columnsOf(provider, groups), [groups, recordings.view.value]);
  const [columns, moreColumns] = usePaged(allColumns, COLUMNS_AT_A_TIME);
  const outline = useOutline(({ consumers }: ConsumersNode) => consumers);
  const reasons = groups.some(({ hasUnknownReads }) => hasUnknownReads)
    ? new Set([...provider.subscriptions].flatMap(({ facts }) => facts.unknownReason ?? []))
    : [];

  const headers = columns.map((path) => (
    <>
      <code>{pathLabel(path)}</code>
      <span class="note">{activityAt(provider, path)}</span>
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
      ...columns.map((path) => markOf(group, path)),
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
            columns={['Consumer', 'Renders', wastedLabel, ...headers]}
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
