import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/input-error.ts';
import { describeCause } from '../../src/model/describe.ts';
import { replay } from '../../src/model/replay.ts';
import { reportOf } from '../../src/report/report.ts';
import { TRACE_VERSION } from '../../src/trace/format.ts';
import { jsonSchemas } from '../../src/trace/json-schemas.ts';
import { MOST_LINE_LENGTH } from '../../src/trace/limits.ts';
import { readTrace, scanTrace } from '../../src/trace/read.ts';
import { writeTrace } from '../../src/trace/write.ts';
import { anyLog, bytesOf, SEEDED } from '../support/event-log.ts';

const sample = readFileSync('test/samples/version-1.plens');
const text = gunzipSync(sample).toString();
const reportFrom = async (...chunks: Uint8Array[]) =>
  reportOf(replay((await readTrace('it.plens', chunks)).batches));

async function resultOrClearError(bytes: Uint8Array) {
  try {
    return await reportFrom(bytes);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^Cannot open it\.plens: it/);
  }
}

describe('any event log', () => {
  test('survives saving and loading, in chunks of any size', () =>
    fc.assert(
      fc.asyncProperty(anyLog, fc.integer({ min: 1, max: 300 }), async ({ log }, size) => {
        const bytes = await bytesOf(writeTrace(log.recording(5)));
        const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
          bytes.subarray(i * size, (i + 1) * size),
        );
        expect(await readTrace('it', chunks)).toEqual({ ...log.recording(5), hasValues: true });
      }),
      SEEDED,
    ));

  test('cut anywhere, opens up to the cut and says so, or gets a clear error', () =>
    fc.assert(
      fc.asyncProperty(anyLog, fc.nat(), fc.boolean(), async ({ log, renders }, seed, isZipped) => {
        const zipped = await bytesOf(writeTrace(log.recording(5)));
        const bytes = isZipped ? zipped : gunzipSync(zipped);
        const report = await resultOrClearError(bytes.subarray(0, seed % bytes.length));
        if (report?.gaps.length === 0) expect(report).toEqual(await reportFrom(bytes));
        else if (report) expect(report.gaps).toMatchObject([{ code: 'cut-off' }]);
        expect(report?.totals.renders ?? 0).toBeLessThanOrEqual(renders);
      }),
      { ...SEEDED, numRuns: 200 },
    ));

  test('with a changed byte, gives a result or a clear error, and zipped never a silently wrong one', () =>
    fc.assert(
      fc.asyncProperty(
        anyLog,
        fc.nat(),
        fc.integer({ min: 1, max: 255 }),
        fc.boolean(),
        async ({ log }, seed, bits, isZipped) => {
          const zipped = await bytesOf(writeTrace(log.recording(5)));
          const bytes = Uint8Array.from(isZipped ? zipped : gunzipSync(zipped));
          bytes[seed % bytes.length] ^= bits;
          const report = await resultOrClearError(bytes);
          if (isZipped && report?.gaps.length === 0) expect(report).toEqual(await reportFrom(zipped));
        },
      ),
      { ...SEEDED, numRuns: 300 },
    ));
});

test('random bytes get a clear error', () =>
  fc.assert(
    fc.asyncProperty(fc.uint8Array({ maxLength: 200 }), fc.boolean(), async (bytes, isZipped) => {
      expect(await resultOrClearError(isZipped ? gzipSync(bytes) : bytes)).toBeUndefined();
    }),
    { ...SEEDED, numRuns: 300 },
  ));

test.each([
  ['unzipped', Buffer.from(text)],
  ['with a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['with CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['with no last newline', Buffer.from(text.trimEnd())],
  ['in UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['in UTF-16 BE with no mark', Buffer.from(text, 'utf16le').swap16()],
  ['in UTF-16, zipped again', gzipSync(Buffer.from(`\ufeff${text}`, 'utf16le'))],
])('a trace %s gives the same report', async (_, bytes) => {
  expect(await reportFrom(bytes)).toEqual(await reportFrom(sample));
});

test.each([
  ['', 'it is empty'],
  ['hello', 'it is not a Provider Lens trace'],
  [text.replaceAll(/[^]/g, '$&\0\0\0'), 'it is binary, or text in UTF-32'],
  ['{\n  "version": 5,\n  "dataForRoots": []\n}', 'it is a React DevTools profile'],
  [`{"buffer":[{"source":"${'x'.repeat(50_000)}"}]}`, 'it is an Angular DevTools profile'],
  ['{"traceEvents":[]}', 'it is a Chrome performance trace'],
  ['{"format":"provider-lens/report","version":1}', 'it is a Provider Lens report'],
  [text.replace('"version":1', '"version":99'), 'it is from a newer Provider Lens (trace version 99'],
  [text.replace('"type":"commit"', '"type":"comet"'), 'it is corrupt at line'],
  [text.replace(/\n.*\n/, '\n'), 'lines before it were added or lost'],
  [text + text, 'it comes after the end line'],
])('bad input %# is refused with its cause', async (content, cause) => {
  await expect(reportFrom(Buffer.from(content))).rejects.toThrow(cause);
});

test('a small file that unpacks past the limit is refused as soon as it does', async () => {
  const bomb = gzipSync(`${text.split('\n')[0]}\n${'\n'.repeat(8 * 2 ** 20)}`);
  await expect(scanTrace('bomb', [bomb], () => {}, 2 ** 20)).rejects.toThrow('over the limit of 1 MB');
});

test('a line that never ends is refused by its number', async () => {
  const header = Buffer.from(`${text.split('\n')[0]}\n`);
  await expect(reportFrom(header, Buffer.alloc(MOST_LINE_LENGTH + 1, 'x'))).rejects.toThrow(
    'line 2: it is too long',
  );
});

test('there is a sample of every version, and each opens whole', async () => {
  const names = Array.from({ length: TRACE_VERSION }, (_, index) => `version-${index + 1}.plens`);
  expect(readdirSync('test/samples')).toEqual(expect.arrayContaining(names));
  const { gaps: newestGaps, totals } = await reportFrom(readFileSync('test/samples/version-2.plens'));
  expect([newestGaps, totals.renders]).toEqual([[], 67]);
  const { apps, consumers, providers, gaps } = await reportFrom(sample);
  expect(gaps).toEqual([]);
  expect(apps.map(({ framework }) => framework)).toEqual(['react', 'angular']);
  expect(consumers.find(({ name }) => name === 'Bar')).toMatchObject({ renders: 4, wasted: 3 });
  expect(providers.find(({ token }) => token === 'FooBarContext').changedPaths).toEqual({ foo: 3 });
});

test('version 1 gets typed causes, unknown writers, and commits that go to actions by time', async () => {
  const { batches } = await readTrace('it', [sample]);
  const events = batches.flatMap((batch) => batch.events);
  const causes = events
    .flatMap(({ renders = [] }) => (Array.isArray(renders) ? renders : []))
    .flatMap((it) => it.causes);
  expect(causes).toContainEqual({ kind: 'listener', event: 'click' });
  expect(events.find(({ type }) => type === 'change').writes).toEqual([
    { unknownReason: expect.stringContaining('before writers') },
  ]);
  const again = await bytesOf(writeTrace(await readTrace('it', [sample])));
  for (const bytes of [sample, again])
    expect((await reportFrom(bytes)).interactions.slice(0, 3)).toMatchObject(
      Array(3).fill({ label: 'Raise foo', commits: 1, byTime: true }),
    );
});

test.each([
  'hot reload',
  'forceUpdate or legacy context',
  'a deferred value, a retry or legacy context',
  'marked for check',
  'a signal outside the component',
  'rows, user changed in place',
  'Cart.total, Cart.items',
])('the cause "%s" of version 1 keeps its words', async (label) => {
  const edited = Buffer.from(text.replaceAll('click listener', label));
  const { commits } = replay((await readTrace('it', [edited])).batches);
  const causes = commits.flatMap(({ groups }) => groups).flatMap((group) => group.causes);
  expect(causes.map(describeCause)).toContain(label);
});

test('the screens of version 1 keep their texts, and tell whether the steps finished', async () => {
  const [done, failed] = ['steps', 'failed'].map((name) =>
    readFileSync(`test/samples/version-1-${name}.plens`),
  );
  const linesIn = (bytes) =>
    gunzipSync(bytes)
      .toString()
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const { batches } = await readTrace('it', [done]);
  const written = linesIn(done).flatMap(({ screen }) => screen?.lines ?? []);
  expect(batches.flatMap(({ screen }) => screen?.elements ?? [])).toEqual(
    written.map(({ element, text }) => ({ name: element, text })),
  );
  expect(written.length).toBeGreaterThan(60);
  expect((await reportFrom(done)).unfinished).toBeNull();
  const again = await bytesOf(writeTrace(await readTrace('it', [failed])));
  for (const bytes of [failed, again])
    expect(await reportFrom(bytes)).toMatchObject({ unfinished: { code: 'steps-failed' }, gaps: [{}] });
});

test('the published schemas are those of the source, and the sample fits', () => {
  const published = (name) => JSON.parse(readFileSync(`docs/schemas/${name}`, 'utf8'));
  for (const [name, schema] of Object.entries(jsonSchemas())) {
    expect(published(name), 'run: npx tsx scripts/schemas.ts').toEqual(schema);
  }
  const fits = new Ajv2020().compile(published('trace.schema.json'));
  expect(
    gunzipSync(readFileSync('test/samples/version-2.plens'))
      .toString()
      .trim()
      .split('\n')
      .filter((line) => !fits(JSON.parse(line))),
  ).toEqual([]);
  expect(fits({ stream: 'a', events: [{ type: 'commit' }] })).toBe(false);
});
