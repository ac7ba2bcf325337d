import { clickUntil } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { marksInMap } from '../../support/marked-lines.ts';
import { angularTitle } from '../../support/matrix.ts';
import { open } from './app-truth.ts';

for (const flavour of ['19-mapped', '22-mapped']) {
  test(`signals and subjects have writers, and a computed has those of its inputs: ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await open(page, flavour, 'wrong-values?case=writers');
    await clickUntil(page, '#raise', '#raise', '4');
    await clickUntil(page, '#raise', '#raise', '6');
    await clickUntil(page, '#later', '#note', 'welcome');
    await clickUntil(page, '#print', '#print', '1');
    const markOf = await marksInMap(page, 'writers.js');
    const { writers, unknownWriters } = (await lens.report()).provider('Till');
    expect(writers.map((it) => [markOf(it), it.changes, it.during, it.paths])).toEqual([
      ['raises', 4, ['handler'], ['price', 'doubled']],
      ['greets', 1, ['timer'], ['customer']],
      ['notes', 1, ['effect'], ['note']],
    ]);
    expect(writers[0].name).toBe('raisePrice');
    expect(unknownWriters).toMatchObject([
      { paths: ['receipts'], reason: expect.stringContaining('plain field') },
    ]);
  });
}
