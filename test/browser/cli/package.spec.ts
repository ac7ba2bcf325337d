import { cp, mkdir, mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import packageJson from '../../../package.json' with { type: 'json' };
import { SOURCE_FILES } from '../../../scripts/source-files.ts';
import { filesIn } from '../../../scripts/zip.ts';
import { buildApp } from '../../apps/server.ts';
import { command, QUICK_BROWSER, start } from '../../support/command-line.ts';
import { expect, test as base } from '../../support/fixtures.ts';
import { connectToMcp } from '../../support/mcp-client.ts';

const ROOT = resolve('.');
const INSTALL = 'npm install --prefer-offline --no-audit --no-fund --loglevel=error';

const RECORD_PAGE = `import type { Page } from '@playwright/test';
import { recordPage } from 'provider-lens/playwright';
export const record = (page: Page) => recordPage(page);
// @ts-expect-error A frame is not a page.
export const mistake = (page: Page) => recordPage(page.mainFrame());`;

const test = base.extend<{
  project: { folder: string; run: (line: string, inside?: string) => Promise<string> };
  app: string;
}>({
  /** An empty project, far from the checkout and its packages. */
  project: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), 'provider-lens-user-'));
    await writeFile(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    const run = async (line: string, inside = '.') => {
      const { status, stdout, stderr } = await command(line, join(folder, inside), QUICK_BROWSER);
      expect(status, stdout + stderr).toBe(0);
      return stdout;
    };
    await use({ folder, run });
    await rm(folder, { recursive: true });
  },
  app: async ({ server }, use) => {
    await buildApp('react', '19-dev', 'two-fields');
    await use(`${server.url}/react/19-dev/two-fields/`);
  },
});

async function expectCommandsWork({ folder, run }, app: string) {
  await run(`npx provider-lens record ${app} --out it.plens --duration 0.5`);
  expect(await run('npx provider-lens report it.plens')).toContain('FooBarContext');
  const { child, output, ended } = start(process.execPath, [
    join(folder, 'node_modules/provider-lens', packageJson.bin['provider-lens']),
    'open',
    app,
    '--headless',
  ]);
  try {
    await expect
      .poll(() => output.stderr, { timeout: 90_000 })
      .toContain('DevTools is open on the Providers tab');
  } finally {
    child.kill('SIGINT');
    await ended;
  }
}

async function expectMcpWorks({ folder }, app: string) {
  await writeFile(
    join(folder, 'steps.mjs'),
    "export default async (page) => { for (const _ of [1, 2, 3]) await page.click('#raise'); };",
  );
  const cli = join(folder, 'node_modules/provider-lens', packageJson.bin['provider-lens']);
  const { client, call } = await connectToMcp(cli, folder);
  try {
    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual([
      'record',
      'findings',
      'explain',
      'verify',
      'patch',
      'fix',
    ]);
    const [steps, trace] = ['steps.mjs', 'before.plens'];
    expect((await call('record', { url: app, steps, trace })).text).toContain('broad-context: FooBarContext');
    expect((await call('explain', { trace, name: 'Bar' })).text).toContain('4 renders');
    expect(
      (await call('verify', { url: `${app}?variant=split`, steps, against: trace, out: 'after.plens' })).text,
    ).toMatch(/^Outcome: improved/);
    expect((await call('findings', { trace: 'after.plens' })).text).toContain('0 warnings');
  } finally {
    await client.close();
  }
}

/** The files as they are now, committed or not. */
async function copySource(folder: string) {
  for (const name of SOURCE_FILES) await cp(name, join(folder, 'source', name), { recursive: true });
}

test('from a git URL, the package builds itself, and record and open run @matrix', async ({
  project,
  app,
}) => {
  test.slow();
  await copySource(project.folder);
  for (const step of ['init -q', 'add .', '-c user.name=test -c user.email=test@example.org commit -qm copy'])
    await project.run(`git ${step}`, 'source');
  await project.run(`${INSTALL} "git+${pathToFileURL(join(project.folder, 'source')).href}"`);
  await expectCommandsWork(project, app);
});

test('from npm pack: the commands, the MCP server, the types, and the fixture in parallel workers and shards @matrix', async ({
  project,
  app,
  launchOptions,
}) => {
  test.slow();
  const { folder, run } = project;
  // Packing builds anew, so it gets a copy: other tests are using this checkout's build.
  await copySource(folder);
  await symlink(join(ROOT, 'node_modules'), join(folder, 'source/node_modules'), 'junction');
  await run('npm pack --silent --pack-destination ..', 'source');
  await rm(join(folder, 'source'), { recursive: true });
  await run(
    `${INSTALL} ./provider-lens-${packageJson.version}.tgz @playwright/test@${packageJson.dependencies.playwright} @types/node@20`,
  );
  await expectCommandsWork(project, app);
  await expectMcpWorks(project, app);

  const [, example] = /```ts\n(.*?)```/s.exec(await readFile('docs/budgets.md', 'utf8'));
  const overBudget = `for (const clicks of [2, 3, 4]) test('clicks ' + clicks, async ({ page, providerLens }) => {
    await page.goto('');
    for (let i = 0; i < clicks; i++) await page.click('#raise');
    await providerLens.expectWithin({ components: { Bar: { wasted: 2 } } });
  });`;
  await writeFile(join(folder, 'renders.spec.ts'), example + overBudget);
  const use = { baseURL: app, launchOptions };
  await writeFile(
    join(folder, 'playwright.config.js'),
    `export default ${JSON.stringify({ fullyParallel: true, workers: 2, timeout: 90_000, use })};`,
  );
  await writeFile(join(folder, 'record.ts'), RECORD_PAGE);
  const checkTypes = () =>
    run(
      `"${join(ROOT, 'node_modules/.bin/tsc')}" --noEmit --strict --module nodenext --types node renders.spec.ts record.ts`,
    );
  await checkTypes();

  const results = [];
  for (const shard of [1, 2]) {
    const { suites } = JSON.parse(
      (await command(`npx playwright test --shard ${shard}/2 --output out-${shard} --reporter json`, folder))
        .stdout,
    );
    results.push(...suites[0].specs.map(({ title, tests }) => ({ title, ...tests[0].results[0] })));
  }
  expect(results.map(({ status }) => status)).toEqual(['passed', 'passed', 'failed', 'failed']);
  expect(results[3].error.message).toContain('OVER  component Bar: wasted: 4 (limit 2)');
  for (const [index, { attachments }] of results.slice(1).entries()) {
    const { path } = attachments.find(({ name }) => name === 'provider-lens');
    expect(JSON.parse(await run(`npx provider-lens report "${path}" --json`)).totals.wasted).toBe(index + 2);
  }

  // A project's own Playwright is seldom the version that we pin.
  for (const version of ['1.58', '1.65']) {
    await run(`${INSTALL} @playwright/test@~${version}.0`);
    await checkTypes();
    const runner = 'node node_modules/@playwright/test/cli.js test --workers 1 -g "raising foo"';
    expect(await run(runner), version).toContain('1 passed');
  }
});

for (const browser of ['chrome', 'firefox']) {
  test(`the zip for ${browser} has its icons and the package's version, and asks only for what the docs justify`, async () => {
    const files = unzipSync(await readFile(`dist/provider-lens-${packageJson.version}-${browser}.zip`));
    const manifest = JSON.parse(Buffer.from(files['manifest.json']).toString());
    expect(manifest.version).toBe(packageJson.version);
    expect(Object.keys(files)).toEqual(expect.arrayContaining(Object.values(manifest.icons)));
    expect(Object.keys(manifest).filter((key) => /permissions|web_accessible|externally/.test(key))).toEqual([
      'permissions',
      'host_permissions',
    ]);
    expect([...manifest.permissions, ...manifest.host_permissions]).toEqual(['scripting', '<all_urls>']);
    expect(await readFile('docs/privacy.md', 'utf8')).toMatch(
      /^\*\*Access to `<all_urls>`[^]*^\*\*`scripting`/m,
    );
    // Every frame of every page parses these.
    expect(manifest.content_scripts.flatMap(({ js }) => js)).toEqual(['beacon.js', 'boot.js']);
    expect(files['beacon.js'].length + files['boot.js'].length).toBeLessThan(7000);
  });
}

test('web-ext lint finds no error @matrix', async () => {
  const { stdout } = await command(
    'npx web-ext lint --source-dir dist/firefox --output json --no-config-discovery',
    ROOT,
    { NO_UPDATE_NOTIFIER: '1' },
  );
  expect(JSON.parse(stdout).errors).toEqual([]);
});

test("the source archive for Firefox's store builds the same extension by its own instructions @matrix", async ({
  project,
}) => {
  test.slow();
  const zip = join(project.folder, 'source.zip');
  expect((await command(`npm run source-archive -- "${zip}"`, ROOT)).status).toBe(0);
  const source = join(project.folder, 'source');
  for (const [name, content] of Object.entries(unzipSync(await readFile(zip)))) {
    await mkdir(dirname(join(source, name)), { recursive: true });
    await writeFile(join(source, name), content);
  }
  const [, steps] = /```sh\n(.*?)\n```/s.exec(await readFile(join(source, 'BUILDING.md'), 'utf8'));
  for (const step of steps.split('\n')) await project.run(step, 'source');
  const [built, ours] = [await filesIn(join(source, 'dist/firefox')), await filesIn('dist/firefox')];
  expect(Object.keys(built)).toEqual(Object.keys(ours));
  expect(Object.keys(ours).filter((name) => Buffer.compare(ours[name], built[name]) !== 0)).toEqual([]);
});
