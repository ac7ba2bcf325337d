import { setTimeout as wait } from 'node:timers/promises';
import { startAppServer } from '../test/apps/server.ts';
import { MeasuredPage } from './overhead/measured-page.ts';
import { launchWithDevTools } from './overhead/with-devtools.ts';
import { WORKLOADS } from './overhead/workloads.ts';
import { markdownTable } from './statistics.ts';

const SECONDS = 5;
const STEPS_PER_SECOND = 30;
const WARM_UP_MS = 4000;
const SETTLE_MS = 2000;
const START = `void (window.load = setInterval(workload.update, ${1000 / STEPS_PER_SECOND}))`;
const STOP = 'clearInterval(load)';

/** The share of a core that the extension's process takes: the panel with its paint, and the background. */
export async function run(): Promise<string> {
  const server = await startAppServer();
  const tabs = await launchWithDevTools();
  const rows: string[][] = [];
  try {
    const page = await MeasuredPage.open(tabs, { name: 'live', title: 'Live', level: 'live' });
    const panel = page.tab.panel!;
    const busyShare = async (afterMs: number): Promise<string> => {
      await wait(afterMs);
      const before = await panel.processTime();
      await wait(SECONDS * 1000);
      return `${(((await panel.processTime()) - before) / (SECONDS * 10)).toFixed(1)}%`;
    };
    for (const { name, path, goal, steps, isHidden } of WORKLOADS) {
      if (goal === undefined || !steps.includes('update')) continue;
      await page.load(server.url + path, !isHidden);
      await page.call(`driver.run('mount', 1)`);
      await page.call(START);
      const shown = await busyShare(WARM_UP_MS);
      await panel.setShown(false);
      const hidden = await busyShare(SETTLE_MS / 4);
      await panel.setShown(true);
      await page.call(STOP);
      rows.push([name, shown, hidden, await busyShare(SETTLE_MS)]);
      await page.verify();
    }
  } finally {
    await tabs.close();
    await server.close();
  }
  return markdownTable([`Up to ${STEPS_PER_SECOND} steps a second`, 'In view (goal: 10%)', 'Hidden', 'Page still'], rows);
}
