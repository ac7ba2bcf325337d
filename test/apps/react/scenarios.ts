import type { Page } from 'playwright';
import type { Scenario } from '../catalogue.ts';

const shows = (page: Page, selector: string, text: string) =>
  page.locator(selector, { hasText: text }).first().waitFor();

async function raiseFoo(page: Page) {
  for (const foo of [1, 2, 3]) {
    await page.click('#raise');
    await shows(page, '#foo', `foo: ${foo}`);
  }
}

async function pickColours(page: Page) {
  for (const hex of ['#f80', '#08f', '#3a3']) {
    await page.click(`[title="${hex}"]`);
    await shows(page, '#choice', hex);
  }
}

async function playCookies(page: Page) {
  await page.click('#slow button');
  await page.click('#slow button');
  await page.click('#fast button');
  await shows(page, '#fast output', '5');
  await page.click('#theme');
  await shows(page, '#fast', '🌑');
  for (const visits of [1, 2, 3]) {
    await page.click('#visit');
    await shows(page, '#visit', `Visits: ${visits}`);
  }
}

async function addItems(page: Page) {
  for (const items of [1, 2]) {
    await page.click('#add');
    await shows(page, '#add', `Items: ${items}`);
  }
}

async function renameUser(page: Page) {
  await page.waitForFunction(() => window.counts?.WithHook && !document.body.innerText.includes('loading'));
  for (const [button, text] of [
    ['#rename', 'useContext: Grace'],
    ['#transition', 'useContext: Barbara'],
    ['#break', 'fallback: Edsger'],
  ]) {
    await page.click(button);
    await shows(page, '.card', text);
  }
  await page.waitForFunction(() => window.counts.Fallback);
}

async function scoreGoals(page: Page) {
  for (const goals of [1, 2]) {
    await page.click('#goal');
    await shows(page, '#home', `Home: ${goals}`);
  }
}

async function liveAndLeave(page: Page) {
  for (const [button, entry] of [
    ['#show', 'passive effect Ada'],
    ['#rename', 'passive effect Grace'],
    ['#remove', 'passive clean-up Grace'],
  ]) {
    await page.click(button);
    await page.waitForFunction((entry) => window.log.includes(entry), entry);
  }
  await page.click('#publish');
}

async function buyTea(page: Page) {
  await page.getByLabel('Add Assam leaf').click();
  await page.getByRole('button', { name: '2', exact: true }).click();
  await page.getByLabel('Add Oolong bags').click();
  await shows(page, '#basket', '2 in basket');
  await page.getByRole('tab', { name: 'Help' }).click();
  await page.getByRole('button', { name: 'Brewing' }).click();
  await page.getByRole('link', { name: 'Checkout' }).click();
  await page.getByLabel('Name').pressSequentially('Ada');
  await page.getByLabel('Collect').check();
  await page.getByRole('button', { name: 'Order' }).click();
  await page.getByText('Thank you, Ada').waitFor();
}

async function changeYear(page: Page) {
  for (const year of [2023, 2024, 2025, 2026]) {
    await page.getByLabel('Year').press('ArrowUp');
    await shows(page, '#year', `Year: ${year}`);
  }
  for (const ticks of [1, 2]) {
    await page.click('#timer');
    await shows(page, '#timer', `Ticks: ${ticks}`);
  }
  await page.click('#veto');
  await page.waitForFunction(() => window.log.includes('refused'));
}

async function addAndRename(page: Page) {
  await shows(page, '#name', 'Ada');
  for (const total of [3, 6, 9]) {
    await page.click('#add');
    await shows(page, '#total', `Total: ${total}`);
  }
  await page.click('#rename');
  await shows(page, '#name', 'Grace');
}

async function chat(page: Page) {
  for (const sent of [1, 2]) {
    await page.click('#send');
    await shows(page, '#inbox', `message ${sent}`);
  }
  await page.click('#join');
  await page.click('#close');
  await page.locator('#inbox').waitFor({ state: 'detached' });
}

export async function tickThrice(page: Page) {
  for (const tick of [1, 2, 3]) {
    await page.click('#tick');
    await shows(page, '#tick', `Tick ${tick}`);
  }
}

/** Before each tick but the last, it writes a word where there is a draft. */
export async function writeAndTick(page: Page) {
  await page.locator('#tick').waitFor();
  for (const tick of [1, 2, 3]) {
    if (tick < 3 && (await page.locator('#write').count()) > 0) await page.click('#write');
    await page.click('#tick');
    await shows(page, '#tick', `Tick ${tick}`);
    await page.getByText('…').waitFor({ state: 'detached' });
  }
}

/** Lets an effect run so often, and then stops it. */
export async function runAndStop(page: Page, runs = 40) {
  await page.click('#switch');
  await page.waitForFunction((least) => (window.counts ?? window.truth.counts).runs >= least, runs);
  await page.click('#switch');
  await shows(page, '#switch', 'Start');
}

/** For a loop that begins with the page. */
export async function letRun(page: Page) {
  await page.waitForFunction('window.counts.runs >= 40');
}

export async function writeNotes(page: Page) {
  for (const row of [0, 1, 2, 3]) {
    await page.press(`#note${row}`, 'x');
    await page.waitForFunction(
      (id) => document.querySelector<HTMLInputElement>(id).value === 'x',
      `#note${row}`,
    );
  }
}

export async function tickAndSearch(page: Page) {
  await tickThrice(page);
  await page.click('#search');
  await shows(page, '#search', '/open');
}

export async function nextYears(page: Page) {
  for (const year of [1, 2, 3]) {
    await page.click('#tick');
    await shows(page, '#total', `Total ${year * 3}`);
  }
}

type Expected = Pick<Scenario, 'warns' | 'informs' | 'fixedBy'>;

/** `name` is an app, or an app and one of its variants: `two-fields/split`. */
function scenario(name: string, title: string, steps: Scenario['steps'], expected: Expected = {}): Scenario {
  const [app, variant] = name.split('/');
  const path = `/react/19-dev/${app}/${variant ? `?variant=${variant}` : ''}`;
  return { id: `react/${name}`, title, path, steps, ...expected };
}

const fault = (rule: string, twin: string): Expected => ({ warns: [rule], fixedBy: `react/${twin}` });

function wrongValue(rule: string, [name, title]: string[], [twin, twinTitle]: string[]): Scenario[] {
  return [
    scenario(`wrong-values/${name}`, title, writeAndTick, fault(rule, `wrong-values/${twin}`)),
    scenario(`wrong-values/${twin}`, twinTitle, writeAndTick),
  ];
}

export const scenarios: Scenario[] = [
  scenario('two-fields', 'Two fields, one context', raiseFoo, fault('broad-context', 'two-fields/split')),
  scenario('two-fields/split', 'Two fields, two contexts', raiseFoo),
  scenario(
    'two-fields/emitter',
    'An emitter under a parent that renders',
    raiseFoo,
    fault('parent-cascade', 'two-fields/listen-in-effect'),
  ),
  scenario(
    'two-fields/listen-in-render',
    'Listening while rendering',
    raiseFoo,
    fault('listener-growth', 'two-fields/listen-in-effect'),
  ),
  scenario('two-fields/listen-in-effect', 'Listening in an effect', raiseFoo),
  scenario('colour-picker', 'Colour picker', pickColours, fault('needs-selector', 'colour-picker/selector')),
  scenario('colour-picker/selector', 'Colour picker with a selector', pickColours),
  scenario('cookie-clicker', 'Cookie clicker', playCookies),
  scenario(
    'cookie-clicker/inline-value',
    'Cookie clicker with an inline value',
    playCookies,
    fault('unstable-value', 'cookie-clicker'),
  ),
  scenario(
    'cookie-clicker/outside',
    'A game outside any provider',
    playCookies,
    fault('missing-provider', 'cookie-clicker/inside'),
  ),
  scenario('cookie-clicker/inside', 'A third game with its own provider', playCookies),
  scenario('pyramid', 'Pyramid of providers', addItems, {
    informs: ['over-scoped-provider', 'unused-provider'],
    fixedBy: 'react/pyramid-zustand',
  }),
  scenario('pyramid-zustand', 'The pyramid as one Zustand store', addItems),
  scenario('eagle-eye-4', 'Eagle Eye 4', changeYear),
  scenario('eagle-eye-5', 'Eagle Eye 5', changeYear),
  scenario('eagle-eye-7', 'Eagle Eye 7', changeYear),
  scenario('emitters', 'eventemitter3 in a context', chat),
  scenario('emitters/events', "Node's events in a context", chat),
  scenario('emitters/mitt', 'mitt in a context', chat),
  scenario('redux', 'Redux Toolkit', addAndRename),
  scenario(
    'redux/unstable',
    'A selector that returns a new object',
    addAndRename,
    fault('unstable-selector', 'redux'),
  ),
  scenario('zustand', 'Zustand', addAndRename),
  scenario('zustand/context', 'Zustand in a context', addAndRename),
  scenario('jotai', 'Jotai', addAndRename),
  scenario('jotai/context', 'Jotai with a provider', addAndRename),
  scenario('query', 'TanStack Query', addAndRename),
  scenario('external-store', 'A store with no library', addAndRename),
  scenario('every-way', 'Every way to consume', renameUser),
  scenario('every-way/strict', 'Every way to consume, in StrictMode', renameUser),
  scenario('every-way/hydrate', 'Every way to consume, hydrated', renameUser),
  scenario('compiled', 'Built with the React Compiler', scoreGoals),
  scenario('lifecycle', 'Lifecycle', liveAndLeave),
  scenario(
    'lifecycle/leak',
    'An effect with no clean-up',
    liveAndLeave,
    fault('leaked-subscription', 'lifecycle'),
  ),
  {
    ...scenario('unsafe-advice', 'Waste that no rule can fix', tickThrice, {
      informs: ['unexplained-waste'],
    }),
    path: '/react/19-dev/unsafe-advice/?case=NoKnownFix',
  },
  ...wrongValue(
    'mutated-state',
    ['in-place', 'A list that is changed in place'],
    ['copied', 'A list that is copied'],
  ),
  ...wrongValue(
    'duplicate-context',
    ['two-copies', 'Two copies of a context'],
    ['one-copy', 'One copy of a context'],
  ),
  ...wrongValue(
    'remounted-provider',
    ['inline-component', 'A provider in an inline component'],
    ['kept-draft', 'A provider that stays mounted'],
  ),
  ...wrongValue(
    'recreated-store',
    ['new-client', 'A client that is made in each render'],
    ['one-client', 'A client that is made once'],
  ),
  ...wrongValue(
    'effect-cascade',
    ['copying-effect', 'An effect that copies a value'],
    ['computed', 'A value that is computed'],
  ),
  scenario(
    'loops/toast',
    'An effect that announces without end',
    runAndStop,
    fault('feedback-loop', 'loops/steady-toast'),
  ),
  scenario('loops/steady-toast', 'An effect that announces once', (page) => runAndStop(page, 1)),
  scenario(
    'remounts/table',
    'A table whose columns are written in its component',
    writeNotes,
    fault('remounted-component', 'remounts/steady-table'),
  ),
  scenario('remounts/steady-table', 'A table whose columns are written outside', writeNotes),
  scenario(
    'stale/value',
    'A memo that leaves out what it uses',
    tickAndSearch,
    fault('stale-closure', 'stale/fresh-value'),
  ),
  scenario('stale/fresh-value', 'A memo that lists what it uses', tickAndSearch),
  scenario(
    'fallbacks/far',
    'A change that hides the page',
    nextYears,
    fault('suspense-fallback', 'fallbacks/transition'),
  ),
  scenario('fallbacks/transition', 'The same change as a transition', nextYears),
  scenario('third-party', 'A shop built from Mantine, React Router and more', buyTea),
];
