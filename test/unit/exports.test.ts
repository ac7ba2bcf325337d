import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { jsonLines } from '../../src/cli/terminal.ts';
import { replay } from '../../src/model/replay.ts';
import { asMarkdown, asText } from '../../src/report/outline.ts';
import { reportOf } from '../../src/report/report.ts';
import { summaryOf } from '../../src/report/summary.ts';
import { exportFormats } from '../../src/trace/exports/formats.ts';
import { readTrace } from '../../src/trace/read.ts';
import { EventLog } from '../support/event-log.ts';

const sample = await readTrace('sample', [readFileSync('test/samples/version-1.plens')]);
const report = reportOf(replay(sample.batches));
const exported = (format, recording = sample) =>
  [...exportFormats[format].write(replay(recording.batches), recording)].join('');

const tally = (names: string[]) =>
  names.reduce((counts, name) => ({ ...counts, [name]: (counts[name] ?? 0) + 1 }), {});
const namesInReport = (count) => tally(report.consumers.flatMap((row) => Array(row[count]).fill(row.name)));

function untimed(name = 'Row') {
  const log = new EventLog();
  const parent = log.consumer(name);
  log.commit(['mount', [], [parent, log.consumer('Cell', parent)]]);
  return log.recording();
}

async function chromeTracks(recording) {
  await import('@paulirish/trace_engine/analyze-trace.mjs');
  const { TraceModel } = await import('@paulirish/trace_engine');
  const parser = TraceModel.Model.createWithAllHandlers();
  await parser.parse(JSON.parse(exported('chrome', recording)).traceEvents);
  const [group] = parser.parsedTrace().data.ExtensionTraceData.extensionTrackData;
  expect(group.name).toBe('Provider Lens');
  return group.entriesByTrack;
}

test("Chrome's own parser finds the report's renders, commits and changes on named tracks", async () => {
  const tracks = await chromeTracks(sample);
  expect(tally(tracks.Renders.map(({ name }) => name))).toEqual(namesInReport('renders'));
  const wasted = tracks.Renders.filter(({ devtoolsObj }) => devtoolsObj.color === 'error');
  expect(tally(wasted.map(({ name }) => name))).toEqual(namesInReport('wasted'));
  expect(tracks.Commits).toHaveLength(report.totals.commits);
  expect(tracks.Providers.filter(({ name }) => name === 'FooBarContext: foo')).toHaveLength(3);
});

test('renders with no times still show in Chrome, and say that they were not measured', async () => {
  const { Renders } = await chromeTracks(untimed());
  expect(Renders.map(({ name }) => name)).toEqual(['Row', 'Cell']);
  expect(Renders[0].devtoolsObj.properties).toContainEqual(['Own time', 'not measured in this build']);
});

test('the slices for Perfetto nest on each thread', () => {
  const slices = JSON.parse(exported('chrome')).traceEvents.filter(({ ph, pid }) => ph === 'X' && pid === 2);
  expect(slices.length).toBeGreaterThan(report.totals.renders);
  const crosses = (a, b) =>
    a.tid === b.tid && a.ts < b.ts && b.ts < a.ts + a.dur && a.ts + a.dur < b.ts + b.dur;
  expect(slices.filter((a) => slices.some((b) => crosses(a, b)))).toEqual([]);
});

test("speedscope's schema accepts the profile, and its frames add up to the report", () => {
  const schema = JSON.parse(
    readFileSync('node_modules/speedscope/dist/release/file-format-schema.json', 'utf8'),
  );
  const fits = new Ajv({ strict: false }).compile(schema);
  const file = JSON.parse(exported('speedscope'));
  expect(fits(file), JSON.stringify(fits.errors)).toBe(true);
  const [byTime, byCount] = file.profiles;
  expect(byTime.endValue).toBeCloseTo(report.totals.ms, 2);
  const opened = byCount.events
    .filter(({ type }) => type === 'O')
    .map(({ frame }) => file.shared.frames[frame].name);
  expect(tally(opened.map((name) => name.replace(' (wasted)', '')))).toEqual(namesInReport('renders'));
  const stack = [];
  for (const { type, frame } of byCount.events) {
    if (type === 'O') stack.push(frame);
    else expect(stack.pop()).toBe(frame);
  }
  expect(JSON.parse(exported('speedscope', untimed())).profiles.map(({ name }) => name)).toEqual([
    'Render count',
  ]);
});

test('the CSV has a row for each render, and no time where none was measured', () => {
  const rowsOf = (recording) =>
    Papa.parse(exported('csv', recording), { header: true, skipEmptyLines: true }).data;
  expect(tally(rowsOf(sample).map(({ component }) => component))).toEqual(namesInReport('renders'));
  expect(rowsOf(untimed('=HYPERLINK("x"),\n1'))[0]).toMatchObject({
    component: `'=HYPERLINK("x"),\n1`,
    own_ms: '',
  });
});

test('the CSV begins with the byte order mark that tells Excel it is UTF-8', () => {
  expect(Buffer.from(exported('csv', untimed('Café'))).toString('latin1')).toMatch(
    /^\xef\xbb\xbfcommit,.*Caf\xc3\xa9/s,
  );
});

test('a hostile name stays text in the terminal, in JSON and in Markdown', () => {
  const name = '\u001b[2J\u009b|<img src=x>\n[a](http://b) @team';
  const model = replay(untimed(name).batches);
  const json = [...jsonLines(reportOf(model))].join('');
  expect(JSON.parse(json).consumers[0].name).toBe(name);
  for (const text of [json, asText(summaryOf(model))])
    expect(text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  expect(asMarkdown(summaryOf(model))).toContain(
    '\\|\\<img src=x\\> \\[a\\](http:\u2060//b) @\u2060team | 1 | 1 | 0 | unknown |',
  );
});
