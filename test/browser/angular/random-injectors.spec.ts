import fc from 'fast-check';
import { expect, test } from '../../support/fixtures.ts';
import { angularTitle } from '../../support/matrix.ts';
import { open, scopeName, VERSIONS } from './app-truth.ts';
import { pageIdOf } from './provided-value.ts';

const token = fc.integer({ min: 0, max: 3 });
const recipes = fc.array(
  fc.record({ token, recipe: fc.constantFrom('useClass', 'useValue', 'useFactory', 'useExisting') }),
  { maxLength: 3 },
);
const rarely = fc.integer({ min: 0, max: 3 }).map((roll) => roll === 0);
const asks = fc.uniqueArray(fc.record({ token, self: rarely, skipSelf: rarely, host: rarely }), {
  selector: (ask) => ask.token,
  minLength: 2,
});

function element(depth: number): fc.Arbitrary<any> {
  return fc.record({
    providers: recipes,
    viewProviders: recipes,
    directiveProviders: recipes,
    asks,
    byConstructor: fc.boolean(),
    projected: rarely,
    embedded: rarely,
    children: depth === 0 ? fc.constant([]) : fc.array(element(depth - 1), { minLength: 1, maxLength: 2 }),
  });
}

const plans = fc.record({
  environments: fc.array(recipes, { minLength: 1, maxLength: 3 }),
  root: element(3),
});
const flatten = (plan: any): any[] => [plan, ...plan.children.flatMap(flatten)];

for (const version of VERSIONS) {
  test(`each subscription points at the instance that the app really got: ${angularTitle(version)}`, async ({
    page,
    lens,
  }) => {
    await open(page, `${version}-jit`, 'random-injectors');
    const outcomes = { element: 0, environment: 0, none: 0 };

    await fc.assert(
      fc.asyncProperty(plans, async (plan) => {
        const names: string[] = await page.evaluate(
          async (given) => Object.keys(((window as any).got = await (window as any).run(given))),
          plan,
        );
        const report = await lens.report();
        const round = /^R\d+/.exec(names[0])![0];
        const claims = flatten(plan.root).flatMap(({ asks: asked }, index) =>
          asked.map((ask: any, position: number) => {
            const name = `${round}N${index}`;
            const row = report.subscription(name, `T${ask.token}`);
            const flags = ['Optional', ask.self && 'Self', ask.skipSelf && 'SkipSelf', ask.host && 'Host'];
            expect(row.flags).toEqual(flags.filter(Boolean));
            const scope = report.scopes.find(
              ({ id }) => id === report.providers.find((it) => it.id === row.provider)?.scope,
            );
            outcomes[!scope ? 'none' : scope.kind === 'element' ? 'element' : 'environment']++;
            if (scope) expect(scopeName(report, row.resolution!.searched.at(-1)!)).toBe(scope.name);
            return {
              name,
              position,
              scope: scope?.name,
              provider: row.provider && pageIdOf(report, row.provider),
            };
          }),
        );
        const wrong = await page.evaluate((all) => {
          const { got, tearDown } = window as any;
          const handle = (window as any)[Symbol.for('provider-lens')];
          const faults = all.filter(({ name, position, scope, provider }: any) => {
            const value = got[name][position];
            if (provider === null) return value !== null;
            return handle.value(provider, '') !== value || (value.from && value.from.split(' ')[0] !== scope);
          });
          tearDown();
          return faults;
        }, claims);
        expect(wrong).toEqual([]);
      }),
      { seed: 20 + Number(version), numRuns: 25, endOnFailure: true },
    );

    for (const count of Object.values(outcomes)) expect(count).toBeGreaterThan(5);
    const left = (await lens.report()).scopes.filter(({ removed }) => !removed);
    expect(left.map(({ kind }) => kind)).toEqual(['platform', 'root']);
  });
}
