import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { cli, startCli } from '../../support/command-line.ts';
import { expect, test as base } from '../../support/extension-fixtures.ts';
import { play } from '../../support/play.ts';
import { viewOfReport } from '../../support/report-view.ts';

const APP = '/react/19-dev/two-fields/';

const test = base.extend<{ record: (body: string, ...flags: string[]) => Promise<string[]>; out: string }>({
  out: ({}, use, info) => use(info.outputPath('it.plens')),
  /** Writes a steps file, and gives the arguments that record the two-fields app with it. */
  record: ({ server, out }, use, info) =>
    use(async (body, ...flags) => {
      await mkdir(info.outputPath(), { recursive: true });
      await writeFile(info.outputPath('steps.mjs'), `export default async (page) => { ${body} };`);
      return ['record', server.url + APP, '--out', out, '--steps', info.outputPath('steps.mjs'), ...flags];
    }),
});

const reportIn = async (trace: string) =>
  viewOfReport(JSON.parse((await cli('report', trace, '--json')).stdout));
const raise = (times: number) => `for (let i = 0; i < ${times}; i++) await page.click('#raise');`;

test('record and report give the same model as the same run in the panel', async ({
  tab,
  inspect,
  record,
  out,
}) => {
  const args = await record(`${raise(3)} console.log(JSON.stringify(await page.evaluate('counts')));`);
  // This one records in the browser that a user gets.
  const { status, stdout } = await startCli(args, {}).ended;
  expect(status).toBe(0);
  const report = await reportIn(out);
  expect(Object.fromEntries(report.consumers.map(({ name, renders }) => [name, renders]))).toEqual(
    JSON.parse(stdout),
  );
  expect(report).toMatchObject({
    format: 'provider-lens/report',
    version: 1,
    scopes: [{ parent: null, framework: 'react', kind: 'provider', name: 'Parent' }],
    providers: [
      {
        scope: report.scopes[0].id,
        token: 'FooBarContext',
        kind: 'context',
        changes: 3,
        changedPaths: { foo: 3 },
      },
    ],
    findings: [
      {
        rule: 'broad-context',
        severity: 'warning',
        consumers: [report.consumer('Bar').id],
        avoidableRenders: 3,
      },
    ],
    gaps: [],
  });

  const devtools = await play('react/two-fields', tab, inspect);
  await devtools.stop();
  const withoutTimes = (view) =>
    JSON.stringify(view, (key, value) => (/^(ms|avoidableMs|message)$/.test(key) ? undefined : value), 1);
  expect(withoutTimes(await reportIn(await devtools.download('Trace')))).toEqual(withoutTimes(report));
});

test('a recording goes on through a reload, and loses nothing from just before it', async ({
  record,
  out,
}) => {
  await cli(
    ...(await record(
      `const loaded = page.waitForEvent('load');
      await page.evaluate("raise.click(); queueMicrotask(() => location.reload())");
      await loaded; ${raise(2)}`,
    )),
  );
  const report = await reportIn(out);
  expect(report.consumersNamed('Bar').map(({ renders }) => renders)).toEqual([2, 3]);
  expect(report.gaps).toEqual([]);
  expect(report.findings).toMatchObject([{ avoidableRenders: 3 }]);
});

test('steps that throw give status 1, and the trace so far', async ({ record, out }) => {
  const { status, stderr } = await cli(
    ...(await record(`${raise(1)} throw new Error('no such button');`, '--no-values')),
  );
  expect(status).toBe(1);
  expect(stderr).toContain('The steps failed: no such button');
  expect((await reportIn(out)).consumer('Bar').renders).toBe(2);
  expect(gunzipSync(await readFile(out)).toString()).toContain('{"path":"foo","before":"…","after":"…"}');
});

test('Ctrl-C saves what there is, and says that it did not finish', async ({ record, out }) => {
  // Windows cannot send the signal to another process, and Node there turns Ctrl-C into this event.
  const interrupt =
    process.platform === 'win32' ? "process.emit('SIGINT')" : "process.kill(process.pid, 'SIGINT')";
  const { status } = await cli(...(await record(`${raise(2)} ${interrupt}; await new Promise(() => {});`)));
  expect(status).toBe(130);
  const report = await reportIn(out);
  expect(report.consumer('Bar').renders).toBe(3);
  expect(report.unfinished).toMatchObject({ code: 'interrupted' });
});

test('with no steps it records for a duration, and a page with no framework says so', async ({
  server,
  out,
}) => {
  const { status, stderr } = await cli(
    'record',
    `${server.url}/pages/plain.html`,
    '--out',
    out,
    '--duration',
    '0',
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('No React or Angular app was found')]);
  expect((await cli('report', out)).stdout).toContain('No React or Angular app was found');
});

test('a page that is not there gets status 2, and no file', async ({ server, out }) => {
  const { status, stderr } = await cli('record', `${server.url}/pages/none.html`, '--out', out);
  expect([status, stderr]).toEqual([2, expect.stringContaining('none.html answered with status 404.')]);
  expect(existsSync(out)).toBe(false);
});
