import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generate } from 'selfsigned';
import { screensIn } from '../../support/basket.ts';
import { CLI, cli, command } from '../../support/command-line.ts';
import { expect, test } from '../../support/fixtures.ts';

const fileIn = async (name: string) => join(await mkdtemp(join(tmpdir(), 'set-ups-')), name);
const TYPE = "await page.getByRole('textbox').fill('typed');";

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

/** Serves a test app, and lets a test stand between the page and its source map. */
const passingOn = (base: string, beforeMap: () => Promise<boolean>) => async (request, response) => {
  if (request.url.endsWith('.map') && !(await beforeMap())) return void response.writeHead(503).end();
  const answer = await fetch(base + request.url);
  response
    .writeHead(answer.status, { 'content-type': answer.headers.get('content-type') ?? '' })
    .end(await answer.text());
};

async function gapsAndSource(url: string) {
  const out = await fileIn('run.plens');
  const { status, stderr } = await cli('record', url, '--duration', '0.5', '--out', out);
  expect(status, stderr).toBe(0);
  const { gaps, consumers } = JSON.parse((await cli('report', out, '--json')).stdout);
  return [gaps.map(({ code }) => code), consumers.find(({ name }) => name === 'Save').source.mapped === true];
}

for (const [name, text] of Object.entries({
  'steps.ts': `import type { Page } from 'playwright';\nenum Unused { One }\nexport default async (page: Page): Promise<void> => { ${TYPE} };`,
  'steps.cjs': `module.exports = async (page) => { ${TYPE} };`,
  'compiled.js': `exports.default = async (page) => { ${TYPE} };`,
  'codegen.spec.ts': `import { test, expect } from '@playwright/test';\ntest.use({ viewport: { width: 900, height: 700 } });\ntest('test', async ({ page }) => {\n  await page.goto('http://localhost:1/');\n  ${TYPE}\n  await expect(page.getByRole('textbox')).toHaveValue('typed');\n});`,
  'paste.json': JSON.stringify({
    title: 'Select all, and paste',
    steps: [
      { type: 'click', selectors: [['input']], offsetX: 1, offsetY: 1 },
      ...['Control', 'a'].map((key) => ({ type: 'keyDown', key })),
      { type: 'keyUp', key: 'a' },
      { type: 'change', selectors: [['input']], value: 'typed' },
      { type: 'keyUp', key: 'Control' },
    ],
  }),
}))
  test(`steps may be ${name}`, async () => {
    const [page, steps, out] = await Promise.all(['page.html', name, 'run.plens'].map(fileIn));
    await writeFile(page, '<!doctype html><input value="old" />');
    await writeFile(steps, text);
    const { status, stderr } = await cli('record', page, '--steps', steps, '--out', out);
    expect(status, stderr).toBe(0);
    expect((await screensIn(out)).at(-1).elements.flatMap((it) => it.text ?? [])).toEqual(['typed']);
  });

test('a dev server on this machine may have a certificate of its own making', async ({ server }) => {
  const { private: key, cert } = await generate([{ name: 'commonName', value: 'localhost' }], {
    keySize: 2048,
  });
  const secure = createSecureServer(
    { key, cert },
    passingOn(server.url, async () => true),
  );
  const path = `${await listen(secure)}/react/19-dev/form-status/`;
  expect(await gapsAndSource(`https://127.0.0.1:${path}`)).toEqual([[], true]);

  // The same server, by an address that is not written as this machine's.
  const other = [
    'record',
    `https://[::ffff:127.0.0.1]:${path}`,
    '--duration',
    '0',
    '--out',
    await fileIn('run.plens'),
  ];
  expect(await cli(...other)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/certificate .* is not trusted .*--insecure/),
  });
  expect((await cli(...other, '--insecure')).status).toBe(0);
  secure.close();
});

test('a source map is asked for again, and is then a gap', async ({ server }) => {
  let failures = 1;
  const flaky = createServer(passingOn(server.url, async () => failures-- <= 0));
  const url = `http://127.0.0.1:${await listen(flaky)}/react/19-dev/form-status/`;
  expect(await gapsAndSource(url)).toEqual([[], true]);
  failures = Infinity;
  expect(await gapsAndSource(url)).toEqual([expect.arrayContaining(['source-map-failed']), false]);
  flaky.close();
});

test('a source map that takes 11 seconds is waited for @waits @matrix', async ({ server }) => {
  const slow = createServer(
    passingOn(server.url, () => new Promise((done) => setTimeout(done, 11_000, true))),
  );
  expect(await gapsAndSource(`http://127.0.0.1:${await listen(slow)}/react/19-dev/form-status/`)).toEqual([
    [],
    true,
  ]);
  slow.close();
});

test('a full disk is one line, and no stack', async ({ server }) => {
  test.skip(!existsSync('/dev/full'), 'Only Linux has a device that is always full.');
  const out = await fileIn('run.plens');
  await cli('record', `${server.url}/react/19-dev/form-status/`, '--duration', '0', '--out', out);
  expect((await readFile(out)).length).toBeGreaterThan(0);
  expect(await command(`node "${CLI}" report "${out}" > /dev/full`, '.')).toMatchObject({
    status: 2,
    stderr: 'Cannot write to standard output: no space left on device.\n',
  });
});
