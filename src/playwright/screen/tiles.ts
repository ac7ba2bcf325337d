import { createHash } from 'node:crypto';
import { PNG } from 'pngjs';
import { type Pixels, TILE_HASH_LENGTH, TILE_SIZE } from '../../protocol/tiles.ts';

const BYTES_PER_PIXEL = 4;

/** Each hash starts from the tile's number, so that empty tiles differ too, and the hashes draw no outline. */
export function tilesOf(picture: Buffer): Pixels {
  const { width, height, data } = PNG.sync.read(picture, { checkCRC: false });
  const columns = Math.ceil(width / TILE_SIZE);
  const bytes = Buffer.alloc(TILE_SIZE * TILE_SIZE * BYTES_PER_PIXEL);
  let tiles = '';
  for (let index = 0; index < columns * Math.ceil(height / TILE_SIZE); index++) {
    const [left, top] = [(index % columns) * TILE_SIZE, Math.floor(index / columns) * TILE_SIZE];
    const rowLength = Math.min(TILE_SIZE, width - left) * BYTES_PER_PIXEL;
    let length = 0;
    for (let y = top; y < Math.min(top + TILE_SIZE, height); y++) {
      const start = (y * width + left) * BYTES_PER_PIXEL;
      length += data.copy(bytes, length, start, start + rowLength);
    }
    const hash = createHash('sha1').update(String(index)).update(bytes.subarray(0, length));
    tiles += hash.digest('base64url').slice(0, TILE_HASH_LENGTH);
  }
  return { columns, tiles };
}
