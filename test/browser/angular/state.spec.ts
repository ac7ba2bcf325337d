import { started, steps } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import { addressOf, causesOf, open, reportAndTruth, truthOf, VERSIONS } from './app-truth.ts';
import { valueOfProvider } from './provided-value.ts';

const needed = (causes: string[]) => causes.filter((cause) => cause.startsWith('needed'));

for (const version of VERSIONS) {
  test(`signals, computeds, resources and plain fields: their changes, readers and verdicts: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, `${version}-dev`, 'state');
    await steps.state(page);
    const hasResources = Number(version) >= 19;
    if (hasResources) await expect(page.locator('#user')).toHaveText('User 2');
    const { report, checks, counts } = await reportAndTruth(page, lens);
    const settings = report.provider('Settings');

    expect(settings.changedPaths).toEqual({
      volume: 2,
      loud: 1,
      muted: 1,
      'form.dirty': 1,
      'layout.sidebar.width': 1,
      'layout.sidebar.open': 1,
      'layout.tabs[1]': 1,
      'classes.on': 1,
    });
    const changes = report.model.updates.flatMap(({ facts }) => ('paths' in facts ? facts.paths : []));
    expect(changes).toContainEqual(
      expect.objectContaining({ path: 'layout.sidebar.width', before: '200', after: '210' }),
    );
    expect(changes).toContainEqual(expect.objectContaining({ path: 'volume', before: '2', after: '3' }));

    const readers = ['Volume', 'Warning', 'Sidebar', 'MuteWatcher', 'Autosave'].map((name) =>
      report.subscription(name, 'Settings'),
    );
    expect(readers).toMatchObject([
      { paths: ['volume'], via: ['inject', 'signal'] },
      { paths: ['loud'] },
      { paths: ['layout.sidebar.width', 'title'], via: ['inject', 'field'] },
      { paths: ['muted'], via: ['inject', 'effect'] },
      { paths: ['muted'], via: ['inject', 'effect'] },
    ]);
    expect(report.consumer('Autosave').lifecycle).toEqual({
      effect: counts['save muted=false'] + counts['save muted=true'],
    });

    expect(checks).not.toEqual({});
    for (const name of Object.keys(checks)) expect(report.consumer(name).renders, name).toBe(checks[name]);
    expect(causesOf(report, 'Warning')).toEqual(['needed <- Settings:loud']);
    expect(causesOf(report, 'Audible')).toEqual([
      'same-output <- Settings:volume',
      'same-output <- Settings:volume',
    ]);
    expect(needed(causesOf(report, 'Sidebar'))).toEqual(['needed <- Settings:layout.sidebar.width']);
    expect(report.consumer('HostOnly').verdicts.needed).toBe(1);
    expect(needed(causesOf(report, 'Classy'))).toEqual(['needed <- Settings:classes.on']);
    expect(needed(causesOf(report, 'App'))[0]).toBe('needed <- state:clicks + click listener');

    const shown = async (path: string) =>
      (await valueOfProvider(page, report, settings.id, path)).jsonValue();
    const recorded = [...report.model.providers].find(({ id }) => id === settings.id)?.recorded?.rows;
    expect(recorded).toContainEqual(expect.objectContaining({ path: 'loud', preview: 'false' }));
    expect(await shown('volume')).toBe(3);
    expect(await shown('unread')).toMatchObject({ label: '(not computed yet)' });
    expect((await truthOf(page)).counts['compute unread']).toBeUndefined();
    expect(await page.evaluate(`Object.getOwnPropertyDescriptor(settings.layout.sidebar, 'width')`)).toEqual({
      value: 210,
      writable: true,
      enumerable: true,
      configurable: true,
    });

    // Resources came with Angular 19.
    const profile = report.provider('Profile');
    expect(Object.keys(profile.changedPaths)).toEqual(
      hasResources ? expect.arrayContaining(['id', 'user.value']) : ['id'],
    );
    expect(report.subscription('User', 'Profile').paths).toEqual([hasResources ? 'user.value' : 'user']);
    const name = await valueOfProvider(page, report, profile.id, 'user.value.name');
    expect(await name.jsonValue()).toBe(hasResources ? 'User 2' : undefined);
  });

  test(`an effect from before the panel is not put down to whoever wakes it: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await lens.gotoIdle(addressOf(`${version}-dev`, 'state'));
    await started(page);
    await expect.poll(async () => (await truthOf(page)).counts['save muted=false']).toBe(1);
    await lens.attach();
    await lens.report();
    await page.click('#add-muter');
    await expect.poll(async () => (await truthOf(page)).counts['save muted=true']).toBe(1);
    const report = await lens.report();

    expect(report.subscription('Muter', 'Settings')).toMatchObject({ paths: [], via: ['inject'] });
  });
}

test('a service’s signal forms and its debounced signal have changes and reads by field', async ({
  page,
  lens,
}) => {
  await open(page, '22-dev', 'form-service');
  await page.locator('#name').fill('Ada');
  await page.locator('#email').fill('ada@example.com');
  await page.locator('button').click();
  await expect(page.locator('app-results')).toHaveText('tea');
  await expect(page.locator('app-touched')).toHaveText('true');
  const report = await lens.report();
  const account = report.provider('Account');

  expect(account.changedPaths).toEqual({
    'model.name': 1,
    'profile.dirty.name': 1,
    'profile.touched.name': 1,
    'login.email': 1,
    'login.dirty.email': 1,
    'login.touched.email': 1,
    query: 1,
    'settled.value': 1,
  });
  const readers = {
    Name: 'model.name',
    Email: 'login.email',
    Touched: 'profile.touched.name',
    Results: 'settled.value',
  };
  for (const [name, path] of Object.entries(readers)) {
    expect(report.subscription(name, 'Account').paths).toEqual([path]);
    expect(causesOf(report, name)).toEqual([`needed <- Account:${path}`]);
  }
  expect(report.subscription('City', 'Account').paths).toEqual(['model.address.city']);
  expect(causesOf(report, 'City')).toEqual([]);
  const email = await valueOfProvider(page, report, account.id, 'login.email');
  expect(await email.jsonValue()).toBe('ada@example.com');
});
