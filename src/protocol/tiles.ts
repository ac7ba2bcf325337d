import type { Box, Screen } from './screen.ts';

/** A picture is cut into squares of this many pixels, and each has a hash of this many characters. */
export const [TILE_SIZE, TILE_HASH_LENGTH] = [32, 3];
/** In place of the hash of a tile that would give a masked text away. */
export const WITHHELD_TILE = '...';

export type Pixels = NonNullable<Screen['pixels']>;

export function tileHashes({ tiles }: Pixels): string[] {
  return tiles.match(new RegExp(`.{${TILE_HASH_LENGTH}}`, 'g')) ?? [];
}

export function tileCorner({ columns }: Pixels, index: number): [number, number] {
  return [(index % columns) * TILE_SIZE, Math.floor(index / columns) * TILE_SIZE];
}

/** The indexes of the tiles that lie under a box, or within `margin` of it. */
export function tilesAt({ columns, tiles }: Pixels, [x, y, width, height]: Box, margin = 0): number[] {
  const between = (from: number, to: number, count: number): number[] => {
    const first = Math.max(0, Math.floor((from - margin) / TILE_SIZE));
    const length = Math.min(count, Math.ceil((to + margin) / TILE_SIZE)) - first;
    return Array.from({ length }, (_, index) => first + index);
  };
  if (columns === 0) return [];
  const rows = between(y, y + height, tiles.length / TILE_HASH_LENGTH / columns);
  return rows.flatMap((row) => between(x, x + width, columns).map((column) => row * columns + column));
}

export function holdsPoint([left, top, width, height]: Box, x: number, y: number): boolean {
  return x >= left && x <= left + width && y >= top && y <= top + height;
}
