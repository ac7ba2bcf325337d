import { readBuiltScript } from '../src/playwright/built-files.ts';
import { launchHeadless } from '../src/playwright/launch.ts';
import { htmlReport } from '../src/trace/exports/html.ts';
import { largeRecording } from './large-recording.ts';
import { markdownTable, median } from './statistics.ts';

const ROUNDS = 7;
const LIST = `document.querySelector('.pane .list')`;
const typed = (text: string): string =>
  `Object.assign(document.querySelector('.filter'), { value: ${text} }).dispatchEvent(new Event('input'))`;

/** Scripts for the page. `round` counts from 0. */
const ACTIONS = {
  Scroll: `${LIST}.scrollTop = (round + 1) * 150000; ${LIST}.dispatchEvent(new Event('scroll'))`,
  'Select a provider': `${LIST}.querySelectorAll('.name.provider')[round % 2].click()`,
  'Select a consumer': `${LIST}.querySelectorAll('.name.consumers')[round].click()`,
  'Filter to a few rows': typed(`'component' + (401 + round)`),
  'Filter that matches every row': typed(`'field'.slice(0, 1 + (round % 5))`),
};

/** From an input until the frame that shows its result has been drawn. */
function timed(action: string, round: number): string {
  return `(async (round) => {
    const drawn = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    await drawn();
    const start = performance.now();
    ${action};
    await drawn();
    return performance.now() - start;
  })(${round})`;
}

/** How fast the panel answers with 100,000 components and 10,000 providers. */
export async function run(): Promise<string> {
  const recording = largeRecording({
    components: 100_000,
    providers: 10_000,
    commits: 1000,
    rendersPerCommit: 10,
  });
  const body = (await htmlReport(recording, await readBuiltScript('viewer'))).join('');
  const browser = await launchHeadless();
  const rows: string[][] = [];
  try {
    const page = await browser.newPage();
    await page.setContent(body, { timeout: 120_000 });
    await page.waitForSelector('.name.provider', { timeout: 120_000 });
    for (const [name, action] of Object.entries(ACTIONS)) {
      const times: number[] = [];
      for (let round = 0; round < ROUNDS; round++)
        times.push(await page.evaluate<number>(timed(action, round)));
      rows.push([name, ...[median(times), Math.max(...times)].map((ms) => `${ms.toFixed(0)} ms`)]);
    }
  } finally {
    await browser.close();
  }
  return markdownTable(['Action (goal: under 100 ms)', 'Median', 'Slowest'], rows);
}
