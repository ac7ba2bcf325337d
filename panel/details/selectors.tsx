import type { JSX } from 'preact';
import { groupBy, knownSumOf, type NonEmpty, sumOf } from '../../src/group-by.ts';
import { nameOf } from '../../src/model/entities.ts';
import type { Subscription } from '../../src/model/records.ts';
import { generalPath } from '../../src/protocol/paths.ts';
import { selectorRow } from '../../src/report/rows.ts';
import { formatCount } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { readsText } from '../tree/node-text.ts';
import { Grid } from '../widgets/grid.tsx';
import { useOutline } from '../widgets/links.tsx';
import { Section } from '../widgets/parts.tsx';
import { Preview } from './value-tree.tsx';

function selectorText({ facts: { selector, via } }: Subscription): string {
  const labels = Object.entries(selector?.labels ?? {}).map(([label, path]) => `${label}: ${path}`);
  return labels.length > 0 ? `{${labels.join(', ')}}` : (selector?.name ?? selector?.text ?? via);
}

function cellsOf(same: NonEmpty<Subscription>): (JSX.Element | string)[] {
  const [first] = same;
  const runs = knownSumOf(same, ({ selection }) => selection?.runs);
  const paths = [
    ...new Set(same.flatMap(({ facts }) => facts.paths?.map(same.length > 1 ? generalPath : String) ?? [])),
  ];
  const { result } = selectorRow(first);
  return [
    nameOf(first.consumer) + (same.length > 1 ? ` ×${formatCount(same.length)}` : ''),
    <code class="selector" title={first.facts.selector?.text}>
      {selectorText(first)}
    </code>,
    <code title={first.facts.unknownReason}>
      {readsText({ paths, hasUnknownReads: same.some(({ facts }) => !facts.paths) })}
    </code>,
    result === undefined ? 'unknown' : <Preview text={result} />,
    runs === undefined ? 'unknown' : formatCount(runs),
    formatCount(sumOf(same, ({ selection }) => selection?.renders ?? 0)),
  ];
}

export function Selectors({ subscriptions }: { subscriptions: Iterable<Subscription> }): JSX.Element | null {
  const panel = usePanel();
  const outline = useOutline((same: NonEmpty<Subscription>) => same.map(({ consumer }) => consumer));
  const groups = groupBy(subscriptions, (it) =>
    it.facts.selector && !(panel.isLive && it.removed)
      ? `${it.consumer.definition.id} ${selectorText(it)}`
      : undefined,
  );
  if (groups.size === 0) return null;
  return (
    <Section title="Selectors">
      <Grid
        label="Selectors"
        columns={['Consumer', 'Selector', 'Reads', 'Result', 'Runs', 'Renders']}
        rows={[...groups.values()]}
        cellsOf={cellsOf}
        onOpen={(same) => panel.revealAll([...new Set(same.map(({ consumer }) => consumer))])}
        onHover={outline}
      />
    </Section>
  );
}
