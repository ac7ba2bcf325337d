import type { Page } from 'playwright/test';
import { clickUntil } from '../apps/angular/scenarios.ts';
import { expect, test } from '../support/fixtures.ts';
import { open } from './angular/app-truth.ts';

async function toggle(lens, token: string, kind: string, path: string) {
  const { model } = await lens.report();
  const provider = [...model.providers].find(({ facts }) => facts.token.startsWith(token));
  lens.session.pathWatches.toggle(provider, { kind, path });
  await lens.report();
}

/** Resumes at once, and keeps the names on the stack of each pause. Those of an earlier stack come after `~`. */
async function notePauses(page: Page) {
  const pauses: string[][] = [];
  const protocol = await page.context().newCDPSession(page);
  protocol.on('Debugger.paused', ({ callFrames, asyncStackTrace }) => {
    const earlier = asyncStackTrace?.callFrames.map(({ functionName }) => `~${functionName}`) ?? [];
    pauses.push([...callFrames.map(({ functionName }) => functionName), ...earlier]);
    void protocol.send('Debugger.resume');
  });
  await protocol.send('Debugger.enable');
  await protocol.send('Debugger.setAsyncCallStackDepth', { maxDepth: 1 });
  return { pauses, stop: () => protocol.detach() };
}

const withFrame = (name: string) => expect.arrayContaining([name]);

test("a break on React's state pauses inside the setter's caller, and passes over a line that writes elsewhere", async ({
  page,
  lens,
}) => {
  await page.goto('/react/19-dev/writers/');
  await clickUntil(page, '#add', '#shown', '/tea/');
  const { pauses, stop } = await notePauses(page);
  await toggle(lens, 'Shop', 'break', 'query');
  await clickUntil(page, '#add', '#shown', '/tea,tea/');
  await clickUntil(page, '#search', '#shown', 'a/tea');
  expect(pauses).toEqual([withFrame('search')]);

  // This one is computed from a state further up, so its change is known only in the render.
  await toggle(lens, 'Label', 'break', '');
  await clickUntil(page, '#locale', '#shown', 'SV');
  expect(pauses.slice(1)).toEqual([withFrame('~locale')]);

  await toggle(lens, 'Shop', 'break', 'query');
  await clickUntil(page, '#search', '#shown', 'aa/tea');
  expect(pauses).toHaveLength(2);
  await stop();
});

test('a break on a store or a signal pauses for its path alone', async ({ page, lens }) => {
  await page.goto('/react/19-dev/zustand/');
  await page.locator('#name').waitFor();
  const { pauses, stop } = await notePauses(page);
  await toggle(lens, 'Zustand', 'break', 'user.name');
  await clickUntil(page, '#add', '#total', '3');
  await clickUntil(page, '#rename', '#name', 'Grace');
  await open(page, '22-dev', 'wrong-values?case=writers');
  await toggle(lens, 'Till', 'break', 'price');
  await clickUntil(page, '#later', '#note', 'welcome');
  await clickUntil(page, '#raise', '#raise', '4');
  expect(pauses).toEqual([withFrame('rename'), withFrame('raisePrice')]);
  await stop();
});

test('a log has the old value, the new one and the writer, for its path alone', async ({ page, lens }) => {
  await page.goto('/react/19-prod/writers/');
  await page.locator('#shown').waitFor();
  await toggle(lens, 'Shop', 'log', 'query');
  await clickUntil(page, '#add', '#shown', '/tea/');
  const logged = page.waitForEvent('console', (message) => message.text().includes('changed from'));
  await clickUntil(page, '#search', '#shown', 'a/tea');
  expect(
    await Promise.all(
      (await logged)
        .args()
        .slice(1)
        .map((it) => it.jsonValue()),
    ),
  ).toEqual([
    'Shop.query',
    '',
    'a',
    expect.stringMatching(/^Written by search \(http.*writers\.jsx:\d+:\d+\) in a handler of click$/),
  ]);
});
