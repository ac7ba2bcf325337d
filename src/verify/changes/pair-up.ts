import { diffArrays } from 'diff';

/** Two lists that differ in more items than this count as wholly different, which keeps the diff quick. */
const MOST_EDITS = 1000;

/** One side is missing for an item that has no counterpart. */
export type Pair<Item> = [Item | undefined, Item | undefined];

/** Pairs the items of two lists in order: by the first key, what lies between those pairs by the second, and so on. */
export function pairUp<Item>(
  olds: Item[],
  news: Item[],
  [keyOf, ...looser]: ((item: Item) => string)[],
): Pair<Item>[] {
  if (!keyOf || olds.length === 0 || news.length === 0)
    return [
      ...olds.map((it): Pair<Item> => [it, undefined]),
      ...news.map((it): Pair<Item> => [undefined, it]),
    ];
  const stretches = diffArrays(olds.map(keyOf), news.map(keyOf), { maxEditLength: MOST_EDITS });
  if (!stretches) return pairUp(olds, news, looser);
  const pairs: Pair<Item>[][] = [];
  let [oldAt, newAt, oldsPaired, newsPaired] = [0, 0, 0, 0];
  const pairBetween = (): unknown =>
    pairs.push(pairUp(olds.slice(oldsPaired, oldAt), news.slice(newsPaired, newAt), looser));
  for (const { added, removed, count } of stretches) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else {
      pairBetween();
      pairs.push(Array.from({ length: count }, () => [olds[oldAt++], news[newAt++]]));
      [oldsPaired, newsPaired] = [oldAt, newAt];
    }
  }
  pairBetween();
  return pairs.flat();
}
