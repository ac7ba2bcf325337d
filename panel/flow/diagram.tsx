import type { ComponentChildren, JSX } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import { groupBy } from '../../src/group-by.ts';
import { useSize } from '../widgets/use-size.ts';
import { type Card, CARD_HEIGHT, layOut, type Link } from './layout.ts';

export type LinkKind = 'plain' | 'needed' | 'wasted' | 'unknown' | 'unchanged';

/** A hatch needs more room than a line does. */
const LEAST_WIDTH: Record<LinkKind, number> = {
  plain: 1.5,
  needed: 1.5,
  wasted: 3,
  unknown: 1.5,
  unchanged: 1,
};

export interface DiagramCard extends Card {
  title: string;
  isCode?: boolean;
  note?: ComponentChildren;
  /** With none, a click keeps the card's links lit. */
  onOpen?(): void;
  onHover?(isOver: boolean): void;
}

export interface DiagramLink extends Link {
  kind: LinkKind;
  title: string;
}

interface Props {
  label: string;
  headings: [string, string, string];
  cards: DiagramCard[];
  links: DiagramLink[];
}

/** Three columns of cards, with links between them whose widths show counts. */
export function Diagram({ label, headings, cards, links }: Props): JSX.Element {
  const hatch = useId();
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const [pinned, pin] = useState<string | undefined>(undefined);
  const [pointed, point] = useState<string | undefined>(undefined);
  const lit = cards.find(({ key }) => key === (pointed ?? pinned))?.key;
  const layout = layOut(cards, links, width);
  const open = ({ key, onOpen }: DiagramCard): void =>
    onOpen ? onOpen() : pin(pinned === key ? undefined : key);
  const hover = (card: DiagramCard, isOver: boolean): void => {
    point(isOver ? card.key : undefined);
    card.onHover?.(isOver);
  };

  return (
    <div ref={box} class="flow" role="group" aria-label={label} style={{ height: `${layout.height}px` }}>
      <svg aria-hidden="true">
        <pattern id={hatch} width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <rect class="hatch-ground" width="5" height="5" />
          <rect class="hatch-line" width="1.3" height="5" />
        </pattern>
        {layout.links.map(({ link, path, width: thickness }) => (
          <path
            class={`flow-link ${link.kind} ${lit && lit !== link.from && lit !== link.to ? 'dim' : ''}`}
            d={path}
            stroke={link.kind === 'wasted' ? `url(#${hatch})` : undefined}
            stroke-width={Math.max(LEAST_WIDTH[link.kind], thickness)}
            onClick={() => open(cards.find(({ key }) => key === link.to)!)}
          >
            <title>{link.title}</title>
          </path>
        ))}
      </svg>
      {[...groupBy(layout.cards, ({ card }) => card.column)]
        .sort(([a], [b]) => a - b)
        .map(([column, placed]) => (
          <div role="group" aria-label={headings[column]}>
            <span class="flow-heading" style={{ left: `${placed[0].left}px` }} aria-hidden="true">
              {headings[column]}
            </span>
            {placed.map(({ card, ...place }) => (
              <div
                key={card.key}
                class={`flow-card ${card.key === pinned ? 'pinned' : ''} ${place.height > 1.5 * CARD_HEIGHT ? 'tall' : ''}`}
                style={Object.fromEntries(Object.entries(place).map(([side, px]) => [side, `${px}px`]))}
                onMouseEnter={() => hover(card, true)}
                onMouseLeave={() => hover(card, false)}
                onFocusIn={() => hover(card, true)}
                onFocusOut={() => hover(card, false)}
              >
                <button
                  type="button"
                  class={card.isCode ? 'flow-title code' : 'flow-title'}
                  title={card.title}
                  aria-pressed={card.onOpen ? undefined : card.key === pinned}
                  onClick={() => open(card)}
                >
                  {card.title}
                </button>
                {card.note && <span class="flow-note">{card.note}</span>}
              </div>
            ))}
          </div>
        ))}
    </div>
  );
}
