import { cpus } from 'node:os';
import { setTimeout as wait } from 'node:timers/promises';
import { sumOf } from '../../src/group-by.ts';
import type { MeasuredPage } from './measured-page.ts';
import type { Step } from './workloads.ts';

/** Milliseconds for one step: by variant, then by round. */
export type Samples = Map<string, number[]>;

/** Longer than any tool here puts work off: our batches, React DevTools' bridge, react-scan's outlines. */
export const DEFERRED_WORK_MS = 130;
/** A workload's updates repeat after this many at the latest, so each sample has the same ones. */
export const UPDATES_IN_A_CYCLE = 6;
/** A step is repeated until the bare page takes about this long. */
const SAMPLE_MS = 150;
const WARM_UP_MS = 1000;
const LEAST_ROUNDS = 2;
const LOOK_MS = 40;
const MOST_LOOKS = 200;

const busyMs = (): number => sumOf(cpus(), ({ times }) => times.user + times.sys);

/** A panel may still be at work, and must not slow the next page. */
async function untilQuiet(): Promise<void> {
  for (let looks = 0, before = -Infinity; looks < MOST_LOOKS && busyMs() - before > LOOK_MS / 2; looks++) {
    before = busyMs();
    await wait(LOOK_MS);
  }
}

async function sample(page: MeasuredPage, step: Step, times: number): Promise<number> {
  await untilQuiet();
  if (step === 'load') return page.reload();
  const started = await page.threadTime();
  await page.call(`driver.run('${step}', ${times})`);
  await wait(DEFERRED_WORK_MS);
  return ((await page.threadTime()) - started) / times;
}

/** Runs the step on every page as often as on the bare one, which is the first. Returns how often a sample repeats it. */
async function warmUp([bare, ...others]: MeasuredPage[], step: Step): Promise<number> {
  if (step === 'load') return 1;
  const cycle = step === 'update' ? UPDATES_IN_A_CYCLE : 1;
  const run = (page: MeasuredPage, times: number): Promise<unknown> =>
    page.call(`driver.run('${step}', ${times}, window.peer?.warmUp)`);
  for (const page of [bare!, ...others]) await page.call(`driver.run('mount', 1)`);
  let [times, cycleMs] = [0, 0];
  for (const until = Date.now() + WARM_UP_MS; Date.now() < until; times += cycle) {
    const started = performance.now();
    await run(bare!, cycle);
    cycleMs = performance.now() - started;
  }
  await Promise.all(others.map((page) => run(page, times)));
  return cycle * Math.max(1, Math.round(SAMPLE_MS / cycleMs));
}

/** So that no page always follows the same other. */
export function shuffled(pages: MeasuredPage[]): MeasuredPage[] {
  return pages
    .map((page) => ({ page, place: Math.random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ page }) => page);
}

/** Adds to `samples`. The pages take turns, and each has the machine to itself. */
export async function measure(
  pages: MeasuredPage[],
  step: Step,
  samples: Samples,
  seconds: number,
): Promise<void> {
  const times = await warmUp(pages, step);
  const deadline = Date.now() + seconds * 1000;
  for (let round = 0; round < LEAST_ROUNDS || Date.now() < deadline; round++) {
    for (const page of shuffled(pages)) {
      const { name } = page.variant;
      samples.set(name, [...(samples.get(name) ?? []), await sample(page, step, times)]);
    }
  }
}
