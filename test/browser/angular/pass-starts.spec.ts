import type { Page } from 'playwright/test';
import { started } from '../../apps/angular/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { marksInMap } from '../../support/marked-lines.ts';
import { angularTitle } from '../../support/matrix.ts';
import { recorded } from '../../support/recorded-events.ts';
import { behaviourOf } from '../react/react-pages.ts';
import { addressOf, open, truthOf } from './app-truth.ts';

const RUN = 'call NgZone.run @run';

/** By the way of starting a pass: its different starts, as `kind name @line`. */
const WITH_ZONE = {
  click: ['event click'],
  listener: ['event ping @listener'],
  run: [RUN],
  timeout: [RUN, 'timer setTimeout @timeout'],
  interval: [RUN, 'timer setInterval @interval'],
  frame: [RUN, 'frame requestAnimationFrame @frame'],
  rxjs: [RUN, 'timer setInterval @rxjs'],
  request: [RUN, 'request XMLHttpRequest @request'],
  promise: [RUN, 'promise Promise.then'],
  detectChanges: ['call detectChanges @detectChanges'],
  tick: ['call ApplicationRef.tick @tick'],
};
const BY_SCHEDULER = {
  signal: ['signal signal @signal'],
  markForCheck: ['call markForCheck @markForCheck'],
};
const ZONELESS = {
  click: WITH_ZONE.click,
  detectChanges: WITH_ZONE.detectChanges,
  ...BY_SCHEDULER,
};

/** Takes each way once. Every check of the root must be in a pass that is listed. */
async function startsOf(page: Page, lens, ways: string[]) {
  const markOf = await marksInMap(page, 'pass-starts/main.js');
  const progress = async () => {
    await behaviourOf(page);
    await lens.report();
    return { commits: recorded(lens.session, 'commit'), checks: (await truthOf(page)).checks.App };
  };
  const starts: Record<string, string[]> = {};
  let before = await progress();
  for (const [index, way] of ways.entries()) {
    await (way === 'click' ? page.click('#done') : page.evaluate(`void ways.${way}()`));
    await expect(page.locator('#done')).toHaveText(String(index + 1));
    const after = await progress();
    const passes = after.commits.slice(before.commits.length);
    expect(passes, way).toHaveLength(after.checks - before.checks);
    const texts = passes.map(({ startedBy: it }) =>
      it ? `${it.kind} ${it.name}${it.source ? ` @${markOf({ source: it.source })}` : ''}` : 'unknown',
    );
    starts[way] = [...new Set(texts)];
    before = after;
  }
  return starts;
}

for (const [flavour, zone, expected] of [
  ['22-webpack', 'on', { ...WITH_ZONE, ...BY_SCHEDULER }],
  ['22-webpack', 'off', ZONELESS],
  ['19-mapped', 'on', { ...WITH_ZONE, ...BY_SCHEDULER }],
  ['19-mapped', 'off', ZONELESS],
  ['17-webpack', 'on', WITH_ZONE],
] as const) {
  test(`each pass knows what started it, and the line that set that up, with the zone ${zone}: ${angularTitle(flavour)}`, async ({
    page,
    lens,
  }) => {
    await open(page, flavour, `pass-starts?zone=${zone}`);
    expect(await startsOf(page, lens, Object.keys(expected))).toEqual(expected);
    expect(recorded(lens.session, 'commit')[0].startedBy).toEqual({ kind: 'load', name: 'bootstrap' });
  });
}

test('a listener from before the panel opened is named, and has no line', async ({ page, lens }) => {
  await lens.gotoIdle(addressOf('22-webpack', 'pass-starts?zone=on'));
  await started(page);
  await lens.attach();
  expect(await startsOf(page, lens, ['listener', 'timeout', 'signal'])).toEqual({
    listener: ['event ping'],
    timeout: WITH_ZONE.timeout,
    signal: BY_SCHEDULER.signal,
  });
});
