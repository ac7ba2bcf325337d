import { setTimeout as wait } from 'node:timers/promises';
import type { MeasuredPage, Step } from './measured-page.ts';

export type Measure = `${Step} ${'script' | 'painted'}`;

/** Milliseconds for one step: by measure, then by variant, then by round. */
export type Samples = Map<Measure, Map<string, number[]>>;

/** Longer than any tool here puts work off: our batches, React DevTools' bridge, react-scan's outlines. */
const DEFERRED_WORK_MS = 130;
/** A short step is repeated until the bare page has about this much to do. */
const SAMPLE_MS = 40;
const MOST_REPEATS = { script: 200, painted: 6 };
const WARM_UP_ROUNDS = 2;
const LEAST_ROUNDS = 2;

/** Each page takes its turn alone. Its clock is read again once all have had time for their deferred work. */
async function sample(pages: MeasuredPage[], step: Step, times: number): Promise<Map<MeasuredPage, number>> {
  const started = new Map<MeasuredPage, number>();
  for (const page of pages) {
    started.set(page, await page.threadTime());
    await page.call(`driver.run('${step}', ${times})`);
  }
  await wait(DEFERRED_WORK_MS);
  const spent = new Map<MeasuredPage, number>();
  for (const page of pages) spent.set(page, ((await page.threadTime()) - started.get(page)!) / times);
  return spent;
}

/** So that no page always follows the same other, whose deferred work may still be running. */
function shuffled(pages: MeasuredPage[]): MeasuredPage[] {
  return pages
    .map((page) => ({ page, place: Math.random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ page }) => page);
}

/**
 * Adds to `samples`. The first page is the bare one. The first rounds only warm up, and find how often to repeat
 * each step.
 */
export async function measure(
  pages: MeasuredPage[],
  samples: Samples,
  seconds: number,
  paint: boolean,
): Promise<void> {
  const repeats = new Map<Measure, number>();
  const deadline = Date.now() + seconds * 1000;
  for (let round = -WARM_UP_ROUNDS; round < LEAST_ROUNDS || Date.now() < deadline; round++) {
    for (const mode of paint && round >= -1 ? (['script', 'painted'] as const) : (['script'] as const)) {
      await Promise.all(pages.map((page) => page.call(`driver.paint(${mode === 'painted'})`)));
      for (const step of ['mount', 'update'] as const) {
        const key: Measure = `${step} ${mode}`;
        const spent = await sample(shuffled(pages), step, repeats.get(key) ?? (step === 'mount' ? 1 : 2));
        // A step gets faster as it warms up.
        repeats.set(key, Math.min(MOST_REPEATS[mode], Math.ceil(SAMPLE_MS / spent.get(pages[0]!)!)));
        if (round < 0) continue;
        const byVariant = samples.get(key) ?? new Map<string, number[]>();
        for (const [{ variant }, ms] of spent)
          byVariant.set(variant.name, [...(byVariant.get(variant.name) ?? []), ms]);
        samples.set(key, byVariant);
      }
      await Promise.all(pages.map((page) => page.call(`driver.run('unmount', 1)`)));
      await wait(DEFERRED_WORK_MS);
    }
  }
}
