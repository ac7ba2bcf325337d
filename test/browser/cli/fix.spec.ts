import { existsSync } from 'node:fs';
import { appendFile, readFile, symlink, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test as base, expect, type Page } from 'playwright/test';
import { CLI, command, QUICK_BROWSER, start } from '../../support/command-line.ts';
import { startDevServer } from '../../support/dev-server.ts';
import { connectToMcp } from '../../support/mcp-client.ts';

async function serve(options: Parameters<typeof startDevServer>[0]) {
  const server = await startDevServer(options);
  const { folder, url } = server;
  const begin = (...args: string[]) =>
    start(process.execPath, [CLI, ...args], { cwd: folder, env: QUICK_BROWSER });
  // The folder lies in a part of this repository that git ignores, and `git apply` would pass over it.
  await command('git init -q && git add -A -- ":!.cache" ":!.angular"', folder);
  return {
    ...server,
    begin,
    run: (...args: string[]) => begin(...args).ended,
    read: (file: string) => readFile(join(folder, file), 'utf8'),
    changed: async () =>
      (
        await command('git diff --name-only && git ls-files -o -x .cache -x .angular -x "*.plens"', folder)
      ).stdout
        .split('\n')
        .filter(Boolean),
    fixSmall: ['fix', `${url}/?small`, '--steps', 'small-steps.mjs', '--json'],
    async apply(diff: string) {
      const git = start('git', ['apply'], { cwd: folder });
      git.child.stdin.end(diff);
      expect(await git.ended).toMatchObject({ status: 0, stderr: '' });
    },
  };
}

const test = base.extend<{ app: Awaited<ReturnType<typeof serve>> }>({
  app: async ({}, use) => {
    const app = await serve({
      packages: 'vite',
      app: 'slow-react',
      command: (port) => ['vite/bin/vite.js', '--host', '127.0.0.1', '--port', `${port}`],
    });
    await use(app);
    await app.stop();
  },
});

const countsOf = (page: Page, name: string) => page.evaluate((it) => ({ ...Reflect.get(window, it) }), name);

test('fix makes a React app faster by its own counters, and it still works where the steps never went', async ({
  app,
  page,
}) => {
  const { status, stdout, stderr } = await app.run('fix', app.url, '--steps', 'steps.mjs', '--json');
  expect(status, stderr).toBe(0);
  const fixes = JSON.parse(stdout);
  expect(fixes).toMatchObject({ format: 'provider-lens/fixes', rejected: [], manual: [], checks: ['tsc'] });
  expect(fixes.applied.map(({ title }) => title).sort()).toEqual([
    'Memoise Tag',
    'Select only what is shown of Zustand {chosen}',
    'Split CartContext',
  ]);
  expect(fixes.unrendered).toEqual([{ name: 'Checkout', file: 'src/checkout.tsx' }]);
  expect(fixes.comparison.totals.after.wasted).toBeLessThan(fixes.comparison.totals.before.wasted / 10);
  expect(await app.changed()).not.toContain('.provider-lens-fix.json');

  await page.goto(app.url);
  await page.getByLabel('Note').pressSequentially('soon');
  await page.getByRole('button', { name: 'Choose 7' }).click();
  await page.getByRole('button', { name: 'Add item 5' }).click();
  await page.getByRole('button', { name: 'Tag 9' }).click();
  await expect(page.locator('output')).toHaveText('9 for soon');
  await expect(page).toHaveTitle('Added with soon');
  expect(await countsOf(page, 'renders')).toEqual({ Tag: 30, AddButton: 30, Choice: 32 });

  await page.goto(`${app.url}/?checkout`);
  for (let time = 0; time < 3; time++) await page.getByRole('button', { name: 'More' }).click();
  await expect(page.locator('output')).toHaveText('0,1,2');
});

test('patch changes nothing, keeps line ends, and refuses a file that differs or lies behind a link', async ({
  app,
}) => {
  const file = join(app.folder, 'src/small.tsx');
  const original = `\ufeff${(await app.read('src/small.tsx')).replaceAll('\n', '\r\n')}`;
  await writeFile(file, original);
  await app.run('record', `${app.url}/?small`, '--steps', 'small-steps.mjs', '--out', 'small.plens');
  const { stdout: diff, status } = await app.run('patch', 'small.plens');
  expect([status, await app.read('src/small.tsx')]).toEqual([0, original]);

  await appendFile(file, 'export const later = 1;');
  expect(await app.run('patch', 'small.plens')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('src/small.tsx differs from the source that was recorded'),
  });

  await writeFile(file, original);
  await rename(file, join(app.folder, 'elsewhere.txt'));
  await symlink('../elsewhere.txt', file);
  expect(await app.run('patch', 'small.plens')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining("is not among the app's files under the root"),
  });
  expect(await app.run('patch', 'small.plens', '--root', '.git')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--root'),
  });

  await rename(join(app.folder, 'elsewhere.txt'), file);
  await app.apply(diff);
  const patched = await app.read('src/small.tsx');
  expect(patched).toMatch(/^\ufeffimport \{ memo, useState \} from 'react';\r\n/);
  expect(patched).toContain('export const Line = memo(function Line({ index }: { index: number }) {\r\n');
  expect(patched).not.toMatch(/[^\r]\n/);
});

test.describe('fix leaves only proven edits @matrix', () => {
  async function untilEdited(app, args = app.fixSmall) {
    const running = app.begin(...args);
    await expect
      .poll(() => app.read('src/small.tsx'), { timeout: 90_000, intervals: [20] })
      .toContain('memo(');
    return running;
  }

  test('an edit that changes the screen is taken back', async ({ app }) => {
    await app.edit('src/small.tsx', '<main>', '<main>{typeof (Line as unknown)}');
    const before = await app.read('src/small.tsx');
    const { status, stdout } = await app.run(...app.fixSmall);
    expect(JSON.parse(stdout)).toMatchObject({
      applied: [],
      rejected: [{ subject: 'Line', outcome: 'screen-changed' }],
    });
    expect([status, await app.read('src/small.tsx')]).toEqual([1, before]);
  });

  test('a new type error rejects an edit, and an old one does not', async ({ app }) => {
    await writeFile(join(app.folder, 'src/old.ts'), "export const wrong: number = 'text';\n");
    await writeFile(
      join(app.folder, 'src/plain.ts'),
      "import { Line } from './small';\nexport const has: '$$typeof' extends keyof typeof Line ? 1 : 0 = 0;\n",
    );
    const rejected = await app.run(...app.fixSmall);
    expect(JSON.parse(rejected.stdout).rejected[0].reason).toContain('type error: src/plain.ts:2');
    await writeFile(join(app.folder, 'src/plain.ts'), '');
    expect(JSON.parse((await app.run(...app.fixSmall)).stdout).applied).toHaveLength(1);
  });

  test('Ctrl-C takes the edit back', async ({ app }) => {
    const { child, ended } = await untilEdited(app);
    child.kill('SIGINT');
    expect([(await ended).status, await app.changed()]).toEqual([130, []]);
  });

  test('after a hard kill, the next run takes the edit back before anything else', async ({ app }) => {
    const { child, ended } = await untilEdited(app);
    expect((await app.run(...app.fixSmall.with(3, 'none.mjs'))).stderr).toContain('Another fix is at work');
    child.kill('SIGKILL');
    await ended;
    expect(await app.changed()).toEqual(['src/small.tsx', '.provider-lens-fix.json']);
    expect((await app.run(...app.fixSmall.with(3, 'none.mjs'))).stderr).toContain(
      'Took back an unproven edit of src/small.tsx',
    );
    expect(await app.changed()).toEqual([]);
  });

  test('a dead server ends it, with the edit taken back', async ({ app }) => {
    const { ended } = await untilEdited(app, [...app.fixSmall, '--timeout', '8']);
    await app.kill();
    const { status, stdout } = await ended;
    expect([status, JSON.parse(stdout).stopped, await app.changed()]).toEqual([
      2,
      expect.stringContaining('does not answer'),
      [],
    ]);
  });

  test('a file that someone changes meanwhile is not written over', async ({ app }) => {
    const { ended } = await untilEdited(app);
    await appendFile(join(app.folder, 'src/small.tsx'), '\n// Work in progress.\n');
    const theirs = await app.read('src/small.tsx');
    expect(await ended).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('src/small.tsx changed while'),
    });
    expect(await app.read('src/small.tsx')).toBe(theirs);
    await app.apply(await app.read('provider-lens-undo.patch'));
    expect(await app.read('src/small.tsx')).not.toContain('memo');
  });

  test('a note of an edit never leads outside the root', async ({ app }) => {
    const note = {
      pid: 2 ** 22 + 1,
      changes: [{ path: '../index.html', before: 'gone', after: await app.read('index.html') }],
    };
    await writeFile(join(app.folder, 'src/.provider-lens-fix.json'), JSON.stringify(note));
    expect(await app.run(...app.fixSmall, '--root', 'src')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not a plain file under'),
    });
    expect(await app.read('index.html')).toBe(note.changes[0].after);
  });
});

test('a fix whose patched part gains nothing alone is left to do by hand @matrix', async ({ app }) => {
  const { stdout } = await app.run(...app.fixSmall.with(1, `${app.url}/?picker`));
  expect(JSON.parse(stdout)).toMatchObject({
    applied: [],
    rejected: [{ title: expect.stringMatching(/, in part$/), outcome: 'no-better' }],
    manual: [{ rule: 'needs-selector', subject: 'ChosenContext' }],
  });
});

test('an agent gets patch as a tool that reads, and fix as one that writes @matrix', async ({ app }) => {
  const { client, call } = await connectToMcp(CLI, app.folder);
  const hints = Object.fromEntries(
    (await client.listTools()).tools.map(({ name, annotations }) => [name, annotations]),
  );
  expect(hints).toMatchObject({
    patch: { readOnlyHint: true },
    fix: { readOnlyHint: false, destructiveHint: true },
  });
  const page = { url: `${app.url}/?small`, steps: 'small-steps.mjs' };
  await call('record', { ...page, trace: 'small.plens' });
  expect((await call('patch', { trace: 'small.plens' })).text).toContain('+export const Line = memo(');
  expect(await app.changed()).toEqual([]);
  expect((await call('fix', page)).text).toContain('Applied 1, rejected 0');
  expect(await app.changed()).toEqual(['src/small.tsx']);
  await client.close();
});

base('each Angular patch compiles, and does what its finding promised @matrix', async ({ page }) => {
  const app = await serve({
    packages: 'angular-21',
    app: 'slow-angular',
    command: (port) => ['@angular/cli/bin/ng.js', 'serve', '--host', '127.0.0.1', '--port', `${port}`],
    env: { NG_CLI_ANALYTICS: 'false' },
  });
  try {
    const { status, stdout, stderr } = await app.run('fix', app.url, '--steps', 'steps.mjs', '--json');
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout), stderr).toMatchObject({ rejected: [], manual: [] });
    expect(await app.read('src/board.html')).toContain('track task.id');
    expect(await app.read('src/board.ts')).toContain('runOutsideAngular');
    expect(await app.read('src/parts.ts')).toMatch(/OnPush[^]*seen = signal\(0\)/);
    expect(existsSync(join(app.folder, '.provider-lens-fix.json'))).toBe(false);

    await page.goto(app.url);
    for (const name of ['Toggle', 'Fetch', 'Toggle', 'Fetch'])
      await page.getByRole('button', { name }).click();
    await expect(page.locator('app-badge').last()).toHaveText('2 seen');
    await expect(page.locator('output')).toHaveText('20001');
    expect(await countsOf(page, 'counts')).toEqual({ sorted: 3, 'rows made': 20, heard: 1 });
  } finally {
    await app.stop();
  }
});

base("names, lines and patches are right under Angular's webpack builder @matrix", async () => {
  const app = await serve({
    packages: 'angular-19',
    app: 'slow-angular',
    command: (port) => [
      '@angular/cli/bin/ng.js',
      'run',
      'app:serve-webpack',
      '--host',
      '127.0.0.1',
      '--port',
      `${port}`,
    ],
    env: { NG_CLI_ANALYTICS: 'false' },
  });
  try {
    await app.run('record', app.url, '--steps', 'steps.mjs', '--out', 'run.plens');
    const { consumers, providers } = JSON.parse((await app.run('report', 'run.plens', '--json')).stdout);
    const own = [...consumers, ...providers].filter(({ origin }) => origin === 'app');
    expect([...new Set(own.map((it) => it.name ?? it.token))].sort()).toEqual([
      'Badge',
      'Board',
      'Feed',
      'Row',
      'Ticker',
    ]);
    expect((await app.run('explain', 'run.plens', 'Badge')).stdout).toContain(' at src/parts.ts:6');
    await app.apply((await app.run('patch', 'run.plens')).stdout);
    expect(await app.changed()).toEqual(['src/board.html', 'src/board.ts', 'src/parts.ts']);
  } finally {
    await app.stop();
  }
});
