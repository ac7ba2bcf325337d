import type { Page } from 'playwright/test';
import { sumOf } from '../../../src/group-by.ts';
import { countAllRenders } from '../../support/count-renders.ts';
import { expect, test } from '../../support/fixtures.ts';
import { inMatrixUnless } from '../../support/matrix.ts';
import { behaviourOf, countsOf } from './react-pages.ts';

const KITS = {
  plain: undefined,
  emotion: '@emotion/styled',
  'styled-components': 'styled-components',
  mui: '@mui/material',
  mantine: '@mantine/core',
  radix: '@radix-ui/react-primitive',
};
const IN_PRODUCTION = ['mui', 'radix'];
const IN_NPM_TEST = ['plain', 'mui'];
const CLICKS = 5;

async function shop(page: Page, flavour: string, kit: string, variant = '') {
  await page.goto(`/react/${flavour}/shop-${kit}/?variant=${variant}`);
  for (const [button, label] of [
    ['#add', 'Items'],
    ['#visit', 'Visits'],
  ]) {
    for (let click = 1; click <= CLICKS; click++) {
      await page.click(button);
      await page.getByText(`${label}: ${click}`).waitFor();
    }
  }
  await behaviourOf(page);
  return countsOf(page);
}

for (const flavour of ['19-dev', '19-prod']) {
  for (const [kit, aPackage] of Object.entries(KITS)) {
    if (flavour === '19-prod' && !IN_PRODUCTION.includes(kit)) continue;
    const tag = inMatrixUnless(flavour === '19-dev' && IN_NPM_TEST.includes(kit));
    test(`React ${flavour}: with ${kit}, the app's own components have the same verdicts, warnings and savings${tag}`, async ({
      page,
      barePage,
      lens,
    }) => {
      const counts = await shop(page, flavour, kit);
      const report = await lens.report();
      const own = (name: string) => report.consumersNamed(name).filter(({ origin }) => origin === 'app');
      const verdictsOf = (name: string) =>
        ['needed', 'unread', 'same-output', 'unknown'].map((verdict) =>
          sumOf(own(name), ({ verdicts }) => verdicts[verdict]),
        );
      for (const [name, renders] of Object.entries(counts))
        expect(
          sumOf(own(name), (row) => row.renders),
          name,
        ).toBe(renders);
      expect(Object.fromEntries(Object.keys(counts).map((name) => [name, verdictsOf(name)]))).toEqual({
        ShopProvider: [CLICKS, 0, 0, 0],
        Add: [CLICKS, 0, 0, 0],
        Total: [CLICKS, 0, 0, 0],
        Notes: [CLICKS, 0, 0, 0],
        Shipping: [1, 0, CLICKS - 1, 0],
        Row: [0, counts.Row - 10, 0, 0],
        Note: [0, counts.Note - 30, 0, 0],
        Terms: [0, CLICKS, 0, 0],
      });
      const warnings = report.findings.filter(({ severity }) => severity === 'warning');
      expect(warnings.map(({ rule, subject, origin }) => `${rule} ${subject} ${origin}`).sort()).toEqual([
        'broad-context Shop app',
        'parent-cascade Note app',
      ]);

      const counter = await countAllRenders(barePage);
      await shop(barePage, flavour, kit);
      const allRenders = await barePage.evaluate<number>('window.allRenders');
      expect(report.totals.renders).toBe(allRenders);
      for (const [rule, name, variant] of [
        ['broad-context', 'Row', 'split'],
        ['parent-cascade', 'Note', 'memo'],
      ]) {
        const fixed = await shop(barePage, flavour, kit, variant);
        expect(await barePage.innerText('body')).toBe(await page.innerText('body'));
        expect(sumOf(own(name), ({ wasted }) => wasted)).toBe(counts[name] - fixed[name]);
        const saved = allRenders - (await barePage.evaluate<number>('window.allRenders'));
        const { avoidableRenders } = warnings.find((finding) => finding.rule === rule);
        expect(Math.abs(avoidableRenders - saved), `${avoidableRenders} of ${saved}`).toBeLessThanOrEqual(
          0.1 * saved,
        );
      }
      await counter.dispose();

      const others = report.consumers.filter(({ origin, wrapper }) => origin !== 'app' || wrapper);
      expect(others.filter((row) => !row.origin || !row.package)).toEqual([]);
      expect(others.map((row) => row.package)).toEqual(aPackage ? expect.arrayContaining([aPackage]) : []);
      expect([...report.scopes, ...report.providers].filter(({ origin }) => !origin)).toEqual([]);
    });
  }
}
