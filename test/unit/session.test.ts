import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack } from '../../injected/stream/pack.ts';
import { replay } from '../../src/model/replay.ts';
import { reportOf } from '../../src/report/report.ts';
import { summaryOf } from '../../src/report/summary.ts';
import { Session } from '../../src/session/session.ts';
import { exportFormats } from '../../src/trace/exports/formats.ts';
import { readTrace } from '../../src/trace/read.ts';
import { writeTrace } from '../../src/trace/write.ts';
import { anyLog, bytesOf, EventLog, SEEDED } from '../support/event-log.ts';

function connected(limits?) {
  let listener;
  const commands = [];
  const connection = {
    listen: (it) => (listener = it),
    send: (command) => commands.push(command),
    loadText: async () => null,
  };
  const session = new Session(connection, limits);
  const deliver = (sequence, events, frame = 'top') =>
    listener.message(frame, JSON.stringify({ type: 'batch', stream: 'page', sequence, ...pack(events) }));
  return { session, listener, commands, deliver };
}

function threeCommits() {
  const log = new EventLog();
  const row = log.consumer('Row');
  for (let i = 0; i < 3; i++) log.commit(['needed', [], [row]]);
  return [log.events.slice(0, -3), ...log.events.slice(-3).map((commit) => [commit])];
}

test('a malformed message or event is dropped and counted, and the rest of its batch is kept', () => {
  const { session, listener, deliver } = connected();
  const [start, commit] = threeCommits();
  for (const text of ['', '{', 'null', '{"type":"open","url":"x"}']) listener.message('top', text);
  deliver(0, [...start, { type: 'commit', renders: 'many' }, 7, ...commit]);
  deliver(1, commit, 'another frame');
  expect(reportOf(session.model)).toMatchObject({
    totals: { renders: 1 },
    gaps: [{ code: 'malformed-messages', count: 7 }],
  });
});

test('a batch that cannot be unpacked shows as a gap, and the next one is read', () => {
  const { session, listener, deliver } = connected();
  const [start, lost, kept] = threeCommits();
  deliver(0, start);
  const { codes, words } = pack(lost);
  const cutOff = { type: 'batch', stream: 'page', sequence: 1, codes: codes.slice(0, -1), words };
  listener.message('top', JSON.stringify(cutOff));
  deliver(2, kept);
  expect(reportOf(session.model)).toMatchObject({
    totals: { renders: 1 },
    gaps: [{ code: 'malformed-messages', count: 1 }],
  });
});

test('a batch that is sent again counts once, and one that never came shows as a gap', () => {
  const { session, deliver } = connected();
  const batches = threeCommits();
  for (const sequence of [0, 1, 0, 1, 3]) deliver(sequence, batches[sequence]);
  expect(reportOf(session.model)).toMatchObject({
    totals: { renders: 2 },
    gaps: [{ code: 'dropped-events', count: 1 }],
  });
});

const bytesOfTwoCommits = threeCommits()
  .slice(0, 3)
  .map((events) => JSON.stringify({ stream: 'page', events }))
  .join('').length;

test.each([
  { renders: 2, bytes: Infinity },
  { renders: Infinity, bytes: bytesOfTwoCommits },
])('at a limit (%j) a recording stops, says so, and is kept', (limits) => {
  const { session, deliver, commands } = connected(limits);
  let kept;
  session.listener.full = (recording) => (kept = recording);
  session.startRecording();
  threeCommits().forEach((events, sequence) => deliver(sequence, events));
  expect(reportOf(replay(kept.batches))).toMatchObject({
    totals: { renders: 2 },
    gaps: [{ code: 'recording-full' }],
  });
  expect(commands.at(-1).level).toBe('live');
  expect(session.model.totals.renders).toBe(3);
});

test('the size limit counts what the trace file will hold, however small the message was', () => {
  const { session, deliver } = connected({ renders: Infinity, bytes: 50_000 });
  const log = new EventLog();
  for (let row = 0; row < 1000; row++) log.consumer('Row');
  const { events } = log;
  expect(JSON.stringify(pack(events)).length).toBeLessThan(40_000);
  session.startRecording();
  deliver(0, events);
  expect(session.model.consumers.size).toBe(1000);
  expect(session.recording).toBeUndefined();
});

test('whatever a page makes up, the report, the findings, the exports and the trace file still work', () => {
  const odd = fc.oneof(
    fc.nat(40),
    fc.nat(40),
    fc.constantFrom(null, '', -1, 1e300, [], {}, '__proto__'),
    fc.jsonValue({ maxDepth: 2 }),
  );
  const leavesOf = (holder) =>
    Object.entries(holder).flatMap(([key, value]) => [
      [holder, key],
      ...(value && typeof value === 'object' ? leavesOf(value) : []),
    ]);
  return fc.assert(
    fc.asyncProperty(
      anyLog,
      fc.array(fc.tuple(fc.nat(), odd), { minLength: 5, maxLength: 40 }),
      async ({ log }, edits) => {
        const events = structuredClone(log.events);
        const places = leavesOf(events).slice(10);
        for (const [seed, value] of edits)
          Reflect.set(...places[seed % places.length], structuredClone(value));
        const { session, deliver } = connected();
        session.startRecording();
        deliver(0, events);
        const recording = session.stopRecording();
        const report = reportOf(session.model);
        summaryOf(session.model);
        for (const { write } of Object.values(exportFormats))
          expect([...write(session.model, recording)].join('')).not.toBe('');
        const { batches } = await readTrace('it', [await bytesOf(writeTrace(recording))]);
        expect(reportOf(replay(batches)).totals).toEqual(report.totals);
      },
    ),
    { ...SEEDED, numRuns: 200 },
  );
});

test('a sync is not complete while events still wait for a source map', async () => {
  let listener;
  const session = new Session({
    listen: (it) => (listener = it),
    send() {},
    loadText: () => new Promise(() => {}),
  });
  const log = new EventLog();
  const stack = { id: 1, frames: [{ name: 'add', url: 'http://localhost/main.js', line: 1, column: 1 }] };
  const deliver = (sequence, events) =>
    listener.message('top', JSON.stringify({ type: 'batch', stream: 'page', sequence, ...pack(events) }));
  log.declare({ type: 'change', provider: log.provider('Cart'), time: 1, paths: [], writes: [{ stack }] });
  deliver(0, log.events);
  expect([await session.sync(5), session.model.apps.size]).toEqual([false, 0]);
});
