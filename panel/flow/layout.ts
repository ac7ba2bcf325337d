import { sankey, sankeyLinkHorizontal } from 'd3-sankey';
import { groupBy, sumOf } from '../../src/group-by.ts';

export const CARD_HEIGHT = 34;
const CARD_GAP = 5;
/** The links of a column are at most this thick together, and each counts for at most so many pixels. */
const [MOST_THICKNESS, MOST_PIXELS_EACH] = [60, 2];
/** Where each column starts and ends, as a share of the width. In a narrow panel the links make room for names. */
// prettier-ignore
const COLUMNS = {
  two: [[0, 0.36], [0.6, 1]],
  three: [[0, 0.25], [0.31, 0.53], [0.69, 1]],
  narrow: [[0, 0.29], [0.32, 0.55], [0.63, 1]],
} as const;
const NARROW_BELOW_PX = 480;

export interface Card {
  key: string;
  column: 0 | 1 | 2;
}

export interface Link {
  from: string;
  to: string;
  /** What its width shows. */
  weight: number;
}

export interface Layout<C, L> {
  height: number;
  cards: { card: C; left: number; width: number; top: number; height: number }[];
  links: { link: L; path: string; width: number }[];
}

/** Cards keep their order. There must be at least one link. */
export function layOut<C extends Card, L extends Link>(cards: C[], links: L[], width: number): Layout<C, L> {
  const columns = [...groupBy(cards, ({ column }) => column).values()].sort(
    ([a], [b]) => a.column - b.column,
  );
  const indexOf = (card: Card): number => columns.findIndex(([first]) => first.column === card.column);
  // d3-sankey counts its columns by the longest chain of links, so one chain must span them all.
  const chain = columns.slice(1).map(([{ key }], index) => ({ source: columns[index]![0].key, target: key }));
  const columnOf = new Map(cards.map(({ key, column }) => [key, column]));
  const heaviest = Math.max(
    ...[...groupBy(links, ({ from }) => columnOf.get(from)).values()].map((it) =>
      sumOf(it, ({ weight }) => weight),
    ),
  );
  const least = Math.max(heaviest, 1) / 1000;
  const thickness = Math.min(MOST_THICKNESS, Math.max(heaviest, 1) * MOST_PIXELS_EACH);
  const padding = CARD_HEIGHT + CARD_GAP;
  const span = (Math.max(...columns.map(({ length }) => length)) - 1) * padding + thickness;

  const graph = sankey<{ card: C }, { link?: L }>()
    .nodeId(({ card }) => card.key)
    .nodeAlign(({ card }) => indexOf(card))
    .nodeSort(() => 0)
    .nodePadding(padding)
    .size([width, span])({
    nodes: cards.map((card) => ({ card })),
    links: [
      ...links.map((link) => ({ link, source: link.from, target: link.to, value: link.weight + least })),
      ...chain.map((ends) => ({ ...ends, value: least })),
    ],
  });

  const shares = COLUMNS[columns.length < 3 ? 'two' : width < NARROW_BELOW_PX ? 'narrow' : 'three'];
  const placed = graph.nodes.map((node) => {
    const [start, end] = shares[indexOf(node.card)]!;
    const [left, cardWidth] = [start * width, (end - start) * width];
    const height = Math.max(CARD_HEIGHT, node.y1! - node.y0! + CARD_GAP);
    [node.x0, node.x1] = [left, left + cardWidth];
    return { card: node.card, left, width: cardWidth, top: (node.y0! + node.y1! - height) / 2, height };
  });
  const top = Math.min(...placed.map((it) => it.top));
  return {
    height: Math.max(...placed.map((it) => it.top + it.height)) - top,
    cards: placed.map((it) => ({ ...it, top: it.top - top })),
    links: graph.links.flatMap((each) => {
      const path = sankeyLinkHorizontal()({ ...each, y0: each.y0! - top, y1: each.y1! - top })!;
      return each.link ? { link: each.link, path, width: each.width! } : [];
    }),
  };
}
