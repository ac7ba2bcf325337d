import { expect, test } from 'vitest';
import { replay } from '../../src/model/replay.ts';
import type { Screen, ScreenElement } from '../../src/protocol/screen.ts';
import { WITHHELD_TILE } from '../../src/protocol/tiles.ts';
import { asMarkdown } from '../../src/report/outline.ts';
import { maskScreen, withoutChecksum } from '../../src/trace/mask-screen.ts';
import { planSecondRun } from '../../src/verify/second-run.ts';
import { verify } from '../../src/verify/verification.ts';
import { verificationSummary } from '../../src/verify/verification-summary.ts';
import type { VerifiedRun } from '../../src/verify/verified-run.ts';
import { EventLog } from '../support/event-log.ts';

type Elements = (string | Partial<ScreenElement>)[];

const CONDITIONS = { seed: 1, startTime: 0, layout: 'a', drawing: 'a', parameters: [] };

/** Each list is the children of the body on one screen, a second after the one before. */
function screensOf(...all: Elements[]): Screen[] {
  return all.map((elements, step) => ({
    step,
    action: step === 0 ? 'load' : 'click',
    time: step * 1000,
    end: step === all.length - 1 ? 'done' : undefined,
    conditions: step === 0 ? CONDITIONS : undefined,
    pixels: { columns: 2, tiles: 'aaabbb' },
    elements: [
      { name: 'body', box: [0, 0, 64, 32] },
      ...elements.map((it): ScreenElement => ({
        name: 'p',
        parent: 0,
        box: [0, 100, 10, 10],
        ...(typeof it === 'string' ? { text: it } : it),
      })),
    ],
  }));
}

const withFacts = (screens: Screen[], ...facts: Partial<Screen>[]) =>
  screens.map((screen, index) => ({ ...screen, ...facts[index] }));

/** One click that renders some rows, and a clock that renders some dials on each tick. */
function runOf(
  screens: Screen[],
  { rows = 100, needed = 1, ticks = 0, dials = 50, idle = 0, leaks = false, writes = true } = {},
): VerifiedRun {
  const log = new EventLog();
  const some = (name: string, length: number) => Array.from({ length }, () => log.consumer(name));
  const [rowIds, dialIds, labels, page] = [
    some('Row', rows),
    some('Dial', dials),
    some('Label', needed),
    log.consumer('Page'),
  ];
  const child = log.consumer('Idle', page);
  const draft = log.provider('DraftContext');
  log.subscribe(page, draft, ['text']);
  log.action('Add', () => {
    for (let i = 0; writes && i < 3; i++) log.change(draft, { text: String(i) });
    log.commit(['unknown', [{ kind: 'state' }], rowIds], ['needed', [{ kind: 'state' }], labels]);
    for (let i = 0; i < idle; i++)
      log.commit(['needed', [{ kind: 'state' }], [page]], ['unread', [{ kind: 'parent' }], [child]]);
  });
  for (let i = 0; i < ticks; i++) log.commit(['unknown', [{ kind: 'state' }], dialIds]);
  if (leaks) {
    const gone = log.consumer('Gone', null, { origin: 'app' });
    const subscription = log.subscribe(gone, draft, [], { via: 'listener' });
    log.remove(gone);
    log.events.push({ type: 'leak', subscription });
  }
  const model = replay(log.batches());
  return { model, screens, afterWaits: new Map(), startedAt: 0, commits: model.commits.length };
}

/** Takes the screens of the earlier trace and of the two new runs, which render less, and what the second saw in its waits. */
function verifyScreens(
  before: Screen[],
  first: Screen[],
  second = first,
  waits: Record<number, Screen> = {},
) {
  const afterWaits = new Map(Object.entries(waits).map(([index, screen]) => [Number(index), screen]));
  return verify(runOf(before), [runOf(first, { rows: 1 }), { ...runOf(second, { rows: 1 }), afterWaits }]);
}
const later = (time: number, elements: Elements) => ({ ...screensOf(elements)[0], time });
const textsOf = ({ differences }) => differences.map(({ before, after }) => [before, after]);
const messagesOf = ({ differences }) => differences.map(({ message }) => message);
const SAME = screensOf(['Same']);

test.each([
  ['fewer renders for a click', {}, { rows: 10 }, 'improved'],
  ['the same renders', {}, {}, 'no-better'],
  ['fewer ticks of a clock', { ticks: 40 }, { ticks: 20 }, 'no-better'],
  ["a tick in the click's commit", { rows: 150, ticks: 9 }, { ticks: 10 }, 'no-better'],
  ['a cheaper tick', { ticks: 20 }, { ticks: 40, dials: 1 }, 'improved'],
  ['fewer renders with a new warning of cost', { rows: 1000 }, { rows: 10, idle: 200 }, 'improved'],
  ['fewer renders with a new fault', { rows: 1000 }, { rows: 10, leaks: true }, 'no-better'],
  ['fewer of only the renders that changed the page', { needed: 50 }, { needed: 5 }, 'inconclusive'],
  [
    'fewer renders, and no write to a field that is still read',
    {},
    { rows: 10, writes: false },
    'inconclusive',
  ],
])('%s', (_, before, after, outcome) => {
  expect(verify(runOf(SAME, before), [runOf(SAME, after), runOf(SAME, after)]).outcome).toBe(outcome);
});

test('a gain that the second run does not repeat is none', () => {
  expect(verify(runOf(SAME), [runOf(SAME, { rows: 10 }), runOf(SAME)]).outcome).toBe('no-better');
});

test('a warning that only one of the new runs has is not new', () => {
  const [first, second] = [runOf(SAME, { rows: 10, idle: 200 }), runOf(SAME, { rows: 10 })];
  expect(verify(runOf(SAME, { rows: 3000 }), [first]).newWarnings).toHaveLength(1);
  expect(verify(runOf(SAME, { rows: 3000 }), [first, second]).newWarnings).toEqual([]);
});

test('a clock is left out, and a frozen count in the same line is not', () => {
  const at = (time: string, count: number) =>
    screensOf([`0 items at ${time}`], [`${count} items at ${time}`]);
  expect(verifyScreens(at('9:59', 1), at('10:00', 1), at('9:59', 1))).toMatchObject({
    outcome: 'improved',
    ignored: [{ before: '0 items at 9:59', after: '0 items at 10:00', reason: 'varies' }],
  });
  expect(verifyScreens(at('9:59', 1), at('10:00', 0), at('9:59', 0))).toMatchObject({
    outcome: 'screen-changed',
    differences: [{ step: 1, before: '1 items at 9:59', after: '0 items at 10:00' }],
  });
});

test("a fixed time that has become the present one is caught as the minute turns, and a server's time is left out", () => {
  const [before, first, second] = ['09:05', '23:50', '23:51'].map((time) => screensOf([`Due ${time}`]));
  expect(verifyScreens(before, first, second).outcome).toBe('screen-changed');
  const hoursLater = (screens: Screen[]) => ({
    ...runOf(screens, { rows: 1 }),
    startedAt: 14.75 * 3_600_000,
  });
  expect(verify(runOf(before), [hoursLater(first), hoursLater(second)]).outcome).toBe('improved');
});

test('the time of a save may be from any moment of its run', () => {
  const saved = (time: string) => withFacts(screensOf([`Saved at ${time}`]), { time: 36_000 });
  expect(verifyScreens(saved('1:25:38'), saved('1:25:54'), saved('1:24:30')).outcome).toBe('improved');
});

test('a random word hides nothing beside it', () => {
  const order = (id: string, rest = 'is paid') => screensOf([`Order ${id} ${rest}`]);
  expect(verifyScreens(order('a1-b'), order('c2-d'), order('e3-f')).outcome).toBe('improved');
  for (const rest of ['is open', 'is not paid', 'paid', 'failed is paid'])
    expect(verifyScreens(order('a1-b'), order('c2-d', rest), order('e3-f', rest)).outcome).toBe(
      'screen-changed',
    );
});

test('a count of seconds that both new runs agree on is left out, since it moves on by itself', () => {
  const first = screensOf(['Title', 'Up 1 s']);
  const waits = { 0: later(1200, ['Title', 'Up 2 s']) };
  expect(verifyScreens(screensOf(['Title', 'Up 4 s']), first, first, waits).outcome).toBe('improved');
});

test('a clock that the change has stopped is a difference', () => {
  const clock = (...seconds: number[]) => screensOf(...seconds.map((second) => ['Title', `10:00:${second}`]));
  const stopped = verifyScreens(clock(10, 11, 12, 13), clock(10, 10, 10, 10), clock(14, 14, 14, 14));
  expect(textsOf(stopped)).toEqual([['10:00:12', '10:00:10']]);
});

test('cells that vary do not hide one that does not', () => {
  const column = (sizes: string) => screensOf(sizes.split('').map((text, row) => `${row}: ${text}`));
  expect(textsOf(verifyScreens(column('SSSSS'), column('LLLLX'), column('MMMMX')))).toEqual([
    ['4: S', '4: X'],
  ]);
});

test('a label that goes back by itself may do so a step later, but must do so', () => {
  const run = (...labels: string[]) => screensOf(...labels.map((text) => [{ name: 'button', text }]));
  const [before, first] = [run('Copy', 'Copied', 'Copy'), run('Copy', 'Copied', 'Copied')];
  const early = verify(runOf(before), [runOf(first)]);
  expect(planSecondRun(runOf(before), runOf(first), early).waits.get(1)).toBe(2000);
  const waits = (text: string) => ({ 1: later(3000, [{ name: 'button', text }]) });
  expect(verifyScreens(before, first, before, waits('Copy')).outcome).toBe('improved');
  expect(verifyScreens(first, before, before, waits('Copy')).ignored).toMatchObject([{ reason: 'timed' }]);
  expect(verifyScreens(before, first, first, waits('Copied')).outcome).toBe('screen-changed');
  const kept = run('Copy', 'Copied', 'Copied', 'Copied', 'Copied', 'Copied');
  const lost = run('Copy', 'Copied', 'Copy', 'Copy', 'Copy', 'Copy');
  expect(verifyScreens(kept, lost, lost, waits('Copy')).differences).toMatchObject([{ step: 5 }]);
});

test('only a step that drew another count of random numbers gets other ones in the second run', () => {
  const run = (text: string, draws: number) =>
    runOf(withFacts(screensOf(['A'], [text], [text]), { randomNumbers: 9 }, { randomNumbers: draws }));
  const reseeded = (first: VerifiedRun) =>
    planSecondRun(run('B', 5), first, verify(run('B', 5), [first])).reseeded;
  expect([reseeded(run('C', 5)), reseeded(run('C', 2))]).toEqual([[], [1]]);
});

test('a new wrapper changes nothing', () => {
  const wrapped = screensOf([{ name: 'div' }, { text: 'Same', parent: 1 }]);
  expect(verifyScreens(SAME, wrapped).outcome).toBe('improved');
});

test('an ignored element covers all that the earlier trace has inside it and what it pushes, and no more', () => {
  const page = (height: number, top: number, left: number, news: string[]) =>
    screensOf([
      { name: 'aside', box: [0, 40, 50, height], ignored: news.length === 0 || undefined },
      ...news.map((text) => ({ text, parent: 1 })),
      { name: 'footer', text: 'End', box: [left, top, 50, 10] },
    ]);
  const before = page(20, 60, 0, ['News', 'More']);
  expect(verifyScreens(before, page(10, 50, 0, []))).toMatchObject({
    outcome: 'improved',
    ignored: [{ element: 'aside' }, { element: 'footer', reason: 'pushed' }],
  });
  expect(messagesOf(verifyScreens(before, page(10, 50, 30, [])))).toEqual([
    'footer “End” is 30 px right of where it was.',
  ]);
});

test('a random name pushes what shares its row, and hides no move elsewhere', () => {
  const page = (text: string, width: number, cardLeft = 0) =>
    screensOf([
      { name: 'header', box: [0, 40, 300, 10] },
      { name: 'h1', text, parent: 1, box: [0, 40, width, 10] },
      { name: 'button', parent: 1, box: [width, 40, 10, 10] },
      { name: 'div.card', box: [cardLeft, 90, 10, 10] },
    ]);
  const differences = (left: number) =>
    messagesOf(verifyScreens(page('ii', 20), page('ww', 40, left), page('mm', 40, left)));
  expect([differences(0), differences(5)]).toEqual([[], ['div.card is 5 px right of where it was.']]);
});

test('pixels and boxes compare only between like machines, and the message says so', () => {
  const other = (conditions: object) =>
    withFacts(SAME, {
      pixels: { columns: 2, tiles: 'aaaccc' },
      conditions: { ...CONDITIONS, ...conditions },
    });
  expect(messagesOf(verifyScreens(SAME, other({})))).toEqual(['body is drawn differently, near x 32, y 0.']);
  expect(verifyScreens(SAME, other({ drawing: 'b' }))).toMatchObject({
    outcome: 'improved',
    message: expect.stringContaining('Pixels were not compared'),
  });
  expect(verifyScreens(SAME, other({ layout: 'b' })).notCompared[0]).toMatch(/^Pixels and boxes were not/);
});

test('a font that arrives a step later raises no alarm, and one that never arrives does', () => {
  const [plain, styled] = [{ fonts: [] }, { fonts: ['ab'], pixels: { columns: 2, tiles: 'xxxbbb' } }];
  const run = (...facts: Partial<Screen>[]) => withFacts(screensOf(['A'], ['A']), ...facts);
  expect(verifyScreens(run(styled, styled), run(plain, styled))).toMatchObject({
    outcome: 'improved',
    notCompared: [expect.stringContaining('after the load, because a font')],
  });
  expect(verifyScreens(run(styled, styled), run(plain, plain)).outcome).toBe('screen-changed');
});

test('requests may come in any order, a read may repeat less, and a write may not', () => {
  const [read, write] = [{ method: 'GET', isRead: true }, { method: 'PUT' }];
  const run = (...all: [object, string][]) =>
    withFacts(SAME, { requests: all.map(([kind, path]) => ({ method: '', ...kind, path, fields: {} })) });
  const before = run([read, '/a'], [read, '/a'], [write, '/rows/5'], [write, '/rows/5']);
  expect(
    messagesOf(verifyScreens(before, run([write, '/rows/5'], [write, '/rows/5'], [read, '/a']))),
  ).toEqual([]);
  expect(messagesOf(verifyScreens(before, run([write, '/rows/0'])))).toEqual([
    'PUT /rows/0 has path “/rows/0” in place of “/rows/5”.',
    'GET /a is no longer sent.',
    'PUT /rows/5 is no longer sent.',
  ]);
});

test('an old error with another id is not new, and one that only one new run has leaves doubt', () => {
  const run = (...errors: string[]) => withFacts(SAME, { errors });
  const lost = (id: string) => run(`console.error: The socket ${id} was lost`);
  expect(verifyScreens(lost('a1'), lost('b2'), lost('c3')).outcome).toBe('improved');
  expect(verifyScreens(run(), lost('b2'), lost('c3')).outcome).toBe('behaviour-changed');
  expect(verifyScreens(run(), run(), lost('c3')).outcome).toBe('inconclusive');
  expect(verifyScreens(run(), lost('b2'), run()).outcome).toBe('inconclusive');
});

test('an address that loses a parameter of both runs differs, and one that loses its own does not', () => {
  const run = (parameters: string[], lostParameters: string[]) =>
    withFacts(SAME, { conditions: { ...CONDITIONS, parameters }, lostParameters });
  expect(verifyScreens(run(['id'], []), run(['id', 'fix'], ['fix'])).outcome).toBe('improved');
  expect(verifyScreens(run(['id'], []), run(['id'], ['id'])).outcome).toBe('behaviour-changed');
});

test('hashed screens tell that a text differs, and not what it is', () => {
  const hashed = (total: number) => screensOf(['Ada', `Total ${total}`]).map((it) => maskScreen(it, false));
  expect(verifyScreens(hashed(3), hashed(3)).outcome).toBe('improved');
  expect(textsOf(verifyScreens(hashed(3), hashed(0)))).toEqual([['‹hashed›', '‹hashed›']]);
});

test('steps that fail on a frozen label are a changed screen, and otherwise prove nothing', () => {
  const failed = (text: string) => {
    const screens = screensOf(['0'], [text]).map((it): Screen => ({ ...it, end: it.end && 'failed' }));
    return { ...runOf(screens, { rows: 1 }), failure: 'The steps failed: Timeout' };
  };
  const before = runOf(screensOf(['0'], ['1'], ['2']));
  expect(verify(before, [failed('0'), failed('0')]).outcome).toBe('screen-changed');
  expect(verify(before, [failed('1')])).toMatchObject({
    outcome: 'inconclusive',
    message: 'The steps failed: Timeout',
  });
});

test.each([
  ['fewer steps', screensOf(['A'], ['A']), screensOf(['A']), 'other steps'],
  ['more steps', screensOf(['A']), screensOf(['A'], ['B']), 'other steps'],
  [
    'ignoring everything',
    screensOf(['A']),
    screensOf([{ text: 'B', ignored: true }]),
    'All text on the screen',
  ],
])('%s is inconclusive', (_, before, first, cause) => {
  expect(verifyScreens(before, first)).toMatchObject({
    outcome: 'inconclusive',
    message: expect.stringContaining(cause),
  });
});

test("the page's text stays text in Markdown", () => {
  const markdown = asMarkdown(verificationSummary(verifyScreens(SAME, screensOf(['<img> [a](b)']))));
  expect(markdown).toContain('Now: “\\<img\\> \\[a\\](b)”');
});

test('a screen is masked by its labels, its fields and the shape of its text, and its pixels there are withheld', () => {
  const [screen] = screensOf([
    'Password: hunter2, cookies: 12',
    { text: 'hunter2', field: 'api_key', textBox: [40, 0, 10, 10] },
    { text: 'hunter2', name: 'code#token' },
    'Send Bearer hunter2hunter2',
    'PIN: 1234',
  ]);
  const masked = maskScreen(screen, true);
  const texts = masked.elements.flatMap(({ text }) => text ?? []);
  expect(texts.map(withoutChecksum)).toEqual([
    'Password: ‹masked›, cookies: 12',
    '‹masked›',
    '‹masked›',
    'Send ‹masked›',
    'PIN: ‹masked›',
  ]);
  expect(texts.at(-1), 'a checksum would give a PIN away').toBe('PIN: ‹masked›');
  expect(masked.pixels.tiles).toBe(`aaa${WITHHELD_TILE}`);
  expect(maskScreen(masked, true)).toEqual(masked);
});
