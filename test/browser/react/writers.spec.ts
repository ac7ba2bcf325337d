import type { Page } from 'playwright/test';
import { expect, test } from '../../support/fixtures.ts';
import { marksIn } from '../../support/marked-lines.ts';
import { reactTitle } from '../../support/matrix.ts';
import { behaviourOf, play } from './react-pages.ts';

const markOf = marksIn('test/apps/react/apps/checks/writers.jsx');

async function press(page: Page, button: string, shown: string) {
  await page.click(button);
  await page.getByText(shown).waitFor();
}

async function writeInEveryWay(page: Page, flavour: string) {
  await page.goto(`/react/${flavour}/writers/`);
  await press(page, '#search', 'a//day');
  await press(page, '#search', 'aa//day');
  await press(page, '#add', 'aa/tea/');
  await press(page, '#both', 'both/tea,jam/');
  await press(page, '#later', 'later/');
  await press(page, '#effect', 'from an effect/');
  await press(page, '#layout', 'from a layout effect/');
  await press(page, '#crowd', 'crowd/tea,jam/dusk');
  if (Number.parseInt(flavour) >= 18) await press(page, '#transition', 'quick/tea,jam,slow/');
  await press(page, '#locale', '/SV');
  await press(page, '#visit', 'Visits 1');
}

/** Each writer that changed a path, as `changes during paths`. */
const writersOf = ({ writers }) =>
  Object.fromEntries(
    writers
      .filter(({ paths }) => paths.length > 0)
      .map((it) => [markOf(it), `${it.changes} ${it.during} ${it.paths}`]),
  );

for (const flavour of ['17-dev', '18-dev', '18-prod', '19-dev', '19-prod']) {
  test(`each change has its line, its paths and the kind of code, and no setter changes: ${reactTitle(flavour)}`, async ({
    page,
    barePage,
    lens,
  }) => {
    await writeInEveryWay(barePage, flavour);
    await writeInEveryWay(page, flavour);
    expect(await behaviourOf(page)).toEqual(await behaviourOf(barePage));
    const report = await lens.report();
    expect(writersOf(report.provider('Shop'))).toEqual({
      searches: '2 handler query',
      adds: '1 handler items[0]',
      'adds too': '1 handler items[1]',
      'searches too': '1 handler query',
      waits: '1 timer query',
      passive: '1 effect query',
      layout: '1 effect query',
      'searches beside': '1 handler query',
      ...(flavour !== '17-dev' && { hurries: '1 handler query', defers: '1 handler items[2]' }),
    });
    expect(report.provider('Shop').unknownWriters).toBeUndefined();
    expect(report.provider('Shop').writers[0].name).toBe('search');
    expect(writersOf(report.provider('Theme'))).toEqual({ darkens: '1 handler ' });
    expect(writersOf(report.provider('Visits'))).toEqual({ visits: '1 handler visits' });
    // One has it as a prop, and the other computes its value from the first.
    for (const token of ['Locale', 'Label'])
      expect(writersOf(report.provider(token)), token).toEqual({ translates: '1 handler ' });
  });
}

test('outside a recording, an effect is still not taken for a handler', async ({ page, lens }) => {
  for (const [flavour, during] of [
    ['19-dev', 'effect'],
    ['19-prod', ''],
  ]) {
    await page.goto(`/react/${flavour}/writers/`);
    await lens.report();
    lens.session.stopRecording();
    await lens.report();
    await press(page, '#effect', 'from an effect/');
    await press(page, '#search', 'from an effecta/');
    expect(writersOf((await lens.report()).provider('Shop'))).toEqual({
      passive: `1 ${during} query`,
      searches: '1 handler query',
    });
  }
});

for (const [flavour, button, reason] of [
  ['19-dev', 'burst', /burst/],
  ['19-unmapped', 'search', /no source map/],
  ['16-dev', 'search', /React 16/],
] as const) {
  test(`a writer that cannot be seen is unknown, because of ${reason.source}: ${reactTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await page.goto(`/react/${flavour}/writers/`);
    await press(page, `#${button}`, '//day');
    await page.locator('#shown', { hasText: /^\w/ }).waitFor();
    const report = await lens.report();
    expect(report.provider('Shop')).toMatchObject({
      changes: 1,
      writers: null,
      unknownWriters: [{ changes: 1, paths: ['query'], reason: expect.stringMatching(reason) }],
    });
    expect(report.gaps.some(({ code }) => code === 'writers-capped')).toBe(button === 'burst');
  });
}

const STORES = {
  redux: [/dispatch\(cart.actions.add/, /dispatch\(user.actions.rename/],
  zustand: [/^add: \(\) => set/, /^rename: \(\) => set/],
  jotai: [/setItems\(/, /setUser\(/],
  query: [/setQueryData\(\['cart'/, /setQueryData\(\['user'/],
  'external-store': [/id="add"/, /id="rename"/],
};

for (const flavour of ['19-dev', '19-prod']) {
  test(`a store's writers are the app's calls of it: ${reactTitle(flavour)}`, async ({ page, lens }) => {
    for (const [app, lines] of Object.entries(STORES)) {
      await play(page, app, flavour);
      const { writers } = (await lens.report()).providers.at(-1);
      expect(writers.map(marksIn(`test/apps/react/apps/stores/${app}.jsx`)), app).toEqual(
        lines.map((line) => expect.stringMatching(line)),
      );
      expect(writers.map(({ during }) => during)).toEqual([['handler'], ['handler']]);
    }
  });
}
