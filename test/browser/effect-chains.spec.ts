import { expect, test } from '../support/fixtures.ts';
import { angularTitle, reactTitle } from '../support/matrix.ts';
import { recorded } from '../support/recorded-events.ts';
import { open, type View } from './angular/app-truth.ts';
import { behaviourOf } from './react/react-pages.ts';

const nameIn = (report: View, id: number | undefined) =>
  [...report.model.consumers].find(({ facts }) => facts.id === id)?.definition.facts.name;

/** Each render for a state, as the component, the state's names and the owner of the effect that set it. */
function stateRenders(session, report: View) {
  return recorded(session, 'commit')
    .flatMap(({ renders }) => renders)
    .flatMap(({ causes, consumers }) =>
      causes.flatMap((cause) =>
        cause.kind === 'state'
          ? [[nameIn(report, consumers[0]), ...(cause.names ?? []), nameIn(report, cause.effectOf)]]
          : [],
      ),
    );
}

const writingEffects = (session, report: View) =>
  recorded(session, 'change').flatMap(({ writes }) => writes.map(({ effectOf }) => nameIn(report, effectOf)));

for (const flavour of ['16-dev', '17-dev', '17-prod', '18-dev', '18-prod', '19-dev', '19-prod']) {
  test(`a state knows whose effect set it: React ${reactTitle(flavour)}`, async ({ page, lens }) => {
    await page.goto(`/react/${flavour}/effect-chains/`);
    await behaviourOf(page);
    for (const name of ['passive', 'layout', 'legacy', 'titled', 'delayed']) {
      await page.getByRole('button', { name }).click();
      await expect(page.locator(`#${name}`)).toHaveText('1');
      await behaviourOf(page);
    }

    const report = await lens.report();
    // React 16 does not show when a state is set.
    const by = (name: string) => (flavour.startsWith('16') ? undefined : name);
    expect(stateRenders(lens.session, report).map((it) => [it[0], it.at(-1)])).toEqual(
      [
        ['Passive', by('Passive')],
        ['Layout', by('Layout')],
        ['Legacy', by('Legacy')],
        ['Frame', by('Titled')],
        ['Delayed', undefined],
      ].flatMap((render) => [['Button', undefined], render]),
    );
    expect(writingEffects(lens.session, report)).toEqual([by('Titled')]);
  });
}

for (const flavour of ['17-dev', '19-dev', '22-dev']) {
  test(`a signal knows whose effect or hook set it: Angular ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await open(page, flavour, 'pass-starts');
    await page.click('#say');
    await expect(page.locator('#echo')).toHaveText('1 1 0');
    await page.click('#tell');
    await expect(page.locator('#echo')).toHaveText('1 1 1');

    const report = await lens.report();
    expect(stateRenders(lens.session, report).filter(([name]) => name === 'Echo')).toEqual([
      ['Echo', 'said', undefined],
      ['Echo', 'echo', 'Echo'],
      ['Echo', 'copy', 'Echo'],
    ]);
    expect(writingEffects(lens.session, report)).toEqual(['Echo']);
  });
}
