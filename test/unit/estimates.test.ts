import { expect, test } from 'vitest';
import { explanationSummary } from '../../src/explain/explanation-summary.ts';
import { explain } from '../../src/explain/explanation.ts';
import { replay } from '../../src/model/replay.ts';
import { asText } from '../../src/report/outline.ts';
import { reportOf } from '../../src/report/report.ts';
import { summaryOf } from '../../src/report/summary.ts';
import { csvTable } from '../../src/trace/exports/csv.ts';
import { readTrace } from '../../src/trace/read.ts';
import { writeTrace } from '../../src/trace/write.ts';
import { bytesOf, EventLog } from '../support/event-log.ts';

/** Two rows are checked 30 times for 1 ms each, in a trace that was saved and opened. */
async function outputsOf(isSecondEstimated: boolean) {
  const log = new EventLog({ framework: 'angular' });
  const root = log.consumer('App', null, { origin: 'app' });
  const [first, second] = [0, 1].map(() => log.consumer('Row', root, { origin: 'app' }));
  for (let pass = 0; pass < 30; pass++) {
    log.commit(['unread', [{ kind: 'parent' }], [first], 1], ['unread', [{ kind: 'parent' }], [second], 1]);
    if (isSecondEstimated) log.events.at(-1).renders[1].estimated = true;
  }
  const recording = await readTrace('it', [await bytesOf(writeTrace(log.recording()))]);
  const model = replay(recording.batches);
  return {
    report: reportOf(model),
    text: asText(summaryOf(model)) + asText(explanationSummary(explain(model, 'Row'))),
    csv: [...csvTable(model, recording)].slice(1, 3).map((line) => line.trim().at(-1)),
  };
}

test('each output says which times are estimates', async () => {
  const { report, text, csv } = await outputsOf(true);
  expect(report.totals).toMatchObject({ renders: 60, ms: 60, estimatedMs: 30 });
  expect(report.consumers.map(({ estimatedMs }) => estimatedMs)).toEqual([undefined, undefined, 30]);
  expect(report.findings).toMatchObject([{ rule: 'idle-checks', avoidableMs: 60, isTimeEstimated: true }]);
  const words = text.replace(/\s+/g, ' ');
  expect(words).toContain('60.0 ms, of which 30.0 ms is estimated from samples');
  expect(words).toContain('60 checks (about 60.0 ms)');
  expect(words).toContain('60 renders (about 60.0 ms)');
  expect(csv).toEqual(['0', '1']);
});

test('with every time measured, none speaks of estimates', async () => {
  const { report, text, csv } = await outputsOf(false);
  expect(JSON.stringify(report) + text).not.toMatch(/estimate|about \d/i);
  expect(csv).toEqual(['0', '0']);
});
