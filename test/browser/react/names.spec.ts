import { describeSource } from '../../../src/model/describe.ts';
import { expect, test } from '../../support/fixtures.ts';
import { reactTitle } from '../../support/matrix.ts';
import { countsOf, tick } from './react-pages.ts';

const placeOf = ({ origin, source }) => `${origin} ${describeSource(source)}`;

for (const flavour of ['18-dev', '19-dev']) {
  test(`wrappers, stores and contexts have the names that their author knows: React ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await page.goto(`/react/${flavour}/wrappers/`);
    await page.getByText('posts').waitFor();
    await tick(page);
    const [report, counts] = [await lens.report(), await countsOf(page)];
    expect(
      ['Name', 'Hours', 'Total', 'Connect(Total)'].map((name) => placeOf(report.consumer(name))),
    ).toEqual(['app main.jsx:13', 'app main.jsx:14', 'app total.jsx:3', 'app total.jsx:3']);
    expect(report.consumer('Name')).toMatchObject({ renders: counts.Name, wrapper: undefined });
    expect(report.consumer('Connect(Total)')).toMatchObject({ wrapper: true, package: 'react-redux' });
    expect(report.provider('SettingsContext').origin).toBe('app');
    expect(
      report.providersNamed('useMedia store'),
      'one for each query, and not for each button',
    ).toHaveLength(2);
    expect(report.subscription('Posts', 'QueryClientContext').paths).toEqual([
      `["posts/{page: 1, search: 'green tea'}"]`,
    ]);
    expect(report.providers.filter(({ origin }) => origin !== 'app')).toEqual([]);
    expect([report.provider('LateContext').origin, report.consumer('Late').origin]).toEqual(['app', 'app']);
  });
}

for (const flavour of ['18-dev', '19-dev']) {
  test(`the source tells all fields of a value, and a guard from text that looks like one: React ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await page.goto(`/react/${flavour}/written-code/`);
    await page.getByText('Guest').waitFor();
    const { model, findings } = await lens.report();
    expect([...model.providers].map(({ facts }) => facts.fields)).toEqual([['track', 'volume', 'skip']]);
    expect(findings.filter(({ rule }) => rule === 'missing-provider')).toMatchObject([
      { severity: 'warning', message: expect.stringMatching(/^Account read UserContext/) },
      { severity: 'info', message: expect.stringMatching(/^Greeting read GuestContext/) },
    ]);
  });
}
