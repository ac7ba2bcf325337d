import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { groupBy, type NonEmpty } from '../../src/group-by.ts';
import { lookUp } from '../../src/model/entities.ts';
import { mayBeAppsOwn } from '../../src/model/origins.ts';
import { consumersOf } from '../../src/model/reads.ts';
import type { Consumer, Definition, Provider } from '../../src/model/records.ts';
import { formatCount } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { Section } from '../widgets/parts.tsx';
import { Diagram, type DiagramCard, type DiagramLink } from './diagram.tsx';

const CARDS_AT_A_TIME = 6;
const SELF = 'self';

function ownFirst<Item>(items: Item[], subjectOf: (item: Item) => Provider | Definition): Item[] {
  return items.sort((a, b) => Number(mayBeAppsOwn(subjectOf(b))) - Number(mayBeAppsOwn(subjectOf(a))));
}

/** For an Angular service: what it injects, and what injects it. */
export function Injections({ provider }: { provider: Provider }): JSX.Element | null {
  const panel = usePanel();
  const [most, setMost] = useState(CARDS_AT_A_TIME);
  const service = [...panel.model.consumers].find(
    ({ document: page, facts }) => facts.provider === provider.facts.id && page === provider.document,
  );
  const injected = [...new Set(service?.subscriptions.flatMap((it) => it.provider ?? []))].filter(
    (other) => other !== provider,
  );
  const users = consumersOf([provider]).filter((consumer) => consumer !== service);

  const injectedCard = (other: Provider): DiagramCard => ({
    key: `provider ${other.id}`,
    column: 0,
    title: other.facts.token,
    note: other.facts.package ?? `in ${other.scope.facts.name}`,
    onOpen: () => panel.reveal(other),
  });
  const userCard = (same: NonEmpty<Consumer>): DiagramCard => {
    const [first] = same;
    const { name, kind, package: library } = first.definition.facts;
    const provided =
      kind === 'service' ? lookUp(first.document, 'provider', first.facts.provider) : undefined;
    return {
      key: `definition ${first.definition.id}`,
      column: 2,
      title: same.length > 1 ? `${name} ×${formatCount(same.length)}` : name,
      note: library ? `${kind} of ${library}` : kind,
      onOpen: () => (provided ? panel.reveal(provided) : panel.tree.revealComponent(first, provider)),
      onHover: (isOver) => panel.page.outline(isOver ? same : []),
    };
  };
  const capped = (all: DiagramCard[]): DiagramCard[] => {
    if (all.length <= most + 1) return all;
    const { column } = all[0]!;
    const title = `${formatCount(all.length - most)} more`;
    return [...all.slice(0, most), { key: `more ${column}`, column, title, onOpen: () => setMost(most * 3) }];
  };

  const groups = [...groupBy(users, ({ definition }) => definition).values()];
  const others = [
    ...capped(ownFirst(injected, (it) => it).map(injectedCard)),
    ...capped(ownFirst(groups, ([first]) => first.definition).map(userCard)),
  ];
  if (others.length === 0) return null;
  const { token } = provider.facts;
  const links = others.map(({ key, column, title }): DiagramLink => {
    const ends = column === 0 ? { from: key, to: SELF } : { from: SELF, to: key };
    return {
      ...ends,
      weight: 0.5,
      kind: 'plain',
      title: column === 0 ? `${token} injects ${title}` : `${title} injects ${token}`,
    };
  });
  const self: DiagramCard = { key: SELF, column: 1, title: token, note: `in ${provider.scope.facts.name}` };
  return (
    <Section title="Injections">
      <Diagram
        label="Injections"
        headings={['It injects', 'This provider', 'Injected by']}
        cards={[self, ...others]}
        links={links}
      />
    </Section>
  );
}
