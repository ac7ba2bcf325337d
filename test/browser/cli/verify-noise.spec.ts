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
  test(`a clock, a spinner, a canvas, random data, a poll and toasts raise no alarm in ${title} @waits @matrix`, async ({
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

// A clock is known to stand still only if the earlier run saw it move twice.
const TICK = `await page.locator('#clock').filter({ hasNotText: await page.textContent('#clock') })
  .waitFor({ timeout: 2000 }).catch(() => {});`;
const TICKING = { name: 'restless', steps: SAVE + (TICK + OTHER).repeat(3) + TOASTS_GONE };

for (const [app, variant, element, after] of [
  [SLOW, 'stuck', 'div.toast', 'Saved'],
  [SLOW, 'one-toast', 'div.toast', null],
  [TICKING, 'stopped', 'p#clock', expect.stringContaining('It is')],
] as const) {
  test(`among that noise, "${variant}" is caught @waits @matrix`, async ({ verifyVariant }) => {
    const { outcome, differences } = await verifyVariant(app, variant);
    expect(outcome).toBe('screen-changed');
    expect(differences).toContainEqual(expect.objectContaining({ kind: 'text', element, after }));
  });
}

test('what a timer of a second takes away, after the load or a click, raises no alarm in a slower run @waits @matrix', async ({
  verifyVariant,
}) => {
  const app = { name: 'splash', steps: "await page.click('#stage');" };
  expect(await verifyVariant(app, 'slow')).toMatchObject({
    outcome: 'no-better',
    differences: [],
    ignored: [],
  });
});

test('an endless animation is drawn the same in each run, also after a transition @waits @matrix', async ({
  verifyVariant,
}) => {
  const app = { name: 'pulse', steps: "await page.click('#menu');".repeat(8) };
  expect(await verifyVariant(app, 'same')).toMatchObject({ differences: [], ignored: [] });
});
