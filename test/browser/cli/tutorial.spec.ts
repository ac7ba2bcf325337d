import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { CLI, command, QUICK_BROWSER } from '../../support/command-line.ts';
import { expect, test } from '../../support/fixtures.ts';

test('the tutorial does what it says @matrix', async ({ server }, info) => {
  test.slow();
  const folder = info.outputPath();
  await mkdir(folder, { recursive: true });
  const blocks = [...(await readFile('docs/tutorial.md', 'utf8')).matchAll(/```(js|sh|text)\n(.*?)\n```/gs)];
  expect(blocks.length).toBeGreaterThan(8);
  let printed = '';
  for (const [, kind, text] of blocks) {
    if (kind === 'js') {
      await writeFile(info.outputPath('pick.mjs'), text);
      continue;
    }
    if (kind === 'sh') {
      for (const line of text.split('\n')) {
        const [, words, expected = 0] = /^(.*?)(?: +# exit status (\d))?$/.exec(line);
        const { status, stdout, stderr } = await command(
          words
            .replace('npx provider-lens', `"${process.execPath}" "${CLI}"`)
            .replace('http://127.0.0.1:4780', server.url),
          folder,
          QUICK_BROWSER,
        );
        expect(status, stderr).toBe(Number(expected));
        printed = stdout;
      }
      continue;
    }
    // An ellipsis stands for what differs from run to run.
    for (const line of text.split('\n')) {
      const pattern = line.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll('…', '.*');
      expect(printed).toMatch(new RegExp(`^${pattern}$`, 'm'));
    }
  }
});
