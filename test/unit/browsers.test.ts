import { mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { requireRecentChrome } from '../../src/playwright/chromium-devtools.ts';
import { snapOf, temporaryFolderFor } from '../../src/playwright/snap.ts';

let home: string;
beforeEach(async () => {
  home = await mkdtemp(join(tmpdir(), 'provider-lens-'));
  for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, home);
});
afterEach(async () => {
  vi.unstubAllEnvs();
  await rm(home, { recursive: true });
});

async function program(name: string, text: string) {
  await writeFile(join(home, name), text);
  return join(home, name);
}

test("Ubuntu's launcher for a snap gets a folder that the snap may read", async () => {
  const launcher = await program('firefox', '#!/bin/sh\n\nexec /snap/bin/firefox "$@"\n');
  expect(dirname(await temporaryFolderFor(launcher))).toBe(join(home, 'snap', 'firefox', 'common'));
});

test("a link to snap itself runs the snap of the link's name", async () => {
  // Windows lets any user make a junction, and no other kind of link.
  await symlink(join(home, 'snap'), join(home, 'chromium'), 'junction');
  await symlink(join(home, 'chromium'), join(home, 'browser'), 'junction');
  expect(snapOf(join(home, 'browser'))).toBe('chromium');
});

test('another launcher is no snap', async () => {
  expect(snapOf(await program('firefox', '#!/bin/sh\nexec firefox-esr "$@"\n'))).toBeUndefined();
});

test('a Chrome that cannot be told to open DevTools is refused, with what to do instead', () => {
  expect(() => requireRecentChrome('139.0.7258.154', 'dist/chrome')).toThrow(
    /Chrome 140 or later, and this is 139\.0\.7258\.154\..*load dist\/chrome by hand/,
  );
  expect(() => requireRecentChrome('140.0.7339.80', 'dist/chrome')).not.toThrow();
});
