import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { NO_SANDBOX_NOTICE, withSandbox } from '../../src/cli/sandbox.ts';
import { launchHeadless } from '../../src/playwright/launch.ts';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** Has Playwright start a script in Chromium's place, which notes how it was started and fails with these words. */
async function launchAs(uid: number, complaint: string) {
  const folder = await mkdtemp(join(tmpdir(), 'provider-lens-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const script = `#!/bin/sh
    case "$*" in *--no-sandbox*) echo off ;; *) echo on ;; esac >> "$0.log"
    echo '${complaint}' >&2
    exit 1`;
  await writeFile(join(folder, 'chromium'), script, { mode: 0o755 });
  vi.stubEnv('PROVIDER_LENS_BROWSER', join(folder, 'chromium'));
  vi.spyOn(process, 'getuid').mockReturnValue(uid);
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  await expect(withSandbox(launchHeadless)).rejects.toThrow('browserType.launch');
  return {
    sandbox: (await readFile(join(folder, 'chromium.log'), 'utf8')).trim().split('\n'),
    told: stderr.mock.calls.map(([text]) => text),
  };
}

test.each([
  'No usable sandbox! Update your kernel.',
  'The SUID sandbox helper binary was found, but is not configured correctly.',
  'Failed to move to new namespace: errno = Operation not permitted',
])('after "%s", Chromium is started again without its sandbox, and that is said', async (complaint) => {
  expect(await launchAs(1000, complaint)).toEqual({
    sandbox: ['on', 'off'],
    told: [expect.stringContaining(NO_SANDBOX_NOTICE)],
  });
});

test('any other failure leaves the sandbox on', async () => {
  expect(await launchAs(1000, 'libnss3.so: cannot open')).toEqual({ sandbox: ['on'], told: [] });
});

test('root starts without the sandbox', async () => {
  expect(await launchAs(0, 'libnss3.so: cannot open')).toEqual({ sandbox: ['off'], told: [] });
});
