import { expect } from '../../support/fixtures.ts';
import { verifyTest as test } from '../../support/verify-app.ts';

const [SAVE, OTHER] = ['save', 'other'].map((id) => `await page.click('#${id}');`);
const TOASTS_GONE =
  "await page.locator('.toast').first().waitFor({ state: 'detached', timeout: 8000 }).catch(() => {});";

// A run that waits for the toasts to go stands for a slow machine.
const QUICK = { name: 'restless', steps: SAVE + SAVE + OTHER + OTHER };
const SLOW = { name: 'restless', steps: SAVE + SAVE + OTHER + TOASTS_GONE + OTHER };

for (const [title, earlier, later] of [
  ['a slower run', QUICK, SLOW],
  ['a quicker run', SLOW, QUICK],
] as const) {
  test(`a clock, a spinner, a canvas, random data, a poll and toasts raise no alarm in ${title} @waits`, async ({
    verifyVariant,
  }) => {
    const { outcome, differences, ignored } = await verifyVariant(earlier, 'fixed', { steps: later.steps });
    expect({ outcome, differences }).toEqual({ outcome: 'improved', differences: [] });
    const names = ignored.map(({ element }) => element.replace(/#.*/, ''));
    expect(names).toEqual(expect.arrayContaining(['code', 'canvas', 'GET /pages/document.json']));
    // These are made equal, and so are compared.
    expect(names).not.toContain('li');
    expect(names).not.toContain('div.spinner');
  });
}

for (const [variant, element, after] of [
  ['stuck', 'div.toast', 'Saved'],
  ['one-toast', 'div.toast', null],
  ['stopped', 'p#clock', expect.stringContaining('It is')],
] as const) {
  test(`among that noise, "${variant}" is caught @waits`, async ({ verifyVariant }) => {
    const { outcome, differences } = await verifyVariant(SLOW, variant);
    expect(outcome).toBe('screen-changed');
    expect(differences).toContainEqual(expect.objectContaining({ kind: 'text', element, after }));
  });
}

test('what a timer of a second takes away, after the load or a click, raises no alarm in a slower run @waits', async ({
  verifyVariant,
}) => {
  const app = { name: 'splash', steps: "await page.click('#stage');" };
  expect(await verifyVariant(app, 'slow')).toMatchObject({
    outcome: 'no-better',
    differences: [],
    ignored: [],
  });
});
