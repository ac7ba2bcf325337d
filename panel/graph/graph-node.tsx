import type { JSX } from 'preact';
import { formatCount } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { activityOf, noteOf, subjectOf, titleOf } from '../tree/node-text.ts';
import { consumersUnder, countsOf, heatOf } from '../tree/nodes.ts';
import { NODE, type Placed } from './layout.ts';

function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

export function GraphNode({
  placed,
  isSelected,
  id,
}: {
  placed: Placed;
  isSelected: boolean;
  id?: string;
}): JSX.Element {
  const { tree, page, model, warnings } = usePanel();
  const { data: node, x, y, depth } = placed;
  const wasted = countsOf(node)?.wasted ?? 0;
  const subject = subjectOf(node);
  const title = `${subject && warnings.value.about.has(subject) ? '⚠ ' : ''}${titleOf(node)}`;
  const note = [wasted > 0 && `${formatCount(wasted)} wasted`, activityOf(node) || noteOf(node)]
    .filter(Boolean)
    .join(' · ');
  return (
    <g
      id={id}
      class={`node ${node.type} heat-${heatOf(wasted, model.totals.wasted)}`}
      role="treeitem"
      aria-level={depth}
      aria-selected={isSelected}
      transform={`translate(${x - NODE.width / 2},${y - NODE.height / 2})`}
      onClick={() => tree.select(node)}
      onMouseEnter={() => page.outline(consumersUnder(node))}
      onMouseLeave={() => page.outline([])}
    >
      <title>{`${title}\n${note}`}</title>
      <rect width={NODE.width} height={NODE.height} rx={node.type === 'consumers' ? 14 : 4} />
      <text class="node-title" x={NODE.width / 2} y={17}>
        {clip(title, 19)}
      </text>
      <text class="node-note" x={NODE.width / 2} y={32}>
        {clip(note, 24)}
      </text>
    </g>
  );
}
