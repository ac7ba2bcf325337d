import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { pack } from '../../injected/stream/pack.ts';
import { Panel } from '../../panel/state/panel.ts';
import { EventLog } from '../support/event-log.ts';

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('requestAnimationFrame', (draw) => setTimeout(() => draw()));
});
afterEach(() => vi.useRealTimers());

/** A panel that has drawn a page with one render. */
function watchingPanel() {
  let listener;
  const say = (message) => listener.message('top', JSON.stringify({ stream: 'page', ...message }));
  const connection = {
    listen: (it) => (listener = it),
    send: ({ type, request }) => type === 'sync' && say({ type: 'synced', request }),
    loadText: async () => null,
  };
  const panel = new Panel({ connection, watchTheme() {}, viewerScript: async () => '' });
  const log = new EventLog();
  log.commit(['needed', [], [log.consumer('Row')]]);
  say({ type: 'batch', sequence: 0, ...pack(log.events) });
  vi.runAllTimers();
  expect(panel.model.totals.renders).toBe(1);
  return panel;
}

test.each([
  ['Clear', (panel) => panel.session.clear(), ['App']],
  ['Record', (panel) => panel.recordings.start(), ['App']],
  ['Reload and record', (panel) => panel.recordings.start(true), []],
])('%s shows at once, without waiting for the next redraw', async (_, press, apps) => {
  const panel = watchingPanel();
  await press(panel);
  expect(panel.model.totals.renders).toBe(0);
  expect(panel.tree.whole.value.roots.map(({ name }) => name)).toEqual(apps);
});
