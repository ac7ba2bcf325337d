import type { JSX } from 'preact';
import { formatCount } from '../../src/wording.ts';
import { type Panel, usePanel } from '../state/panel.ts';
import { Icon } from '../widgets/icon.tsx';
import { useWastedLabel } from '../widgets/parts.tsx';
import { TreeList } from '../widgets/tree-list.tsx';
import { activityOf, hasWarning, isGone, noteOf, subjectOf, titleOf } from './node-text.ts';
import { consumersUnder, countsOf, heatOf } from './nodes.ts';
import type { NodeRow } from './visible-rows.ts';

function rowContent({ node, more }: NodeRow, panel: Panel): JSX.Element {
  if (more !== undefined) return <span class="note">{formatCount(more)} more consumers</span>;
  const subject = subjectOf(node);
  const counts = countsOf(node);
  const heat = counts ? heatOf(counts.wasted, counts.wasted / panel.model.totals.wasted) : 0;
  const origin = subject?.facts.origin ?? 'app';
  return (
    <>
      <span
        class={`name ${node.type} ${origin} ${subject?.facts.inferred ? 'inferred' : ''}`}
        title={subject?.facts.inferred ? `${node.name} (an inferred name)` : node.name}
      >
        {titleOf(node)}
      </span>
      {hasWarning(node, panel.warnings.value.about) && <Icon name="warning" label="has a warning" />}
      <span class="note">{[isGone(node) && 'removed', noteOf(node)].filter(Boolean).join(' · ')}</span>
      <span class="activity">{activityOf(node)}</span>
      {counts && (node.type === 'consumers' || counts.renders > 0) && (
        <>
          <span
            class="count renders"
            title={
              node.type !== 'consumers'
                ? 'All renders that it set off'
                : node.provider
                  ? `Renders that ${node.provider.facts.token} caused`
                  : 'Renders'
            }
          >
            {formatCount(counts.renders)}
            <span class="unseen"> renders</span>
          </span>
          <span class={`count waste heat-${heat}`} title="Wasted renders">
            {formatCount(counts.wasted)}
            <span class="unseen"> wasted</span>
          </span>
        </>
      )}
      {counts && node.type !== 'consumers' && counts.renders === 0 && <span class="count no-counts" />}
    </>
  );
}

export function Outline(): JSX.Element {
  const panel = usePanel();
  const { tree } = panel;
  // Read here, so that muting a warning redraws the rows.
  void panel.warnings.value;
  return (
    <>
      <div class="list-head" aria-hidden="true">
        <span class="note">Provider, and who reads what</span>
        <span class="count">Renders</span>
        <span class="count">{useWastedLabel()}</span>
      </div>
      <TreeList
        label="Providers and their consumers"
        rows={tree.rows.value}
        selectedKey={tree.selectedKey.value}
        revealCount={tree.revealCount.value}
        renderRow={(row) => rowContent(row, panel)}
        onSelect={({ node, key }) => tree.select(node, key)}
        onToggle={({ key, isExpanded }) => tree.setOpen([key], !isExpanded)}
        onHover={(row) => panel.page.outline(row ? consumersUnder(row.node) : [])}
      />
    </>
  );
}
