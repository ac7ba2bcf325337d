import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { childPath, entryPath } from '../../src/protocol/paths.ts';
import { writeTrace } from '../../src/trace/write.ts';
import { bytesOf, EventLog } from '../support/event-log.ts';

async function saved(log: EventLog, options?) {
  return gunzipSync(await bytesOf(writeTrace(log.recording(), options))).toString();
}

/** Puts one value in every place that a trace has for one. */
function logWith(path: string, preview: string, token = 'Session') {
  const log = new EventLog();
  const provider = log.provider(token);
  const selector = { text: `(state) => pick(state)`, result: preview };
  const subscription = log.subscribe(log.consumer('Form'), provider, [path], { selector });
  log.events.push(
    { type: 'value', provider, rows: [{ path, preview }] },
    { type: 'emission', provider, time: 1, path, payload: preview },
    { type: 'selection', subscription, renders: 1, result: preview },
  );
  log.declare({
    type: 'change',
    writes: [],
    provider,
    time: 1,
    paths: [{ path, before: preview, after: preview, rows: [{ path, preview }] }],
  });
  return log;
}

test.each([
  'password',
  'form.newPassword',
  'user.accessToken',
  'auth.refresh_token',
  'tokens[0]',
  'headers.Authorization',
  'headers.cookie',
  'headers["set-cookie"]',
  'headers.get("X-Api-Key")',
  'cookieHeader',
  'credentials.user',
  'config.CLIENT_SECRET',
  'sessionId',
])('text under %s is masked', async (path) => {
  expect(await saved(logWith(path, '"hunter2"'))).not.toContain('hunter2');
});

test('a numeric PIN, and the value of a provider that is named like a secret, are masked', async () => {
  expect(await saved(logWith('card.pin', '48151'))).not.toContain('48151');
  expect(await saved(logWith('', '"hunter2"', 'AuthTokenContext'))).not.toContain('hunter2');
});

test.each([
  ['a JSON web token', `eyJ${'hbGciOi'.repeat(3)}.hunter2abc.def`],
  ['a bearer header', 'Bearer hunter2hunter2'],
  ['a key with a known prefix', `${['sk', 'live'].join('_')}_hunter2hunter2hunter2`],
  ['a long random run', 'a1b2c3d4e5f6hunter2a7b8c9d0e1f2a3b4c5'],
  ['a URL with a user', 'postgres://admin:hunter2@db/app'],
  ['a URL with a query', 'https://example.org/callback?code=hunter2'],
  ['a URL with a fragment', 'https://example.org/#access=hunter2'],
  ['a relative URL', '/callback?code=hunter2'],
  ['a labelled value', 'share/{id: 7, password: hunter2}'],
  ['a labelled value in JSON', '{"id":7,"password":"hunter2"}'],
  ['a token that says so', 'reset-token-hunter2'],
])('%s is masked under any key, and as a key', async (_, text) => {
  for (const path of [childPath('byId', text), entryPath('byId', text, 0)])
    expect(await saved(logWith(path, '1'))).not.toContain('hunter2');
  expect(await saved(logWith('note', JSON.stringify(text)))).not.toContain('hunter2');
});

test("a card's number is masked by its shape, and so are the keys of a record of tokens", async () => {
  for (const preview of ['"4242 4242 4242 4242"', '4242424242424242'])
    expect(await saved(logWith('note', preview))).not.toContain('4242');
  expect(await saved(logWith('tokens.get("hunter2-again")', '1'))).not.toContain('hunter2');
});

test("the page's own query is masked, and the rest of its URL stays", async () => {
  const text = await saved(new EventLog({ url: 'http://localhost/cart?hunter2' }));
  expect(text).not.toContain('hunter2');
  expect(text).toContain('http://localhost/cart?');
});

test.each([
  ['cookies', '48151', 'Session'],
  ['cookies.total', '48151', 'Session'],
  ['tokenCount', '48151', 'Session'],
  ['author', '"Lovelace"', 'Session'],
  ['shipping.passenger', '"Lovelace"', 'Session'],
  ['plan', '"Basic membership"', 'Session'],
  ['createdAt', '1700000000000', 'Session'],
  ['time', '"At 10:30, see https://example.org/a"', 'Session'],
  ['id', '"123e4567-e89b-12d3-a456-426614174000"', 'Session'],
  ['', '"chocolate"', 'COOKIE_PICTURE'],
])('%s = %s of %s is no secret', async (path, preview, token) => {
  expect(await saved(logWith(path, preview, token))).not.toContain('masked›');
});

test('with no values, none is left, and paths stay', async () => {
  const log = logWith('user.name', '"Lovelace"');
  log.declare({ type: 'action', time: 1, name: 'click', target: 'button', label: 'Lovelace' });
  log.events.push({ ...log.events.find(({ type }) => type === 'consumer'), key: 'Lovelace' });
  const text = await saved(log, { values: false });
  expect(text).not.toContain('Lovelace');
  expect(text).toContain('user.name');
});

test.each([
  { type: 'clues', scripts: ['http://localhost/main.js?key=hunter2'], clues: [] },
  { type: 'of-a-later-version', value: 'hunter2' },
])('an event of the kind $type, which has no masking, is left out', async (event) => {
  const log = logWith('user.name', '"Lovelace"');
  log.events.push(event);
  const text = await saved(log);
  expect(text).not.toContain('hunter2');
  expect(text).toContain('Lovelace');
});
