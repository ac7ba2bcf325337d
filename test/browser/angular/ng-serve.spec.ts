import { readFileSync } from 'node:fs';
import { clickUntil } from '../../apps/angular/scenarios.ts';
import { startDevServer } from '../../support/dev-server.ts';
import { expect, test } from '../../support/fixtures.ts';
import { causesOf, reportAndTruth, type View } from './app-truth.ts';

/** The file and line that hold this text before any edit. */
function placeOf(file: string, text: string, linesAdded = 0) {
  const lines = readFileSync(`test/apps/dev-servers/angular-app/src/${file}`, 'utf8').split('\n');
  return {
    url: expect.stringContaining(`src/${file}`),
    line: lines.findIndex((line) => line.includes(text)) + 1 + linesAdded,
  };
}

const rendersOf = (report: View, name: string) =>
  report.consumersNamed(name).reduce((sum, { renders }) => sum + renders, 0);

// The command line of Angular 22 needs Node 22.
for (const version of ['19', '21']) {
  test(`under ng serve, counts, reads, names and lines stay right after each kind of edit: ${version} @matrix`, async ({
    page,
    lens,
  }) => {
    test.slow();
    const server = await startDevServer({
      packages: `angular-${version}`,
      app: 'angular-app',
      command: (port) => ['@angular/cli/bin/ng.js', 'serve', '--host', '127.0.0.1', '--port', `${port}`],
      env: { NG_CLI_ANALYTICS: 'false' },
    });
    const slowly = expect.configure({ timeout: 90_000 });
    let goals = 0;
    let earlier: Record<string, number> = {};
    async function scoreAndCount() {
      for (let left = 3; left > 0; left--) await clickUntil(page, '#goal', '#goal', `${++goals}`);
      // Material's ripple ends on a timer, which starts another pass.
      await expect(page.locator('.mat-ripple-element')).toHaveCount(0);
      const { report, checks } = await reportAndTruth(page, lens);
      expect(Object.keys(checks).sort()).toEqual(['App', 'Crest', 'Score']);
      for (const name of Object.keys(checks))
        expect(rendersOf(report, name), name).toBe(checks[name] + (earlier[name] ?? 0));
      expect(
        report.consumers.filter(({ origin, verdicts }) => origin === 'app' && verdicts.unknown > 0),
      ).toEqual([]);
      expect(report.gaps).toEqual([]);
      return report;
    }

    try {
      await page.goto(server.url);
      await slowly(page.locator('.score')).toHaveCount(2);
      await scoreAndCount();

      await test.step('names, lines and packages', async () => {
        await slowly
          .poll(async () => (await lens.report()).consumer('answerLocally').source?.mapped)
          .toBe(true);
        const report = await lens.report();
        const namesOf = (rows: { name?: string; token?: string; origin?: string }[]) =>
          [
            ...new Set(rows.filter(({ origin }) => origin === 'app').map((row) => row.name ?? row.token)),
          ].sort();
        expect(namesOf(report.consumers)).toEqual(['App', 'Crest', 'Score', 'answerLocally']);
        expect(namesOf(report.providers)).toEqual(['Highlight', 'Match', 'Referee']);
        expect(report.consumer('answerLocally').source).toMatchObject(
          placeOf('services.ts', 'inject(Referee)'),
        );
        for (const token of ['Match', 'Highlight'])
          expect(report.providersNamed(token)[0].source, token).toMatchObject(
            placeOf('services.ts', `class ${token}`),
          );
        expect(report.consumer('MatCard')).toMatchObject({
          origin: 'library',
          package: '@angular/material',
        });
        expect(report.provider('FocusMonitor')).toMatchObject({
          origin: 'library',
          package: '@angular/cdk',
        });
        expect(report.provider('HttpClient')).toMatchObject({
          origin: 'framework',
          package: '@angular/common',
        });
      });

      await test.step('a template edit', async () => {
        await server.edit(
          'src/score.html',
          'goals <',
          'goals @if (true) { {{ match.half() }} at {{ match.venue }} } <',
        );
        await slowly(page.locator('.score').last()).toContainText('first half at home');
        const report = await scoreAndCount();
        expect(report.subscriptionsOf('Score', 'Match').map(({ paths }) => paths)).toEqual(
          Array(2).fill(['goals', 'half', 'venue']),
        );
        expect(
          report.consumersNamed('Score').map(({ verdicts }) => [verdicts.mount, verdicts.needed]),
        ).toEqual(Array(2).fill([1, goals + 1]));
        expect(causesOf(report, 'Score')).toContain('needed <- hot reload');
      });

      await test.step('a style edit', async () => {
        await server.edit('src/score.css', 'rgb(0, 0, 0)', 'rgb(0, 0, 255)');
        await slowly(page.locator('.score').last()).toHaveCSS('color', 'rgb(0, 0, 255)');
        expect((await scoreAndCount()).consumersNamed('Score')).toHaveLength(2);
      });

      await test.step('an edit of an inline template, which moves the classes below it', async () => {
        await server.edit('src/score.ts', 'crest</i>', '\n\nbadge</i>');
        await slowly(page.locator('app-crest').last()).toContainText('badge');
        const report = await scoreAndCount();
        expect(report.consumersNamed('Crest').at(-1)!.source).toMatchObject(
          placeOf('score.ts', 'class Crest', 2),
        );
        expect(report.consumersNamed('Score')[0].source).toMatchObject(placeOf('score.ts', 'class Score', 2));
      });

      await test.step("an edit of the root's template", async () => {
        await server.edit('src/main.ts', '<mat-card>', '<mat-card><h1>{{ match.venue }}</h1>');
        await slowly(page.locator('h1')).toHaveText('home');
        expect((await scoreAndCount()).subscription('App', 'Match').paths).toEqual(['goals', 'venue']);
      });

      await test.step('a class edit, which reloads the page', async () => {
        const before = await lens.report();
        earlier = Object.fromEntries(
          ['App', 'Crest', 'Score'].map((name) => [name, rendersOf(before, name)]),
        );
        await server.edit('src/services.ts', 'goals = signal(0);', 'extra = 0;\n  goals = signal(100);');
        await slowly(page.locator('#goal')).toHaveText('100');
        goals = 100;
        const report = await scoreAndCount();
        expect(report.subscriptionsOf('Score', 'Match').at(-1)!.paths).toEqual(['goals', 'half', 'venue']);
        await slowly
          .poll(async () => (await lens.report()).providersNamed('Highlight').at(-1)!.source)
          .toMatchObject(placeOf('services.ts', 'class Highlight', 1));
      });
    } finally {
      await server.stop();
    }
  });
}
