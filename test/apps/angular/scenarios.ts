import type { Page } from 'playwright';
import type { Scenario } from '../catalogue.ts';
import { runAndStop } from '../react/scenarios.ts';

/** Clicks, and waits until the app shows this text in that element. */
export async function clickUntil(page: Page, button: string, shows: string, text: string | RegExp) {
  await page.click(button);
  await page.locator(shows, { hasText: text }).waitFor();
}

export async function started(page: Page) {
  await page.waitForFunction('window.started');
}

async function clickSlowCookie(page: Page) {
  await clickUntil(page, '#slow', '#slow-total', '1 cookies');
  await clickUntil(page, '#slow', '#slow-total', '2 cookies');
}

const switchTheme = (page: Page) => clickUntil(page, '#theme', '#theme', 'dark');

/** Enough clicks for a rule to count the checks as many. Each waits for its pass. */
async function sixtySteps(page: Page) {
  const button = page.locator('#step');
  await button.waitFor();
  await button.evaluate(async (element: HTMLElement) => {
    for (let step = 1; step <= 60; step++) {
      element.click();
      while (element.textContent.trim() !== `${step}`) await new Promise(requestAnimationFrame);
    }
  });
}

export const steps = {
  sixty: sixtySteps,
  async threeSteps(page: Page) {
    for (const step of ['1', '2', '3']) await clickUntil(page, '#step', '#step', step);
  },
  async openAndFail(page: Page) {
    await page.click('#open');
    await page.waitForFunction(`truth.counts.error || document.querySelector('app-profile')?.textContent`);
  },
  async signInAndGo(page: Page) {
    await clickUntil(page, '#sign-in', '#sign-in', 'Ada');
    await clickUntil(page, '#go', '#page', 'For');
  },
  async toggleFiveTimes(page: Page) {
    for (const label of ['Show', 'Hide', 'Show', 'Hide', 'Show'])
      await clickUntil(page, '#toggle', '#toggle', label);
  },
  loop: (page: Page) => runAndStop(page, page.url().includes('fixed') ? 1 : 40),
  async writeAndRefresh(page: Page) {
    await page.fill('#note0', 'x');
    await steps.threeSteps(page);
  },
  async moveMouse(page: Page) {
    await started(page);
    for (let x = 1; x <= 30; x++) await page.mouse.move(x, 200);
  },
  async waitForTicks(page: Page) {
    await page.waitForFunction('window.truth?.counts.ticks === 40');
  },
  async typeLetters(page: Page) {
    await page.locator('#box').pressSequentially('abcdefghijklmno');
    await page.locator('#text', { hasText: 'abcdefghijklmno' }).waitFor();
  },
  async askInBilling(page: Page) {
    await clickUntil(page, '#go', '#page', 'Invoices');
    await page.waitForFunction('truth.counts.answered');
  },
  async wind(page: Page) {
    await clickUntil(page, '#wind', '#time', 'now');
    await page.locator('#ticks', { hasText: '1 1' }).waitFor();
  },
  async cookies(page: Page) {
    await clickSlowCookie(page);
    await clickUntil(page, '#fast', '#fast-total', '5 cookies');
    await switchTheme(page);
  },
  async oneGame(page: Page) {
    await clickSlowCookie(page);
    await switchTheme(page);
  },
  recipes: (page: Page) => clickUntil(page, '#lazy', '#lazy-page', 'lazy'),
  async facade(page: Page) {
    await clickUntil(page, '#add', '#count', '1 items');
    await clickUntil(page, '#rename', '#name', 'Grace');
    await clickUntil(page, '#toggle', '#toggle', 'Show');
    await clickUntil(page, '#add', '#count', '2 items');
  },
  async eagleEye(page: Page) {
    await clickUntil(page, '#next-year', '#year', '2023');
    for (const button of ['#set', '#veto', '#replace', '#reset', '#share']) await page.click(button);
    await clickUntil(page, '#next-year', '#year', '2024');
  },
  timer: (page: Page) => clickUntil(page, '#start', '#ticks', /^20$/),
  async lifecycle(page: Page) {
    await clickUntil(page, '#mount', '#guest', 'Ada');
    await clickUntil(page, '#update', '#guest', 'Grace');
    await page.click('#remove');
    await page.locator('#guest').waitFor({ state: 'detached' });
  },
  async state(page: Page) {
    const buttons = [
      '#louder',
      '#louder',
      '#mute',
      '#touch',
      '#widen',
      '#close',
      '#tab',
      '#mark',
      '#next-user',
    ];
    for (const [index, button] of buttons.entries())
      await clickUntil(page, button, '#clicks', `${index + 1}`);
  },
  async emitter(page: Page) {
    for (const foo of ['1', '2', '3']) await clickUntil(page, '#raise', '#foo', foo);
    await page.click('#toggle');
    await page.locator('#bar').waitFor({ state: 'detached' });
  },
  async ngrx(page: Page) {
    for (const count of ['1', '2', '3']) await clickUntil(page, '#add', '#count', count);
    await clickUntil(page, '#rename', '#name', 'Grace');
    await clickUntil(page, '#add-book', '#size', '2');
    await clickUntil(page, '#search', '#text', 'Em');
  },
  async shop(page: Page) {
    await page.fill('#search', 'tea');
    await page.locator('tr', { hasText: 'Coffee' }).first().waitFor({ state: 'detached' });
    await clickUntil(page, '.buy >> nth=0', '#to-checkout', '1');
    await clickUntil(page, '.buy >> nth=1', '#to-checkout', '2');
    await page.click('#to-checkout');
    await page.fill('#name', 'Grace');
    await clickUntil(page, '#order', '#user', 'Grace');
    await clickUntil(page, '#confirm', 'simple-snack-bar', 'Ordered');
  },
};

type More = Pick<Scenario, 'warns' | 'informs'> & { fixedBy?: string };

function scenario(
  id: string,
  title: string,
  address: string,
  run: Scenario['steps'],
  more: More = {},
): Scenario {
  const [app, query] = address.split('?');
  return {
    id: `angular/${id}`,
    title,
    path: `/angular/21-dev/${app}/${query ? `?${query}` : ''}`,
    steps: run,
    ...more,
    fixedBy: more.fixedBy && `angular/${more.fixedBy}`,
  };
}

export const scenarios: Scenario[] = [
  scenario('cookie-clicker', 'Cookie clicker', 'cookie-clicker', steps.cookies),
  scenario('cookie-clicker-zone', 'Cookie clicker with zone.js', 'cookie-clicker?zone=on', steps.cookies),
  scenario(
    'cookie-clicker-on-push',
    'Cookie clicker, OnPush',
    'cookie-clicker?variant=on-push',
    steps.cookies,
  ),
  scenario(
    'cookie-clicker-on-push-zone',
    'Cookie clicker, OnPush with zone.js',
    'cookie-clicker?variant=on-push&zone=on',
    steps.cookies,
  ),
  scenario('missing-provider', 'A cookie outside any game', 'cookie-clicker?variant=missing', started, {
    warns: ['missing-provider'],
    fixedBy: 'missing-provider-fixed',
  }),
  scenario(
    'missing-provider-fixed',
    'The cookie gets a provider',
    'cookie-clicker?variant=missing&fixed',
    started,
  ),
  scenario(
    'duplicate-service',
    'A root service listed again',
    'cookie-clicker?variant=duplicate',
    steps.oneGame,
    { warns: ['duplicate-service'], fixedBy: 'duplicate-service-fixed' },
  ),
  scenario(
    'duplicate-service-fixed',
    'One theme service for all',
    'cookie-clicker?variant=duplicate&fixed',
    steps.oneGame,
  ),
  scenario(
    'over-scoped',
    'A root service that one leaf uses',
    'cookie-clicker?variant=over-scoped',
    steps.oneGame,
    { informs: ['over-scoped-provider'], fixedBy: 'over-scoped-fixed' },
  ),
  scenario(
    'over-scoped-fixed',
    'The leaf provides its own service',
    'cookie-clicker?variant=over-scoped&fixed',
    steps.oneGame,
  ),
  scenario('recipes', 'Every way to provide', 'recipes', steps.recipes, { informs: ['unused-provider'] }),
  scenario('facade', 'State in a service', 'facade', steps.facade),
  scenario('facade-leak', 'A subscription with no teardown', 'facade?variant=leak', steps.facade, {
    warns: ['leaked-subscription'],
    fixedBy: 'facade-take-until-destroyed',
  }),
  scenario(
    'facade-take-until',
    'takeUntil with a destroy service',
    'facade?variant=take-until',
    steps.facade,
  ),
  scenario(
    'facade-take-until-destroyed',
    'takeUntilDestroyed',
    'facade?variant=take-until-destroyed',
    steps.facade,
  ),
  scenario('facade-thrice', 'One observable, three async pipes', 'facade?variant=thrice', steps.facade, {
    warns: ['duplicate-subscription'],
    fixedBy: 'facade-once',
  }),
  scenario('facade-once', 'One async pipe, used three times', 'facade?variant=once', steps.facade),
  scenario('eagle-eye', 'Eagle Eye: a root service out of reach', 'eagle-eye', steps.eagleEye, {
    informs: ['shadowed-provider'],
    fixedBy: 'eagle-eye-fixed',
  }),
  scenario('eagle-eye-fixed', 'Eagle Eye: nothing out of reach', 'eagle-eye?fixed', steps.eagleEye),
  scenario('idle-checks', 'A timer checks 200 rows', 'idle-checks', steps.timer, {
    warns: ['idle-checks'],
    fixedBy: 'idle-checks-on-push',
  }),
  scenario(
    'idle-checks-on-push',
    'A timer beside 200 OnPush rows',
    'idle-checks?variant=on-push',
    steps.timer,
  ),
  ...[
    ['idle', 'Orders in Material cards', 'idle-checks'],
    ['field', 'A chip that shows a plain field', 'idle-checks'],
    ['binding', 'A method makes the chips of an OnPush child', 'unstable-binding'],
  ].flatMap(([name, title, rule]) => [
    scenario(`kit-${name}`, title, `kit-advice?case=${name}`, steps.sixty, {
      warns: [rule],
      fixedBy: `kit-${name}-fixed`,
    }),
    scenario(`kit-${name}-fixed`, `${title}, fixed`, `kit-advice?case=${name}&fixed`, steps.sixty),
  ]),
  ...(
    [
      ['circle', 'Services that inject each other', 'circular-dependency', steps.openAndFail, 'fix'],
      ['in-place', 'A signal whose list is changed in place', 'mutated-state', steps.threeSteps, 'fix=copy'],
    ] as const
  ).flatMap(([name, title, rule, run, fix]) => [
    scenario(name, title, `wrong-values?case=${name}`, run, { warns: [rule], fixedBy: `${name}-fixed` }),
    scenario(`${name}-fixed`, `${title}, fixed`, `wrong-values?case=${name}&${fix}`, run),
  ]),
  ...(
    [
      ['loop', 'An effect that reads its own answer', 'feedback-loop', steps.loop],
      ['track', 'Rows that are tracked by identity', 'remounted-component', steps.writeAndRefresh],
      ['idle-passes', 'A timer that only counts', 'idle-passes', steps.waitForTicks],
      ['slow-call', 'A sort in a template', 'costly-binding', steps.sixty],
      ['late-write', 'A title that is set during a pass', 'written-after-check', steps.threeSteps],
      ['interceptors', 'A lazy module with its own HttpClient', 'hidden-multi-provider', steps.askInBilling],
      ['needs-zone', 'A field that only zone.js shows', 'needs-zone', steps.wind],
    ] as const
  ).flatMap(([name, title, rule, run]) => [
    scenario(name, title, `free-faults?case=${name}`, run, {
      [rule === 'needs-zone' ? 'informs' : 'warns']: [rule],
      fixedBy: `${name}-fixed`,
    }),
    scenario(`${name}-fixed`, `${title}, fixed`, `free-faults?case=${name}&fixed`, run),
  ]),
  scenario('lifecycle', 'Lifecycle hooks', 'lifecycle', steps.lifecycle),
  scenario('state', 'Signals, resources and plain fields', 'state', steps.state),
  scenario('emitter', 'An event emitter in a service', 'emitters', steps.emitter),
  scenario('ngrx', 'NgRx Store and SignalStore', 'ngrx', steps.ngrx),
  scenario('third-party', 'A shop built with Angular Material', 'third-party', steps.shop),
];
