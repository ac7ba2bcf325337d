import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type { Page } from 'playwright';
import { builtPath } from '../src/playwright/built-files.ts';
import { launchHeadless } from '../src/playwright/launch.ts';
import { maskRecording } from '../src/trace/mask.ts';
import { readTrace } from '../src/trace/read.ts';
import { screenChanges } from '../src/verify/changes/screen-changes.ts';
import { markdownTable, median } from './statistics.ts';

const ROWS = 625;
const rowOf = (number: number): string =>
  `<tr><td>Order ${number}<td><a href="/orders/${number}">Open</a><td><button>Delete</button><td><input value="1">`;
const PAGE = `<!doctype html><button id="next" onclick="this.textContent++">0</button>
  <table>${Array.from({ length: ROWS }, (_, number) => rowOf(number)).join('')}</table>`;
const STEPS = `export const times = [];
  export default async (page) => {
    for (let step = 0; step < 20; step++) {
      const start = performance.now();
      await page.click('#next');
      times.push(performance.now() - start);
    }
    if (process.argv.includes('record')) console.log(JSON.stringify(times));
  };`;

async function bareTimes(url: string, steps: string): Promise<number[]> {
  const module = (await import(pathToFileURL(steps).href)) as {
    times: number[];
    default(page: Page): Promise<void>;
  };
  const browser = await launchHeadless();
  try {
    const page = await browser.newPage();
    await page.goto(url);
    await module.default(page);
    return module.times;
  } finally {
    await browser.close();
  }
}

/** To mask a screen, and to compare it with another. */
async function judgingMs(trace: string): Promise<number> {
  const recording = await readTrace(trace, createReadStream(trace));
  const start = performance.now();
  const screens = maskRecording(recording).batches.flatMap(({ screen }) => screen ?? []);
  screens
    .slice(1)
    .forEach((screen, index) => screenChanges(screens[index]!, screen, { boxes: true, pixels: true }));
  return (performance.now() - start) / screens.length;
}

/** What reading and comparing screens adds to a click, on a page of 5,000 elements and no framework. */
export async function run(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'provider-lens-bench-'));
  const server = createServer((_, response) => response.setHeader('content-type', 'text/html').end(PAGE));
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const [steps, trace] = [join(folder, 'steps.mjs'), join(folder, 'run.plens')];
    await writeFile(steps, STEPS);
    const bare = median(await bareTimes(url, steps));
    const args = [builtPath('node/cli.js'), 'record', url, '--steps', steps, '--out', trace];
    const recorded = median(
      JSON.parse((await promisify(execFile)(process.execPath, args)).stdout) as number[],
    );
    const cells = [bare, recorded - bare, await judgingMs(trace)].map((ms) => `${ms.toFixed(0)} ms`);
    return markdownTable(['A bare click', 'Reading adds', 'Masking and comparing add'], [cells]);
  } finally {
    server.close();
    await rm(folder, { recursive: true });
  }
}
