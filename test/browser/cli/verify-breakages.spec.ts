import { expect } from '../../support/fixtures.ts';
import { inMatrixUnless } from '../../support/matrix.ts';
import { verifyTest as test } from '../../support/verify-app.ts';

const clicks = (...ids: string[]) => ids.map((id) => `await page.click('#${id}');`).join(' ');

const CHOOSER = { name: 'chooser', steps: clicks('row3', 'row5', 'save') };
const TASKS = { name: 'tasks', steps: clicks('Tea', 'Milk', 'Bread') };
const BOARD = {
  name: 'board',
  steps: `await page.mouse.move(40, 40); await page.mouse.down();
    await page.mouse.move(315, 140, { steps: 12 }); await page.mouse.up();`,
};

for (const app of [CHOOSER, TASKS, BOARD]) {
  test(`the correct fix of ${app.name} is improved${inMatrixUnless(app === CHOOSER)}`, async ({
    verifyVariant,
  }) => {
    expect(await verifyVariant(app, 'fixed')).toMatchObject({
      differences: [],
      status: 0,
      outcome: 'improved',
      notCompared: app === TASKS ? [expect.stringContaining('pixels of masked text')] : [],
    });
  });
}

const SAVE = 'POST /pages/plain.html';
const IN_NPM_TEST = ['class', 'body', 'throw'];

for (const [app, variant, step, kind, element, words] of [
  [CHOOSER, 'class', 1, 'look', 'li#row0', 'has background-color “rgb(255, 215, 0)” in place of'],
  [CHOOSER, 'width', 1, 'look', 'div.bar', 'div.bar is 30 px narrower.'],
  [CHOOSER, 'svg', 1, 'look', 'circle', 'is 30 px left of where it was.'],
  [CHOOSER, 'image', 1, 'look', 'img', 'has src'],
  [CHOOSER, 'canvas', 1, 'look', 'canvas', 'is drawn differently'],
  [CHOOSER, 'opacity', 1, 'look', 'p#unsaved', 'has opacity “0” in place of “1”.'],
  [CHOOSER, 'far', 1, 'look', 'div.far', 'is 165 px left of where it was.'],
  [CHOOSER, 'link', 1, 'state', 'a', 'has href “/rows/0” in place of “/rows/3”.'],
  [CHOOSER, 'disabled', 1, 'state', 'button#delete', 'now has disabled.'],
  [CHOOSER, 'expanded', 1, 'state', 'button#more', 'has aria-expanded “false” in place of “true”.'],
  [CHOOSER, 'focus', 1, 'focus', 'input#note', 'The focus is on no element in place of input#note.'],
  [CHOOSER, 'url', 1, 'url', 'URL', 'no longer has fragment “#row-3”.'],
  [CHOOSER, 'query', 3, 'request', SAVE, 'has another ?row.'],
  [CHOOSER, 'body', 3, 'request', SAVE, 'has body.row “0” in place of “5”.'],
  [CHOOSER, 'twice', 3, 'request', SAVE, 'is sent, and was not before.'],
  [CHOOSER, 'console', 1, 'error', 'console', 'console.error: Could not load the row'],
  [CHOOSER, 'throw', 3, 'error', 'console', 'Uncaught TypeError: No row is chosen'],
  [CHOOSER, 'reject', 3, 'error', 'console', 'Uncaught Error: Not saved'],
  [BOARD, 'dead', 1, 'look', 'div.card', 'is 275 px left of where it was and is 100 px above where it was.'],
  [TASKS, 'cart', 2, 'text', 'li', 'li is gone.'],
  [TASKS, 'date', 0, 'text', 'td.due', 'shows another text.'],
  [TASKS, 'total', 1, 'text', 'p#order', 'shows another text.'],
  [TASKS, 'masked', 1, 'text', 'p#password-strength', 'differs in a masked part.'],
] as const) {
  test(`a fix of ${app.name} that breaks "${variant}" is caught, and named first${inMatrixUnless(IN_NPM_TEST.includes(variant))}`, async ({
    verifyVariant,
  }) => {
    const { status, outcome, differences, comparison } = await verifyVariant(app, variant);
    expect(differences[0]).toMatchObject({ step, kind, element, message: expect.stringContaining(words) });
    const isBehaviour = ['request', 'error', 'url'].includes(kind);
    expect([status, outcome]).toEqual([1, isBehaviour ? 'behaviour-changed' : 'screen-changed']);
    expect(comparison.findings.fixed).toEqual([]);
  });
}

test('--ignore-request leaves a request out, and lists it', async ({ verifyVariant }) => {
  expect(await verifyVariant(CHOOSER, 'body', { flags: ['--ignore-request', 'plain.html'] })).toMatchObject({
    outcome: 'improved',
    ignored: [{ kind: 'request', element: SAVE, reason: 'ignored' }],
  });
});

test('needed renders that have vanished between two screens are grounds for doubt', async ({
  verifyVariant,
}) => {
  expect(await verifyVariant(BOARD, 'no-guide')).toMatchObject({
    status: 1,
    outcome: 'inconclusive',
    differences: [],
    message: expect.stringMatching(/Guide changed the page in \d+ renders, and now does in none/),
  });
});

test('a warning whose renders were there before does not veto a gain @matrix', async ({ verifyVariant }) => {
  const steps = clicks('pick').repeat(5);
  const { outcome, newWarnings, comparison } = await verifyVariant({ name: 'tools', steps }, 'fixed');
  expect([outcome, newWarnings]).toEqual(['improved', []]);
  expect(comparison.findings.new).toContainEqual(
    expect.objectContaining({ rule: 'needs-selector', severity: 'warning', isUncovered: true }),
  );
});
