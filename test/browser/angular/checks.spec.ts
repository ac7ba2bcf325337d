import { steps } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import { appLogOf, causesOf, open, truthOf, VERSIONS } from './app-truth.ts';

for (const flavour of [...VERSIONS.map((version) => `${version}-dev`), '21-prod', '22-prod']) {
  test(`a timer checks 200 rows for nothing, and none once they are OnPush: ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    const [Row, OnPushRow] = flavour.endsWith('dev') ? ['Row', 'OnPushRow'] : ['app-row', 'app-on-push-row'];
    await open(page, flavour, 'idle-checks');
    await steps.timer(page);
    const report = await lens.report();
    const { checks } = await truthOf(page);

    const counted = Array.from({ length: 200 }, (_, index) => checks[`row ${index}`]);
    expect(counted[0]).toBeGreaterThan(20);
    expect(report.consumersNamed(Row).map(({ renders }) => renders)).toEqual(counted);
    expect(report.consumersNamed(Row).map(({ verdicts }) => verdicts.unread)).toEqual(
      counted.map((count) => count - 1),
    );
    expect(report.warnings).toEqual(['idle-checks']);

    await open(page, flavour, 'idle-checks?variant=on-push');
    await steps.timer(page);
    const fixed = (await lens.report()).consumersNamed(OnPushRow);
    expect(fixed.map(({ renders }) => renders)).toEqual(
      Array(200).fill((await truthOf(page)).checks['row 199']),
    );
    expect(fixed[0]).toMatchObject({ renders: 1, wasted: 0, memoized: true });
  });

  test(`lifecycle hooks are on the record, in order and with times: ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    const name = flavour.endsWith('dev') ? 'Guest' : 'app-guest';
    await open(page, flavour, 'lifecycle');
    await steps.lifecycle(page);
    const report = await lens.report();
    const hooks = report.model.lifecycle.filter(
      (run) => run.consumer.definition.facts.name === name && run.name.startsWith('ng'),
    );

    const logged = (await appLogOf(page)).filter((entry) => entry.startsWith('ng'));
    expect(new Set(logged).size).toBe(5);
    expect(hooks.map((run) => run.name)).toEqual(logged);
    expect(hooks.map(({ time }) => time)).toEqual(hooks.map(({ time }) => time).sort((a, b) => a - b));
    // The app keeps this hook busy for 5 ms.
    expect(hooks.find((run) => run.name === 'ngOnInit')?.duration).toBeGreaterThan(4.8);
    expect(report.consumer(name)).toMatchObject({
      renders: (await truthOf(page)).checks.Guest,
      removed: true,
      ms: expect.any(Number),
    });
    expect(causesOf(report, name)).toEqual(['needed <- props:name']);
  });
}
