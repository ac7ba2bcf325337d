import { RULE_NAMES } from '../../src/findings/rules.ts';
import { sumOf } from '../../src/group-by.ts';
import { scenarioNamed, scenarios } from '../apps/scenarios.ts';
import { expect, test } from '../support/fixtures.ts';

/** The rules that say how many renders their fix saves. */
const PREDICTING = [
  'broad-context',
  'needs-selector',
  'unstable-value',
  'parent-cascade',
  'unstable-selector',
  'idle-checks',
  'unstable-binding',
  'idle-passes',
];

test('every rule has a scenario, and every fixed twin is listed as free of warnings', () => {
  const raised = new Set(scenarios.flatMap(({ warns = [], informs = [] }) => [...warns, ...informs]));
  expect([...raised].sort()).toEqual([...RULE_NAMES].sort());
  for (const { fixedBy } of scenarios) if (fixedBy) expect(scenarioNamed(fixedBy).warns).toBeUndefined();
});

test('every rule that predicts a saving has a fixed twin to measure it by', () => {
  const twinned = scenarios.flatMap(({ warns = [], fixedBy }) => (fixedBy ? warns : []));
  expect(twinned).toEqual(expect.arrayContaining(PREDICTING));
});

for (const { id, path, steps, warns = [], informs = [], fixedBy } of scenarios) {
  const twin =
    fixedBy && warns.some((rule) => PREDICTING.includes(rule)) ? scenarioNamed(fixedBy) : undefined;
  const andSaves = twin ? ", and the fix saves what was predicted, by the apps' own counters" : '';
  test(`${id} warns of ${warns.join(', ') || 'nothing'}${andSaves}`, async ({ page, lens, barePage }) => {
    await page.goto(path);
    await steps(page);
    const { findings, warnings } = await lens.report();
    expect(warnings).toEqual([...warns].sort());
    expect(
      findings.filter(({ severity }) => severity === 'warning'),
      'one finding for one cause',
    ).toHaveLength(warns.length);
    expect(findings.map(({ rule }) => rule)).toEqual(expect.arrayContaining(informs));

    if (!twin) return;
    await barePage.goto(twin.path);
    await twin.steps(barePage);

    const [before, after] = await Promise.all(
      [page, barePage].map(async (app) =>
        sumOf(Object.values(await app.evaluate('window.counts ?? truth.checks')), Number),
      ),
    );
    const [{ avoidableRenders }] = findings;
    expect(avoidableRenders).toBeGreaterThan(0);
    expect(Math.abs(before - after - avoidableRenders)).toBeLessThanOrEqual(0.05 * avoidableRenders);
  });
}
