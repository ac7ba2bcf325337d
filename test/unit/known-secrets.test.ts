import { writeFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { loadModel, loadModelsAlike } from '../../src/cli/load-trace.ts';
import { replay } from '../../src/model/replay.ts';
import { childPath, entryPath } from '../../src/protocol/paths.ts';
import { TO_BE_HASHED } from '../../src/protocol/screen.ts';
import { reportOf } from '../../src/report/report.ts';
import { checkBudget } from '../../src/trace/budget.ts';
import { compare } from '../../src/trace/compare.ts';
import { KnownSecrets } from '../../src/trace/known-secrets.ts';
import { maskRecording } from '../../src/trace/mask.ts';
import { readTrace } from '../../src/trace/read.ts';
import { SourceNames } from '../../src/trace/source-names.ts';
import { writeTrace } from '../../src/trace/write.ts';
import { bytesOf, EventLog, SEEDED, TIME_ORIGIN } from '../support/event-log.ts';

const SCRIPT = `const { form, byId, users } = state; use(form.value, form.password, it.size, it.count, it.hint, it.list);
  useQuery({ queryKey: ['share', id] }); headers['content-type']; dispatch({ type: 'cart/add' }); seed('ada@example.test');
  status = 'in-progress';`;

/** A log whose recording knows its secrets and its source, as a session's does. */
class WatchedLog extends EventLog {
  readonly secrets = new KnownSecrets();
  readonly state = this.provider('State');

  type(text: string) {
    this.time += 200;
    this.secrets.addTyped({ text, time: TIME_ORIGIN + this.time });
  }

  /** Puts a text in every field that the app's data can reach. */
  holdEverywhere(text: string) {
    const { state: provider, time } = this;
    const preview = JSON.stringify(text);
    const paths = [
      childPath('byId', text),
      entryPath('users', text, 0),
      childPath('', `share/{id: 7, q: ${text}}`),
    ];
    const selector = {
      name: paths[0],
      text: `'byId', '${text}'`,
      labels: { [text]: paths[0] },
      result: preview,
    };
    const consumer = this.consumer('Row');
    this.events.at(-1).key = text;
    const subscription = this.subscribe(consumer, provider, paths, { selector });
    const rows = [{ path: 'byId', preview: `{size, ${text}}` }, ...paths.map((path) => ({ path, preview }))];
    this.provider(`Zustand {size, ${text}}`);
    this.declare({
      type: 'change',
      writes: [],
      provider,
      time,
      action: `cart/add/${text}`,
      recreated: paths,
      memos: [{ path: paths[0], dependencies: [] }],
      missedBy: [{ by: 'selector', keptAt: paths[1] }],
      paths: [...paths, 'form.value'].map((path) => ({
        path,
        before: JSON.stringify(`Was: ${text}`),
        after: preview,
        rows,
      })),
    });
    this.commit(['needed', [{ kind: 'props', names: [text], recreated: [text] }], [consumer]]);
    this.events.push(
      { type: 'value', provider, rows },
      { type: 'selection', subscription, renders: 1, result: preview },
      { type: 'emission', provider, time, path: childPath('', `news:${text}`), payload: preview },
      { type: 'action', id: time, time, name: 'click', target: `button#${text}`, label: text },
      { type: 'gap', code: 'adapter-fault', message: `It turned itself off: ${text}` },
    );
  }

  masked(values = true) {
    const source = new SourceNames();
    source.addScript('main.js', SCRIPT);
    return maskRecording({ ...this.recording(7), secrets: this.secrets, source }, { values });
  }
}

const pathsOf = ({ batches }) => [...[...replay(batches).providers][0].changedPaths.keys()];
const valuesAt = ({ batches }, path: string) =>
  batches
    .flatMap(({ events }) => events.flatMap((event) => (event.type === 'change' ? event.paths : [])))
    .flatMap((changed) => (changed.path === path ? changed.after : []));

/** None of its letters is in a trace otherwise. */
const marked = fc.stringMatching(/^[Ж-Я][Ж-Я0-9&%@#+!-]{2,14}$/);

test('no stage of a typed secret is left in any field, and paths stay apart', () => {
  fc.assert(
    fc.property(marked, fc.boolean(), (secret, values) => {
      const log = new WatchedLog();
      for (let length = 1; length <= secret.length; length++) {
        log.type(secret.slice(0, length));
        log.holdEverywhere(secret.slice(0, length));
      }
      const masked = log.masked(values);
      expect(JSON.stringify(masked).match(/.{0,40}[Ж-я]/g)).toBeNull();
      expect(pathsOf(masked)).toHaveLength(pathsOf(log.recording()).length);
      expect(maskRecording(masked).batches.slice(1)).toEqual(masked.batches.slice(1));
    }),
    SEEDED,
  );
});

test('without values no data is left in any field, counts stay, and two traces pair up', () => {
  fc.assert(
    fc.property(fc.uniqueArray(marked, { minLength: 1, maxLength: 5 }), (texts) => {
      const [log, again] = [texts, texts.toReversed()].map((order) => {
        const each = new WatchedLog({ url: `http://localhost/users/${encodeURI(texts[0])}#${texts[0]}` });
        for (const text of order) each.holdEverywhere(text);
        return each;
      });
      const masked = log.masked(false);
      expect(JSON.stringify(masked)).not.toMatch(/[Ж-я]|%D0/);
      expect(pathsOf(masked)).toHaveLength(pathsOf(log.recording()).length);
      expect(pathsOf(masked).toSorted()).toEqual(pathsOf(again.masked(false)).toSorted());
      const { interactions, providers } = compare(
        replay(masked.batches),
        replay(again.masked(false).batches),
      );
      expect(interactions).toHaveLength(texts.length);
      expect([...interactions, ...providers].filter(({ before, after }) => !before || !after)).toEqual([]);
    }),
    SEEDED,
  );
});

test('the first letters of a password are masked where the app keeps it, and nowhere else', () => {
  const log = new WatchedLog();
  log.change(log.state, { size: '"a"' });
  log.time += 5000;
  for (const stage of ['a', 'a1', 'a1b2c3']) {
    log.type(stage);
    log.change(log.state, {
      'form.value': `"${stage}"`,
      hint: '"Enter a longer one"',
      count: `${stage.length}`,
    });
  }
  const masked = log.masked();
  expect(valuesAt(masked, 'form.value')).toEqual(['‹masked›', '‹masked›', '‹masked›']);
  expect(valuesAt(masked, 'size')).toEqual(['"a"']);
  expect(valuesAt(masked, 'hint')).toEqual(Array(3).fill('"Enter a longer one"'));
  expect(valuesAt(masked, 'count')).toEqual(['1', '2', '6']);
});

test('stages that a cache has kept since before the recording are masked, also twice in one key', () => {
  const log = new WatchedLog();
  const stages = ['Ж', 'Жa', 'Жa1', 'Жa1b2c3'];
  for (const stage of stages) log.type(stage);
  log.time += 60_000;
  for (const stage of stages)
    log.change(log.state, { [`["check/${stage}/again/${stage}"].data`]: `"${stage}"` });
  expect(JSON.stringify(log.masked())).not.toContain('Ж');
});

test('a password that is a word of the source leaves that key readable', () => {
  const log = new WatchedLog();
  log.type('password');
  log.change(log.state, { 'form.value': '"password"', 'form.password': 'true', form: '{value, password}' });
  expect(pathsOf(log.masked())).toEqual(['form.value', 'form.password', 'form']);
  expect(valuesAt(log.masked(), 'form.value')).toEqual(['‹masked›']);
  expect(valuesAt(log.masked(), 'form')).toEqual(['{value, password}']);
});

test.each([
  ['cut short by a preview', 'Madeup-Aa1', `"${'x'.repeat(74)} Madeu…"`, 'Madeu'],
  ['in capitals', 'Madeup-Aa1', '"MADEUP-AA1"', 'MADEUP'],
  ['in base64', 'Madeup-Aa1', `"${btoa('Madeup-Aa1')}"`, 'TWFk'],
  ['as a number', '7391 8264 5503 1927', '7391826455031927', '8264'],
  ['in groups', '7391826455031927', '"7391-8264-5503-1927"', '8264'],
])('a secret is found %s', (_, typed, preview, part) => {
  const log = new WatchedLog();
  log.type(typed);
  log.time += 60_000;
  log.change(log.state, { hint: preview });
  expect(JSON.stringify(log.masked())).not.toContain(part);
});

const SESSION = '3f2b8c1e-0000-4000-8000-00000000abcd';
const json = JSON.stringify({ user: { visits: [SESSION] } });

test.each([
  ['JSON', json],
  ['JSON inside JSON', JSON.stringify({ auth: json })],
  ['a key of JSON', JSON.stringify({ [SESSION]: 1 })],
  ["a cookie's JSON", encodeURIComponent(`j:${json}`)],
  ['base64', `base64-${btoa(json)}`],
])('a text that is stored in %s is masked', (_, stored) => {
  const log = new WatchedLog();
  log.holdEverywhere(SESSION);
  expect(JSON.stringify(log.masked())).toContain(SESSION);
  log.secrets.addStored([stored], 'http://localhost');
  expect(JSON.stringify(log.masked())).not.toContain(SESSION.slice(0, 8));
});

test('prose that the app stores as it runs, and its own constants, stay readable', () => {
  const log = new WatchedLog();
  log.secrets.addStored([], 'http://localhost');
  log.secrets.addStored([JSON.stringify(['Buy some oat milk', 'in-progress', SESSION])], 'http://localhost');
  for (const text of ['Buy some oat milk', 'in-progress', SESSION])
    log.change(log.state, { hint: `"${text}"` });
  expect(valuesAt(log.masked(), 'hint')).toEqual(['"Buy some oat milk"', '"in-progress"', '‹masked›']);
});

test('keys that are written in the source stay without values, also when a saved trace is exported again', async () => {
  const log = new WatchedLog();
  const kept = ['form.value', 'list[3].size', '["content-type"]'];
  const data = [
    'byId.alice',
    'byId["ada@example.test"]',
    'byId[4815162342]',
    'users.get("size")',
    '["share/alice"]',
  ];
  log.change(log.state, Object.fromEntries([...kept, ...data].map((path) => [path, '1'])));
  const saved = await readTrace('it', [await bytesOf(writeTrace(log.masked()))]);
  const paths = pathsOf(maskRecording(saved, { values: false }));
  expect(paths).toEqual(pathsOf(log.masked(false)));
  expect(paths.map((path) => path.replace(/‹key [a-z]{4}›|9\d{14}/, '*'))).toEqual([
    ...kept,
    'byId["*"]',
    'byId["*"]',
    'byId[*]',
    'users.get("*")',
    '["share/*"]',
  ]);
});

test('an older trace loses what was typed into a field that is called a password', () => {
  const log = new EventLog();
  const provider = log.provider('Form');
  for (const [before, after] of [
    ['', 'h'],
    ['h', 'hu'],
    ['hu', 'hunter2'],
  ]) {
    const time = (log.time += 500);
    log.declare({ type: 'action', time, name: 'keydown', target: 'input#password' });
    log.declare({
      type: 'change',
      writes: [],
      provider,
      time,
      paths: [{ path: 'value', before: `"${before}"`, after: `"${after}"` }],
    });
  }
  log.change(provider, { '["login/hunter2"]': '1' });
  expect(JSON.stringify(maskRecording(log.recording()))).not.toMatch(/\\"hu?\\"|hunter2/);
});

test('a budget still finds a button by its id in a trace with no values', () => {
  const log = new WatchedLog();
  log.declare({ type: 'action', time: 1, name: 'click', target: 'button#add' });
  const model = replay(log.masked(false).batches);
  expect(checkBudget(model, { interactions: { 'button#add': { renders: 0 } } })).toHaveLength(1);
});

test('a command masks a file of version 1 as it reads it, and pairs it with one that has no values', async () => {
  const log = new EventLog();
  log.change(log.provider('Cache'), { '["/me?code=hunter2"]': '1', 'byEmail["ada@example.test"]': '1' });
  log.declare({ type: 'action', time: 1, name: 'click', target: 'button#add', label: 'Add' });
  const folder = await mkdtemp(join(tmpdir(), 'provider-lens-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const [old, without] = ['masked', 'none'].map((values) => {
    const header = { format: 'provider-lens/trace', version: 1, startedAt: 0, endedAt: 1, values };
    const lines = [header, ...log.batches(), { end: true, batches: 1 }];
    writeFileSync(join(folder, values), lines.map((line) => `${JSON.stringify(line)}\n`).join(''));
    return join(folder, values);
  });
  const printed = async (file: string) => JSON.stringify(reportOf(await loadModel(file)));
  expect(await printed(old)).toContain('ada@');
  expect(await printed(old)).not.toContain('hunter2');
  expect(await printed(without)).not.toMatch(/hunter2|ada@/);
  expect(compare(...(await loadModelsAlike(old, without, {}))).interactions).toHaveLength(1);
});

test('a screen keeps no hash, checksum or pixel that depends on a typed secret', () => {
  const screenFor = (secret: string, values: boolean) => {
    const secrets = new KnownSecrets();
    secrets.addTyped({ text: secret, time: 0 });
    const screen = {
      step: 1,
      action: 'click',
      time: 0,
      elements: [{ name: 'p', text: `Token: ${secret}`, textBox: [0, 0, 20, 20] }],
      pixels: { columns: 1, tiles: secret.slice(-3) },
      requests: [
        { method: 'POST', path: '/in', fields: { '?q': secret, body: `${TO_BE_HASHED}<pw>${secret}</pw>` } },
      ],
    };
    return maskRecording(
      { startedAt: 0, endedAt: 1, batches: [{ stream: '', events: [], screen }], secrets },
      { values },
    );
  };
  for (const values of [true, false])
    expect(screenFor('Madeup-Aa1', values)).toEqual(screenFor('Another-Bb2', values));
});
