import { expect, test } from 'vitest';
import { replay } from '../../src/model/replay.ts';
import { IGNORED, type Screen, type ScreenLine } from '../../src/protocol/screen.ts';
import { asMarkdown } from '../../src/report/outline.ts';
import { maskScreen } from '../../src/trace/mask-screen.ts';
import { verify } from '../../src/verify/verification.ts';
import { verificationSummary } from '../../src/verify/verification-summary.ts';
import type { VerifiedRun } from '../../src/verify/verified-run.ts';
import { EventLog } from '../support/event-log.ts';

type Lines = (string | Partial<ScreenLine>)[];

/** Each list of lines is one screen, a second after the one before. */
function screensOf(...all: Lines[]): Screen[] {
  return all.map((lines, step) => ({
    step,
    action: step === 0 ? 'load' : 'click',
    time: step * 1000,
    end: step === all.length - 1 ? 'done' : undefined,
    lines: lines.map((line, index) => ({
      text: '',
      place: `/p[${index}]`,
      element: 'p',
      ...(typeof line === 'string' ? { text: line } : line),
    })),
  }));
}

/** One click that renders some rows, and a clock that renders some dials on each tick. */
function runOf(screens: Screen[], { rows = 100, ticks = 0, dials = 50, idle = 0 } = {}): VerifiedRun {
  const log = new EventLog();
  const some = (name: string, length: number) => Array.from({ length }, () => log.consumer(name));
  const [rowIds, dialIds, page] = [some('Row', rows), some('Dial', dials), log.consumer('Page')];
  const child = log.consumer('Idle', page);
  log.action('Add', () => {
    log.commit(['needed', [{ kind: 'state' }], rowIds]);
    for (let i = 0; i < idle; i++)
      log.commit(['needed', [{ kind: 'state' }], [page]], ['unread', [{ kind: 'parent' }], [child]]);
  });
  for (let i = 0; i < ticks; i++) log.commit(['needed', [{ kind: 'state' }], dialIds]);
  const model = replay(log.batches());
  return { model, screens, commits: model.commits.length };
}

/** Takes the screens of the earlier trace and of the two new runs, which render less. */
const verifyScreens = (before: Screen[], first: Screen[], second = first) =>
  verify(runOf(before), runOf(first, { rows: 1 }), runOf(second, { rows: 1 }));
const textsOf = ({ differences }) => differences.map(({ before, after }) => [before, after]);
const SAME = screensOf(['Same']);

test.each([
  ['fewer renders for a click', {}, { rows: 10 }, 'improved'],
  ['the same renders', {}, {}, 'no-better'],
  ['fewer ticks of a clock', { ticks: 40 }, { ticks: 20 }, 'no-better'],
  ["a tick in the click's commit", { rows: 150, ticks: 9 }, { ticks: 10 }, 'no-better'],
  ['a cheaper tick', { ticks: 20 }, { ticks: 40, dials: 1 }, 'improved'],
  ['fewer renders with a new warning', { rows: 1000 }, { rows: 10, idle: 200 }, 'no-better'],
])('%s', (_, before, after, outcome) => {
  expect(verify(runOf(SAME, before), runOf(SAME, after), runOf(SAME, after)).outcome).toBe(outcome);
});

test('a gain that the second run does not repeat is none', () => {
  expect(verify(runOf(SAME), runOf(SAME, { rows: 10 }), runOf(SAME)).outcome).toBe('no-better');
});

test('a warning that only one of the new runs has is not new', () => {
  const [first, second] = [runOf(SAME, { rows: 10, idle: 200 }), runOf(SAME, { rows: 10 })];
  expect(verify(runOf(SAME, { rows: 3000 }), first).newWarnings).toHaveLength(1);
  expect(verify(runOf(SAME, { rows: 3000 }), first, second)).toMatchObject({
    outcome: 'improved',
    newWarnings: [],
  });
});

test('a clock is ignored, and a frozen count in the same line is not', () => {
  const at = (time: string, count: number) =>
    screensOf([`0 items at ${time}`], [`${count} items at ${time}`]);
  expect(verifyScreens(at('9:58', 1), at('10:03', 1), at('9:56', 1))).toMatchObject({
    outcome: 'improved',
    ignored: [{ before: '0 items at 9:58', after: '0 items at 10:03' }],
  });
  expect(verifyScreens(at('9:58', 1), at('10:03', 0), at('9:56', 0))).toMatchObject({
    outcome: 'screen-changed',
    differences: [{ step: 1, before: '1 items at 9:58', after: '0 items at 10:03' }],
  });
});

test('a count of seconds that both new runs agree on is ignored, since it moves on by itself', () => {
  const [first, later] = [screensOf(['Title', 'Up 1 s']), screensOf(['Title', 'Up 2 s'])];
  expect(verifyScreens(screensOf(['Title', 'Up 4 s']), first, [...first, ...later]).outcome).toBe('improved');
});

test('a clock that the change has stopped is a difference', () => {
  const clock = (...seconds: number[]) => screensOf(...seconds.map((second) => ['Title', `10:00:${second}`]));
  const stopped = verifyScreens(clock(10, 11, 12, 13), clock(30, 30, 30, 30), clock(40, 40, 40, 40));
  expect(textsOf(stopped)).toEqual([['10:00:12', '10:00:30']]);
});

test('a random column is ignored where it agrees by chance, and the column beside it is compared', () => {
  const table = (sizes: string, last = 'Row 7') =>
    screensOf(
      sizes.split('').flatMap((text, row) => [
        { text: row === 7 ? last : `Row ${row}`, place: `/tr[${row}]/td` },
        { text, place: `/tr[${row}]/td[2]` },
      ]),
    );
  expect(verifyScreens(table('SSSSLLLL'), table('LLSLSLSS'), table('LSLSSSSS')).outcome).toBe('improved');
  const broken = verifyScreens(table('SSSSLLLL'), table('LLSLSLSS', 'Oops'), table('LSLSSSSS', 'Oops'));
  expect(textsOf(broken)).toEqual([['Row 7', 'Oops']]);
});

test('new wrappers, a clock that they move and a toast that stays longer change nothing, unless it never goes', () => {
  const toast = { text: 'Saved', live: true, place: '/ol' };
  const wrapped = (time: string) => [
    { text: 'Title', place: '/div/p' },
    { text: time, place: '/div/p[2]' },
    toast,
  ];
  const run = (time: string) => screensOf(wrapped(time), wrapped(time));
  const before = screensOf(['Title', '9:00', toast], ['Title', '9:00']);
  const idle = screensOf(wrapped('8:58').slice(0, -1));
  expect(verifyScreens(before, run('9:10'), [...run('8:58'), ...idle]).outcome).toBe('improved');
  expect(textsOf(verifyScreens(before, run('9:10'), run('8:58')))).toEqual([[null, 'Saved']]);
});

test('an ignored element covers all that the earlier trace has inside it, and no more', () => {
  const before = screensOf([
    'Title',
    { text: 'News', place: '/ul/li' },
    { text: 'More', place: '/ul/li[2]' },
    { text: 'Beside', place: '/ul[2]/li' },
  ]);
  expect(textsOf(verifyScreens(before, screensOf(['Title', { text: IGNORED, place: '/ul/' }])))).toEqual([
    ['Beside', null],
  ]);
});

test('hashed screens tell that a text differs, and not what it is', () => {
  const hashed = screensOf(['Ada', 'Total 3']).map((screen) => maskScreen(screen, false));
  expect(verifyScreens(hashed, screensOf(['Ada', 'Total 3'])).outcome).toBe('improved');
  expect(textsOf(verifyScreens(hashed, screensOf(['Ada', 'Total 0'])))).toEqual([['‹hashed›', '‹hashed›']]);
});

test('steps that fail on a frozen label are a changed screen, and otherwise prove nothing', () => {
  const failed = (text: string) => {
    const screens = screensOf(['0'], [text]).map((it): Screen => ({ ...it, end: it.end && 'failed' }));
    return { ...runOf(screens, { rows: 1 }), failure: 'Timeout' };
  };
  const before = runOf(screensOf(['0'], ['1'], ['2']));
  expect(verify(before, failed('0'), failed('0')).outcome).toBe('screen-changed');
  expect(verify(before, failed('1'))).toMatchObject({
    outcome: 'inconclusive',
    message: 'The steps failed: Timeout',
  });
});

test.each([
  ['fewer steps', screensOf(['A'], ['A']), screensOf(['A']), screensOf(['A']), 'other steps'],
  ['more steps', screensOf(['A']), screensOf(['A'], ['B']), screensOf(['A'], ['B']), 'other steps'],
  [
    'nothing but noise',
    screensOf(['A']),
    screensOf(['B']),
    screensOf(['C']),
    'All text on the screen varies',
  ],
])('%s is inconclusive', (_, before, first, second, cause) => {
  expect(verifyScreens(before, first, second)).toMatchObject({
    outcome: 'inconclusive',
    message: expect.stringContaining(cause),
  });
});

test("the page's text stays text in Markdown", () => {
  const markdown = asMarkdown(verificationSummary(verifyScreens(SAME, screensOf(['<img> [a](b)']))));
  expect(markdown).toContain('Now: “\\<img\\> \\[a\\](b)”');
});

test('a screen is masked by its labels, its fields and the shape of its text', () => {
  const [screen] = screensOf([
    'Password: hunter2, cookies: 12',
    { text: 'hunter2', field: 'api_key' },
    { text: 'hunter2', element: 'code#token' },
    'Send Bearer hunter2hunter2',
  ]);
  expect(maskScreen(screen, true).lines.map(({ text }) => text)).toEqual([
    'Password: ‹masked›, cookies: 12',
    '‹masked›',
    '‹masked›',
    'Send ‹masked›',
  ]);
});
