import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { importTraces } from '../../panel/state/import-traces.ts';
import { Panel } from '../../panel/state/panel.ts';

const sample = gunzipSync(readFileSync('test/samples/version-1.plens'));

test('files open in the order given, and a good one does not hide the failure of one before it', async () => {
  const panel = new Panel({ watchTheme() {}, viewerScript: async () => '' });
  await importTraces(panel, [
    new File([sample, '\n'.repeat(2 ** 20)], 'large'),
    new File(['hello'], 'notes'),
    new File([sample], 'small'),
  ]);
  expect(panel.recordings.all.value.map(({ name }) => name)).toEqual(['large', 'small']);
  expect(panel.notices.current.value).toEqual({
    text: 'Cannot open notes: it is not a Provider Lens trace.',
    isError: true,
  });
});
