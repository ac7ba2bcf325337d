import { mkdir, readFile } from 'node:fs/promises';
import { CLI, shell } from '../../support/command-line.ts';
import { expect, test } from '../../support/fixtures.ts';

test('the tutorial does what it says', async ({ server }, info) => {
  const folder = info.outputPath();
  await mkdir(folder, { recursive: true });
  const blocks = [...(await readFile('docs/tutorial.md', 'utf8')).matchAll(/```(sh|text)\n(.*?)\n```/gs)];
  expect(blocks.length).toBeGreaterThan(8);
  let printed = '';
  for (const [, kind, text] of blocks) {
    if (kind === 'sh') {
      const script = text
        .replaceAll('npx provider-lens', `node '${CLI}'`)
        .replaceAll('http://127.0.0.1:4780', server.url);
      const { status, stdout, stderr } = await shell(script, folder);
      expect(status, stderr).toBe(0);
      printed = stdout;
      continue;
    }
    // An ellipsis stands for what differs from run to run.
    for (const line of text.split('\n')) {
      const pattern = line.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll('…', '.*');
      expect(printed).toMatch(new RegExp(`^${pattern}$`, 'm'));
    }
  }
});
