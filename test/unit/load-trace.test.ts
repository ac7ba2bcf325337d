import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { loadModel, loadRecording } from '../../src/cli/load-trace.ts';

const SAMPLE = 'test/samples/version-1.plens';

afterEach(() => vi.restoreAllMocks());

test.each([loadModel, loadRecording])('$name warns of a cut-off trace, and of no other', async (load) => {
  const folder = await mkdtemp(join(tmpdir(), 'provider-lens-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const cut = join(folder, 'cut.plens');
  await writeFile(cut, (await readFile(SAMPLE)).subarray(0, -300));
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  for (const file of [SAMPLE, cut]) await load(file);
  const warnings = stderr.mock.calls.map(([text]) => String(text)).filter((text) => text.includes('cut off'));
  expect(warnings).toEqual([expect.stringContaining(cut)]);
});

test.each([
  ['damaged', (bytes: Buffer) => bytes.fill(7, 200, 260), 'it is corrupt'],
  [
    'with a wrong checksum',
    (bytes: Buffer) => bytes.fill(0, bytes.length - 8, bytes.length - 4),
    'compressed data is damaged',
  ],
  ['empty', () => '', 'it is empty'],
  ['of one byte', (bytes: Buffer) => bytes.subarray(0, 1), 'it is not a Provider Lens trace'],
])('a file that is %s is refused by its name, with the cause', async (_, change, cause) => {
  const folder = await mkdtemp(join(tmpdir(), 'provider-lens-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const file = join(folder, 'bad.plens');
  await writeFile(file, change(await readFile(SAMPLE)));
  await expect(loadModel(file)).rejects.toThrow(new RegExp(`^Cannot open .*bad\\.plens: .*${cause}`));
});
