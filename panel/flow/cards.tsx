// Turns the counts of a flow into the cards and links of its diagram.
import type { JSX } from 'preact';
import type { Definition } from '../../src/model/records.ts';
import { keyOfWriter } from '../../src/model/writers.ts';
import { formatCount, formatMs, plural } from '../../src/wording.ts';
import { type Panel, usePanel } from '../state/panel.ts';
import type { ConsumersNode } from '../tree/nodes.ts';
import { SourceLink } from '../widgets/links.tsx';
import type { DiagramCard, DiagramLink } from './diagram.tsx';
import type { FlowCounts, Rendered, Written } from './flow-counts.ts';

export interface Part {
  card: DiagramCard;
  links: DiagramLink[];
}

const pathKey = (title: string): string => `path ${title}`;
const times = (count: number): string => (count > 1 ? ` ×${formatCount(count)}` : '');

export function writerPart({ writers, links }: Written, { page }: Panel, showMore: () => void): Part {
  const [writer] = writers;
  const { name, source, unknownReason, changes } = writer;
  const card: DiagramCard =
    writers.length > 1
      ? { key: 'other writers', column: 0, title: `${formatCount(writers.length)} more`, onOpen: showMore }
      : {
          key: `writer ${keyOfWriter(writer)}`,
          column: 0,
          title: (source ? (name ?? 'anonymous') : 'Unknown') + times(changes),
          note: source ? <SourceLink source={source} /> : unknownReason,
          onOpen: source && (() => void page.openSource(source, undefined)),
        };
  return {
    card,
    links: links.map(({ path, changes: count }) => ({
      from: card.key,
      to: pathKey(path.title),
      weight: count,
      kind: 'plain',
      title: `${card.title} → ${path.title}: ${plural(count, 'write')}`,
    })),
  };
}

export function pathCards({ paths, isExact, unchanged }: FlowCounts): DiagramCard[] {
  const card = (title: string, isCode: boolean, note: string): DiagramCard => ({
    key: pathKey(title),
    column: 1,
    title,
    isCode,
    note,
  });
  const changed = [...paths].map(([{ title, paths: named }, { changes, events }]) => {
    const counts = [
      changes > 0 && `${isExact ? '' : '≥ '}${plural(changes, 'change')}`,
      events > 0 && plural(events, 'event'),
    ];
    return card(title, named.length > 0, counts.filter(Boolean).join(', '));
  });
  return [...changed, ...unchanged.map((path) => card(path, true, 'unchanged'))];
}

function Outcomes({ of: { renders, wasted, unknown, ms, wastedMs } }: { of: Rendered }): JSX.Element {
  const { isTimed, about } = usePanel();
  const needed = renders - wasted - unknown;
  const others = [
    needed > 0 && `${formatCount(needed)} needed`,
    unknown > 0 && `${formatCount(unknown)} unknown`,
  ]
    .filter(Boolean)
    .join(', ');
  // Beside other counts there is no room for the time.
  const time = isTimed && ms !== undefined && !others ? `, ${formatMs(wastedMs)}` : '';
  return (
    <>
      {wasted > 0 && <span class="wasted">{`${about && '≈'}${formatCount(wasted)} wasted${time}`}</span>}
      {wasted > 0 && others && ', '}
      {others}
    </>
  );
}

export function componentPart(
  rendered: Rendered,
  readers: Map<Definition, ConsumersNode[]>,
  { tree, page }: Panel,
  showMore: () => void,
): Part {
  const { definitions } = rendered;
  const groups = definitions.flatMap((definition) => readers.get(definition) ?? []);
  const consumers = [...new Set(groups.flatMap((group) => group.consumers))];
  const isRest = definitions.length > 1;
  const title = isRest
    ? `${formatCount(definitions.length)} more`
    : definitions[0]!.facts.name + times(consumers.length);
  const to = isRest ? 'other components' : `component ${definitions[0]!.id}`;
  // A component that has left the live page has no row to go to.
  const reveal =
    consumers[0] &&
    (() => (groups.length === 1 ? tree.revealNode(groups[0]!) : tree.revealComponent(consumers[0]!)));
  return {
    card: {
      key: to,
      column: 2,
      title,
      note: <Outcomes of={rendered} />,
      onOpen: isRest ? showMore : reveal,
      onHover: (isOver) => page.outline(isOver ? consumers : []),
    },
    links: [
      ...rendered.links.map(({ path, outcome, renders, weight }) => ({
        from: pathKey(path.title),
        to,
        weight,
        kind: outcome,
        title: `${path.title} → ${title}: ${formatCount(renders)} ${outcome}`,
      })),
      ...rendered.unchanged.map((path): DiagramLink => ({
        from: pathKey(path),
        to,
        weight: 0,
        kind: 'unchanged',
        title: `${title} reads ${path}`,
      })),
    ],
  };
}
