import type { Page } from 'playwright/test';
import { clickUntil } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import { open, reportAndTruth, truthOf, VERSIONS, type View } from './app-truth.ts';

const BUTTONS = ['#add', '#idle', '#add', '#idle', '#idle', '#add'];
const SELECTORS = {
  ByOnChanges: 'app-on-changes',
  BySetter: 'app-setter',
  ByEffect: 'app-effect',
  ByViewHook: 'app-view-hook',
  ByDirective: 'app-directive',
  Large: 'app-large',
  PassesOn: 'app-passes-on',
  Copies: 'app-copies',
  Classes: 'app-classes',
  Redraws: 'app-redraws',
  Recreates: 'app-recreates',
};

for (const flavour of [...VERSIONS.map((version) => `${version}-dev`), '22-prod']) {
  test(`a check that draws or hands on new data is needed, and one that repeats old data is wasted: ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await open(page, flavour, 'drawing');
    await expect.poll(async () => (await truthOf(page)).counts['drew ByEffect']).toBe(1);
    const before = await truthOf(page);
    for (const [index, button] of BUTTONS.entries())
      await clickUntil(page, button, '#clicks', `${index + 1}`);
    const { report, checks, counts } = await reportAndTruth(page, lens);
    const rowOf = (name: string) => report.consumer(flavour.endsWith('dev') ? name : SELECTORS[name]);
    const drawn = (name: string) => counts[`drew ${name}`] - before.counts[`drew ${name}`];
    const expectNeeded = (name: string, needed: number) =>
      expect.soft(rowOf(name), name).toMatchObject({
        renders: checks[name],
        wasted: checks[name] - 1 - needed,
        verdicts: { needed },
      });

    for (const name of ['ByOnChanges', 'BySetter', 'ByEffect', 'ByViewHook', 'ByDirective']) {
      expect(drawn(name)).toBe(3);
      // Up to version 18, an effect draws for the first time only after the mount.
      const firstDrawing = name === 'ByEffect' && parseInt(flavour) < 19 ? 1 : 0;
      expectNeeded(name, firstDrawing + drawn(name));
    }
    await expect(page.locator('app-text')).toHaveText(['3', '3']);
    await expect(page.locator('app-classes p')).toHaveClass('odd');
    for (const name of ['PassesOn', 'Copies', 'Classes']) expectNeeded(name, 3);

    expect(drawn('Redraws')).toBe(0);
    for (const name of ['Redraws', 'Recreates']) expectNeeded(name, 0);

    expect(drawn('Large')).toBe(3);
    expect(rowOf('Large')).toMatchObject({ wasted: 0, verdicts: { needed: 3, unknown: checks.Large - 4 } });
  });
}

for (const flavour of VERSIONS.map((version) => `${version}-dev`)) {
  for (const [query, needed, what] of [
    ['', 3, 'changed the page is needed'],
    ['?still', 0, 'wrote the same again is wasted'],
  ] as const) {
    test(`a check whose hook ${what}: ${angularTitle(flavour)}`, async ({ page, lens }) => {
      await open(page, flavour, `hook-writes${query}`);
      for (const clicks of ['1', '2', '3']) await clickUntil(page, '#step', '#step', clicks);
      const { report, checks } = await reportAndTruth(page, lens);
      for (const name of ['Pin', 'Stamped', 'Bar', 'AboveBadge'])
        expect.soft(report.consumer(name), name).toMatchObject({
          renders: checks[name],
          wasted: checks[name] - 1 - needed,
          verdicts: { needed },
        });
    });
  }
}

const OWN = ['File', 'Search', 'Quota', 'Progress', 'Gauge'];

function verdictsOf(report: View, name: string) {
  const rows = report.consumersNamed(name).filter(({ removed }) => !removed);
  const sum = (count: (row: (typeof rows)[number]) => number) =>
    rows.reduce((all, row) => all + count(row), 0);
  return {
    renders: sum((row) => row.renders),
    needed: sum((row) => row.verdicts.needed),
    wasted: sum((row) => row.wasted),
  };
}

/** Focus makes Material set classes on the button, which no check has a part in. */
async function upload(page: Page) {
  for (let done = 1; done <= 12; done++) {
    await page
      .locator('.open')
      .nth(done % 8)
      .focus();
    await clickUntil(page, '#upload', '#upload', `${done}`);
  }
}

test("the app's components get the same verdicts, warning and saving with plain elements and under Material", async ({
  page,
  lens,
}) => {
  const outcomes = [];
  for (const address of ['kit', 'kit?material']) {
    await open(page, '21-dev', address);
    await page.waitForFunction('document.getAnimations().length === 0');
    // Material checks once more as it starts, so the recording begins after that.
    await lens.report();
    lens.session.startRecording();
    const { report: before, checks: checksBefore } = await reportAndTruth(page, lens);
    await upload(page);
    const { report, checks, counts } = await reportAndTruth(page, lens);
    expect(counts['drew Gauge'], 'at the mount and once more').toBe(2);
    const verdicts = OWN.map((name) => {
      const [now, then] = [verdictsOf(report, name), verdictsOf(before, name)];
      expect(now.renders - then.renders, name).toBe(checks[name] - checksBefore[name]);
      return { name, needed: now.needed - then.needed, wasted: now.wasted - then.wasted };
    });
    const warnings = report.findings
      .filter(({ severity }) => severity === 'warning')
      .map(({ rule, subject, avoidableRenders }) => ({ rule, subject, avoidableRenders }));
    outcomes.push({ verdicts, warnings });
  }
  await expect(page.locator('mat-card')).toHaveCount(8);
  expect(outcomes[0]).toEqual({
    verdicts: [
      { name: 'File', needed: 0, wasted: 96 },
      { name: 'Search', needed: 0, wasted: 12 },
      { name: 'Quota', needed: 3, wasted: 9 },
      { name: 'Progress', needed: 12, wasted: 0 },
      { name: 'Gauge', needed: 1, wasted: 11 },
    ],
    warnings: [{ rule: 'idle-checks', subject: 'File', avoidableRenders: 96 }],
  });
  expect(outcomes[1]).toEqual(outcomes[0]);
});

test('a component between the tags of a Material card belongs to the template that it is written in', async ({
  page,
  lens,
}) => {
  await open(page, '21-dev', 'kit?material');
  const { model } = await lens.report();
  const named = (name: string) =>
    [...model.consumers].find(({ definition }) => definition.facts.name === name)!;
  expect(named('File').parent?.definition.facts).toMatchObject({
    name: 'MatCard',
    package: '@angular/material',
  });
  expect(named('File').facts.owner).toBe(named('App').facts.id);
  expect(named('Search').facts.owner).toBeUndefined();
});
