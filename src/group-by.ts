export type NonEmpty<Item> = [Item, ...Item[]];

/** `Map.groupBy`, which Node 20 lacks. An item whose key is undefined is left out. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key | undefined,
): Map<Key, NonEmpty<Item>> {
  const groups = new Map<Key, NonEmpty<Item>>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Each item once. It may return the list that it was given. */
export function distinct<Item>(items: Item[]): Item[] {
  return items.length > 1 ? [...new Set(items)] : items;
}

export function sumOf<Item>(items: Iterable<Item>, amountOf: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += amountOf(item);
  return sum;
}

/** Undefined where no item has an amount: unknown is not zero. */
export function knownSumOf<Item>(
  items: Item[],
  amountOf: (item: Item) => number | undefined,
): number | undefined {
  return items.some((item) => amountOf(item) !== undefined)
    ? sumOf(items, (item) => amountOf(item) ?? 0)
    : undefined;
}

export function addCounts<Key>(all: Map<Key, number>[]): Map<Key, number> {
  const sums = new Map<Key, number>();
  for (const counts of all) for (const [key, count] of counts) sums.set(key, (sums.get(key) ?? 0) + count);
  return sums;
}
