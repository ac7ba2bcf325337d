import { readBuiltScript } from '../src/playwright/built-files.ts';
import { launchHeadless } from '../src/playwright/launch.ts';
import { htmlReport } from '../src/trace/exports/html.ts';
import { largeRecording } from './large-recording.ts';
import { markdownTable, median } from './statistics.ts';

const ROUNDS = 7;
const LIST = `document.querySelector('.pane .list')`;
const typed = (text: string): string =>
  `Object.assign(document.querySelector('.filter'), { value: ${text} }).dispatchEvent(new Event('input'))`;

const pressed = (label: string): string => `document.querySelector('[aria-label="${label}"]').click()`;
const nth = (selector: string, index = 'round'): string =>
  `document.querySelectorAll('${selector}')[${index}].click()`;
const setting = (label: string): string =>
  `[...document.querySelectorAll('#settings-menu label')].find((it) => it.textContent.includes('${label}')).click()`;

const COSTLIEST_PROVIDER = nth('[aria-label="Costliest providers"] .cost', '0');

/** Scripts for the page: what is timed, and what comes before it each time. `round` counts from 0. */
const ACTIONS: Record<string, [timed: string, before?: string]> = {
  Scroll: [`${LIST}.scrollTop = (round + 1) * 40000; ${LIST}.dispatchEvent(new Event('scroll'))`],
  'Select a provider, with its flow': [COSTLIEST_PROVIDER, pressed('Back to the overview')],
  'Select a consumer': [
    nth('.details tbody th'),
    `${pressed('Back to the overview')}; await drawn(); ${COSTLIEST_PROVIDER}`,
  ],
  'Show the overview': [pressed('Back to the overview'), nth('.name.provider', '0')],
  'Filter to a few rows': [typed(`'component' + (401 + round)`)],
  'Filter that matches every row': [typed(`'field'.slice(0, 1 + (round % 5))`)],
  'Change what is shown': [setting('libraries'), typed(`''`)],
  'Show the map': [pressed('Map'), pressed('Outline')],
  'Select in the map': [nth('.map-chip')],
  'Open a box of the map': [nth('.map .twisty[aria-expanded=false]')],
  'Light a consumer in the map': [nth('.details tbody th'), nth('.map-chip')],
  'Filter the map': [typed(`'component' + (401 + round)`)],
};

/** From an input until the frame that shows its result has been drawn. */
function timed([action, before = '']: [string, string?], round: number): string {
  return `(async (round) => {
    const drawn = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    ${before};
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
    await page.locator('.name.provider').first().click();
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
