import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { basketTest as test } from '../../support/basket.ts';
import { cli } from '../../support/command-line.ts';
import { expect } from '../../support/fixtures.ts';

async function verify(url: string, steps: string, against: string, ...flags: string[]) {
  const { status, stdout, stderr } = await cli(
    'verify',
    url,
    '--steps',
    steps,
    '--against',
    against,
    '--json',
    ...flags,
  );
  expect(stdout, stderr).not.toBe('');
  return { status, ...JSON.parse(stdout) };
}

test('among clocks and random data, a frozen label is found and nothing else', async ({ basket }) => {
  const { url, steps, file } = basket;
  await cli('record', `${url}?noise`, '--steps', steps, '--out', file('before.plens'));

  const same = await verify(`${url}?noise`, steps, file('before.plens'));
  expect(same).toMatchObject({ status: 1, outcome: 'no-better', differences: [], screens: 3, runs: 2 });
  expect(same.ignored).toContainEqual(expect.objectContaining({ element: 'li' }));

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

test('a trace with no screens is inconclusive, and the message says what to do', async ({ basket }) => {
  const against = ['--against', 'test/samples/version-1.plens'];
  const { status, stdout } = await cli(
    'verify',
    basket.url,
    '--steps',
    basket.steps,
    ...against,
    '--markdown',
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(/^## Provider Lens verification: inconclusive\n\n.*no screens.*record again/);
});
