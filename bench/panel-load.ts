import { setTimeout as wait } from 'node:timers/promises';
import { startAppServer } from '../test/apps/server.ts';
import { MeasuredPage } from './overhead/measured-page.ts';
import { launchWithDevTools } from './overhead/with-devtools.ts';
import { WORKLOADS } from './overhead/workloads.ts';
import { markdownTable } from './statistics.ts';

const SECONDS = 5;
const WARM_UP_MS = 6000;
const SETTLE_MS = 1000;
const REST_MS = 4000;

const stepsPerSecond = (steps: number): string =>
  `clearInterval(window.load); if (${steps}) window.load = setInterval(workload.update, 1000 / ${steps})`;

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
      await page.call(stepsPerSecond(30));
      const hurried = await busyShare(WARM_UP_MS);
      await page.call(stepsPerSecond(10));
      const shown = await busyShare(SETTLE_MS);
      await panel.setShown(false);
      const hidden = await busyShare(SETTLE_MS);
      await panel.setShown(true);
      await page.call(stepsPerSecond(0));
      rows.push([name, hurried, shown, hidden, await busyShare(REST_MS)]);
      await page.verify();
    }
  } finally {
    await tabs.close();
    await server.close();
  }
  return markdownTable(
    ['Workload', '30 steps a second', '10 a second', 'The same, hidden', 'Page still'],
    rows,
  );
}
