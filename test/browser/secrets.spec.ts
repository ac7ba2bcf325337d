import { writeFile } from 'node:fs/promises';
import { recordPage } from '../../src/playwright/index.ts';
import { CLI, cli } from '../support/command-line.ts';
import { expect, test as panelTest } from '../support/extension-fixtures.ts';
import { heapTest as ownPageTest, test } from '../support/fixtures.ts';
import {
  dataIn,
  type Marks,
  marksFor,
  secretsIn,
  storedLogin,
  textOfFile,
  typeMarks,
} from '../support/marks.ts';
import { connectToMcp } from '../support/mcp-client.ts';
import { copiedBy } from '../support/play.ts';
import { inMatrixUnless } from '../support/matrix.ts';

const APPS = [
  { path: '/react/19-dev/secrets/', store: 'QueryClientContext', libraries: 15 },
  { path: '/angular/21-dev/secrets/', store: 'QueryClient', libraries: 6 },
];

function expectClean(form: string, text: string, marks: Marks, hasValues: boolean) {
  expect(text, form).not.toBe('');
  expect(secretsIn(text, marks), `secrets in ${form}`).toEqual([]);
  if (!hasValues) expect(dataIn(text, marks), `data in ${form}, without values`).toEqual([]);
}

/** The marks did reach the trace, and masking has left the rest of it alone. */
function expectReadable(trace: string, marks: Marks) {
  expect(dataIn(trace, marks)).toHaveLength(5);
  expect(trace).toContain('fields[0].value","before":"‹masked›","after":"‹masked›"');
  expect(trace).toMatch(/"path":"size","preview":"\\"M\\""},{"path":"count","preview":"4"/);
}

APPS.forEach(({ path, store, libraries }, seed) => {
  const marks = marksFor(seed);

  test(`no form of the command line's output has a secret, or data that was left out: ${path} @matrix`, async ({
    server,
  }, info) => {
    test.slow();
    const file = (name: string) => info.outputPath(name);
    const localStorage = [{ name: 'login', value: storedLogin(marks) }];
    await writeFile(file('state.json'), JSON.stringify({ origins: [{ origin: server.url, localStorage }] }));
    await writeFile(
      file('steps.mjs'),
      `export default (page) => (${String(typeMarks)})(page, ${JSON.stringify(marks)});`,
    );
    const url = `${server.url}${path}${marks.route}/`;
    await fetch(url);
    const run = [url, '--steps', file('steps.mjs'), '--storage-state', file('state.json')];
    async function printed(...args: string[]) {
      const { status, stdout, stderr } = await cli(...args);
      expect(status, stderr).toBe(0);
      return stdout;
    }

    const trace = file('it.plens');
    await printed('record', ...run, '--out', trace);
    expectClean('the trace', await textOfFile(trace), marks, true);
    expectReadable(await textOfFile(trace), marks);

    const { client, call } = await connectToMcp(CLI);
    const reports = [];
    for (const values of [true, false]) {
      const flags = values ? [] : ['--no-values'];
      const commands = [
        ['report', trace, '--json'],
        ['report', trace, '--markdown'],
        ['explain', trace, store, '--json'],
        ['compare', trace, trace, '--json'],
      ];
      for (const command of commands) {
        const text = await printed(...command, ...flags);
        expectClean(command.join(' '), text, marks, values);
        if (command === commands[0]) reports.push(JSON.parse(text));
      }
      for (const form of ['html', 'chrome', 'speedscope', 'csv']) {
        const out = file(`${values}.${form}`);
        const command =
          form === 'html'
            ? ['report', trace, '--html', out]
            : ['export', trace, '--format', form, '--out', out];
        await printed(...command, ...flags);
        expectClean(form, await textOfFile(out), marks, values);
      }
      for (const tool of ['findings', 'explain']) {
        const { text, isError } = await call(tool, { trace, name: store, values });
        expect(isError, text).toBe(false);
        expectClean(`the agent's ${tool}`, text, marks, values);
      }
    }
    await client.close();

    // The HTML report's trace is one without values.
    await writeFile(file('without.plens'), await textOfFile(file('false.html')));
    for (const values of [true, false]) {
      const against = values ? trace : file('without.plens');
      const { stdout, stderr } = await cli('verify', ...run, '--against', against, '--json');
      expectClean('verify', stdout + stderr, marks, values);
      expect(JSON.parse(stdout), stderr).toMatchObject({ outcome: 'no-better', differences: [] });
    }

    const [withValues, without] = reports;
    expect([...new Set(withValues.providers.flatMap((it) => it.store?.library ?? []))]).toHaveLength(
      libraries,
    );
    const countsIn = ({ totals, providers }) => [
      totals,
      providers.map((it) => Object.values(it.changedPaths)),
    ];
    expect(countsIn(without)).toEqual(countsIn(withValues));
    expect(without.providers.flatMap((it) => Object.keys(it.changedPaths))).toContain('data.fields[0].value');
  });

  panelTest(
    `no export or copy of the panel's has them: ${path}${inMatrixUnless(seed === 0)}`,
    async ({ tab, inspect, server }) => {
      panelTest.slow();
      await tab.goto(`${server.url}/pages/plain.html`);
      await tab.evaluate((login) => localStorage.setItem('login', login), storedLogin(marks));
      const devtools = await inspect(`${path}${marks.route}/`);
      const { panel, button, stop, record, download, tab: show } = devtools;
      await typeMarks(tab, marks);
      await stop();
      const first = await textOfFile(await download('Trace'));
      expectClean('the trace', first, marks, true);
      expectReadable(first, marks);

      // All was typed before this one begins.
      await record();
      await tab.locator('.visitor').first().click();
      await stop();
      await show('Compare');
      for (const values of [true, false]) {
        await button('Export').click();
        await panel.getByLabel('Include values').setChecked(values);
        await panel.getByLabel('Include values').press('Escape');
        for (const form of ['Trace', 'HTML', 'Markdown, for', 'Chrome', 'speedscope', 'CSV'])
          expectClean(form, await textOfFile(await download(form)), marks, values);
        expectClean(
          'the comparison',
          await copiedBy(devtools, () => button('Copy as Markdown').click()),
          marks,
          values,
        );
      }
      await tab.evaluate(() => localStorage.clear());
    },
  );
});

ownPageTest(
  "Playwright's fixture masks what was typed before it was reset, and what the app stored",
  async ({ page, server }, info) => {
    const marks = marksFor(APPS.length);
    const lens = await recordPage(page);
    await page.goto(`${server.url}/pages/plain.html`);
    await page.evaluate((login) => localStorage.setItem('login', login), storedLogin(marks));
    await page.goto(`${server.url}${APPS[0].path}${marks.route}/`);
    await typeMarks(page, marks);
    await lens.reset();
    await page.fill('#note', `${marks.note}!`);
    await lens.save(info.outputPath('it.plens'));
    const trace = await textOfFile(info.outputPath('it.plens'));
    expectClean('the trace', trace, marks, true);
    expect(dataIn(trace, marks)).toHaveLength(5);
    expectClean('the report', JSON.stringify(await lens.report()), marks, true);
  },
);

test('a field is secret by its label, its name or its autocomplete, and also if the app filled it', async ({
  page,
  lens,
}) => {
  await page.goto('/pages/secret-fields.html');
  const typed = ['by-label', 'by-name', 'by-autocomplete'];
  for (const [index, text] of typed.entries()) await page.locator('.typed').nth(index).fill(text);
  await page.fill('.plain', 'The title of a card');
  await page.getByLabel('Show password').check();
  const { secrets } = await lens.recorder.recording();
  expect([...secrets.typed.keys()].toSorted()).toEqual([...typed, 'filled-by-the-app'].toSorted());
});
