import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { groupBy, sumOf } from '../../src/group-by.ts';
import { setOffBy } from '../../src/model/account.ts';
import type { Definition } from '../../src/model/records.ts';
import { formatCount, plural } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import type { ConsumersNode, ProviderNode } from '../tree/nodes.ts';
import { LinkButton, Section } from '../widgets/parts.tsx';
import { componentPart, pathCards, writerPart } from './cards.tsx';
import { Diagram, type LinkKind } from './diagram.tsx';
import { flowCountsOf } from './flow-counts.ts';

const CARDS_AT_A_TIME = 6;
const KEY: [LinkKind, string, string][] = [
  ['needed', 'cost-bar', 'needed'],
  ['wasted', 'hatched', 'wasted'],
  ['unknown', 'unknown', 'verdict unknown'],
  ['unchanged', 'unchanged', 'read, and unchanged'],
];

function readersOf(node: ProviderNode): Map<Definition, ConsumersNode[]> {
  const children = node.providers.length > 1 ? node.children.flatMap((it) => it.children) : node.children;
  return groupBy(
    children.filter((it) => it.type === 'consumers'),
    ({ definition }) => definition,
  );
}

/** Who wrote to a provider, which paths that changed, and what rendered for them. */
export function Flow({ node }: { node: ProviderNode }): JSX.Element | null {
  const panel = usePanel();
  const [most, setMost] = useState(CARDS_AT_A_TIME);
  const readers = useMemo(() => readersOf(node), [node]);
  const counts = useMemo(
    () =>
      flowCountsOf(
        node.providers,
        (it) => [...new Set(readers.get(it)?.flatMap(({ paths }) => paths))],
        most,
      ),
    [readers, most, panel.recordings.view.value],
  );
  const showMore = (): void => setMost(most * 3);
  const parts = [
    ...counts.written.map((written) => writerPart(written, panel, showMore)),
    ...counts.rendered.map((rendered) => componentPart(rendered, readers, panel, showMore)),
  ];
  const cards = [...pathCards(counts), ...parts.map(({ card }) => card)];
  const links = parts.flatMap((part) => part.links);
  const reasons = counts.written.flatMap(({ writers }) =>
    writers.flatMap((it) => (it.source ? [] : (it.unknownReason ?? []))),
  );
  if (links.length === 0) return null;

  const all = setOffBy(node.providers);
  const furtherDown = all.renders - sumOf(node.providers, ({ renders }) => renders);
  const more = counts.hasMore && <LinkButton onClick={showMore}>Show more</LinkButton>;
  return (
    <Section title="Flow" tools={more}>
      {furtherDown > 0 && (
        <p class="hint">
          It set off {plural(all.renders, 'render')}, {panel.about + formatCount(all.wasted)} of them wasted.
          Its readers had those below, and {formatCount(furtherDown)} more followed from them.
        </p>
      )}
      <Diagram label="Flow" headings={['Written by', 'Path', 'Rendered']} cards={cards} links={links} />
      <p class="key-line">
        {KEY.filter(([kind]) => links.some((link) => link.kind === kind)).map(([, swatch, text]) => (
          <>
            <span class={`swatch ${swatch}`} /> {text}
          </>
        ))}
      </p>
      {reasons.map((reason) => (
        <p class="hint">A writer is unknown. {reason}</p>
      ))}
    </Section>
  );
}
