import { expect, test } from 'vitest';
import { stashRecording } from '../../panel/state/crash-recovery.ts';
import { Notices } from '../../panel/state/notices.ts';
import { replay } from '../../src/model/replay.ts';
import { reportOf } from '../../src/report/report.ts';
import { readTrace } from '../../src/trace/read.ts';
import { bytesOf, EventLog } from '../support/event-log.ts';

test.each([true, false])(
  'what is stashed in a crash says that it did not finish, with values %s',
  async (values) => {
    const log = new EventLog();
    log.change(log.provider('User'), { name: '"Ada"' });
    let bytes;
    const stash: any = { put: async (trace) => (bytes = await bytesOf(trace)) };
    await stashRecording({ recordingSoFar: () => log.recording() } as any, stash, new Notices(), { values });
    const { batches } = await readTrace('stash', [bytes]);
    expect(JSON.stringify(batches).includes('Ada')).toBe(values);
    expect(reportOf(replay(batches)).unfinished).toMatchObject({ code: 'browser-died' });
  },
);
