import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { basketTest as test } from '../../support/basket.ts';
import { cli } from '../../support/command-line.ts';
import { expect } from '../../support/fixtures.ts';
import { verify } from '../../support/verify-app.ts';

test('among clocks and random data, a frozen label is found and nothing else', async ({ basket }) => {
  const { url, steps, file } = basket;
  await cli('record', `${url}?noise`, '--steps', steps, '--out', file('before.plens'));

  const same = await verify(`${url}?noise`, steps, file('before.plens'));
  expect(same).toMatchObject({ status: 1, outcome: 'no-better', differences: [], screens: 3 });
  // The random list is the same in each run, and so is compared.
  expect(same.ignored).not.toContainEqual(expect.objectContaining({ element: 'li' }));

  expect(await verify(`${url}?noise&variant=frozen`, steps, file('before.plens'))).toMatchObject({
    status: 1,
    format: 'provider-lens/verification',
    outcome: 'screen-changed',
    differences: [1, 2].map((step) => ({
      step,
      element: 'p#items',
      before: expect.stringContaining(`Items: ${step}`),
      after: expect.stringContaining('Items: 0'),
    })),
  });
});

test('a trace with no values proves a fix by hashes, and --ignore leaves an element out', async ({
  basket,
}) => {
  const { url, steps, file } = basket;
  await cli('record', `${url}?advert=Boots`, '--steps', steps, '--out', file('before.plens'), '--no-values');
  const flags = ['--ignore', 'aside', '--out', file('after.plens')];
  const fixed = await verify(`${url}?variant=fixed&advert=Hats`, steps, file('before.plens'), ...flags);
  expect(fixed).toMatchObject({ status: 0, outcome: 'improved', ignored: [{ element: 'aside' }] });
  expect(fixed.comparison.interactions).toMatchObject([{ before: { wasted: 40 }, after: { wasted: 0 } }]);
  for (const trace of ['before.plens', 'after.plens'])
    expect(gunzipSync(await readFile(file(trace))).toString()).not.toMatch(/Items: |Signed out/);
});

for (const [sample, cause] of [
  ['version-1', 'no screens'],
  ['version-1-steps', 'only the text'],
  ['version-1-failed', 'did not finish'],
]) {
  test(`the trace ${sample} is inconclusive, and the message says what to do`, async ({ basket }) => {
    const flags = ['--steps', basket.steps, '--against', `test/samples/${sample}.plens`, '--markdown'];
    const { status, stdout } = await cli('verify', `${basket.url}?variant=fixed`, ...flags);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      new RegExp(`^## Provider Lens verification: inconclusive\n\n.*${cause}.*record again`),
    );
    expect(stdout).not.toContain('### Fixed');
  });
}
