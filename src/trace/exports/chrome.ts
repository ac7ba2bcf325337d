import type { Model } from '../../model/model.ts';
import type { Recording } from '../recording.ts';
import { spansOf } from './chrome-spans.ts';

// Chrome draws named tracks only from user timings of a page's main thread. Perfetto draws threads.
// So each bar is written twice: as a timing of a made-up page, and as a slice in a process of its own.
const PAGE = { pid: 1, tid: 1 };
const THREADS_PID = 2;
const GROUP = 'Provider Lens';
/** Chrome takes a time of zero for a missing one. */
const ZERO = 1000;

function* eventsOf(model: Model, { startedAt, endedAt }: Recording): Generator<object> {
  const url = [...model.documents.values()].find(({ facts }) => facts.top)?.facts.url ?? '';
  const metadata = (name: string, value: string, thread: object): object => ({
    ph: 'M',
    cat: '__metadata',
    ts: 0,
    name,
    ...thread,
    args: { name: value },
  });
  yield metadata('process_name', 'Renderer', PAGE);
  yield metadata('thread_name', 'CrRendererMain', PAGE);
  yield metadata('process_name', GROUP, { pid: THREADS_PID, tid: 0 });
  const frames = [{ frame: 'page', name: '', url, processId: PAGE.pid, isOutermostMainFrame: true }];
  const cat = 'disabled-by-default-devtools.timeline';
  yield {
    ph: 'I',
    s: 't',
    cat,
    name: 'TracingStartedInBrowser',
    ts: ZERO,
    ...PAGE,
    args: { data: { frames } },
  };

  const threads = new Map<string, number>();
  let count = 0;
  let last = Math.round((endedAt - startedAt) * 1000);
  for (const { track, name, start, end, color, properties } of spansOf(model, startedAt)) {
    if (!threads.has(track)) {
      threads.set(track, threads.size + 1);
      yield metadata('thread_name', track, { pid: THREADS_PID, tid: threads.size });
    }
    const detail = JSON.stringify({
      devtools: { dataType: 'track-entry', trackGroup: GROUP, track, color, properties },
    });
    const timing = { cat: 'blink.user_timing', name, ...PAGE, id2: { local: `0x${(++count).toString(16)}` } };
    yield { ...timing, ph: 'b', ts: ZERO + start, args: { detail } };
    yield { ...timing, ph: 'e', ts: ZERO + end, args: {} };
    const thread = { pid: THREADS_PID, tid: threads.get(track) };
    const args = Object.fromEntries(properties);
    yield { ph: 'X', cat: 'provider-lens', name, ...thread, ts: ZERO + start, dur: end - start, args };
    last = Math.max(last, end);
  }
  yield { ph: 'X', cat: 'provider-lens', name: 'Recording', ...PAGE, ts: ZERO, dur: last + 1, args: {} };
}

export function* chromeTrace(model: Model, recording: Recording): Generator<string> {
  let before = '{"displayTimeUnit":"ms","traceEvents":[\n';
  for (const event of eventsOf(model, recording)) {
    yield before + JSON.stringify(event);
    before = ',\n';
  }
  yield '\n]}\n';
}
