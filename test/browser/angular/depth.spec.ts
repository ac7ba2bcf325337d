import { clickUntil, started } from '../../apps/angular/scenarios.ts';
import { sumOf } from '../../../src/group-by.ts';
import { expect, test } from '../../support/fixtures.ts';
import { addressOf, truthOf } from './app-truth.ts';

const DEPTH = 400;

for (const when of ['from the start', 'late']) {
  test(`trees that are ${DEPTH} deep are read to the bottom, ${when}`, async ({ page, lens }) => {
    const address = addressOf('22-dev', `deep?depth=${DEPTH}`);
    await (when === 'late' ? lens.gotoIdle(address) : page.goto(address));
    await started(page);
    await expect(page.locator('#bottom')).toHaveText('0');
    const unseen = when === 'late' ? (await truthOf(page)).checks : {};
    if (when === 'late') await lens.attach();
    for (const count of ['1', '2']) await clickUntil(page, '#step', '#bottom', count);
    const report = await lens.report();
    const { checks } = await truthOf(page);

    for (const name of ['Level', 'Dynamic']) {
      expect(report.consumersNamed(name)).toHaveLength(DEPTH);
      expect(sumOf(report.consumersNamed(name), ({ renders }) => renders)).toBe(
        checks[name] - (unseen[name] ?? 0),
      );
    }
    expect(report.consumer('Outline').verdicts.needed, 'only the deepest view changes').toBe(2);
  });
}
