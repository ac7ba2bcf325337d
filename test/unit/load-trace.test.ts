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
