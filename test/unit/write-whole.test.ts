import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { writeWhole } from '../../src/playwright/write-whole.ts';

test('a write that fails halfway leaves the good file, and nothing beside it', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'provider-lens-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const file = join(folder, 'it.plens');
  await writeFile(file, 'good');
  const [errno] = [...getSystemErrorMap()].find(([, [code]]) => code === 'ENOSPC');
  let filesMeanwhile: string[];
  const content = new ReadableStream(
    {
      start: (stream) => stream.enqueue(Buffer.from('half')),
      async pull(stream) {
        filesMeanwhile = await readdir(folder);
        stream.error(Object.assign(new Error('The disk is full.'), { errno }));
      },
    },
    { highWaterMark: 0 },
  );
  await expect(writeWhole(file, content)).rejects.toThrow(`Cannot write ${file}: no space left on device.`);
  expect(filesMeanwhile).toHaveLength(2);
  expect(await readFile(file, 'utf8')).toBe('good');
  expect(await readdir(folder)).toEqual(['it.plens']);
});
