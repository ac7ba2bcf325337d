import { setTimeout as wait } from 'node:timers/promises';
import { markdownTable } from '../statistics.ts';
import type { MeasuredPage, Step } from './measured-page.ts';

const PROFILE_MS = 3000;
const ROWS = 22;

async function profileStep(page: MeasuredPage, step: Step): Promise<string> {
  await page.devtools.send('Profiler.start');
  for (const until = Date.now() + PROFILE_MS; Date.now() < until;) {
    await page.call(
      step === 'mount'
        ? `driver.run('unmount', 1).then(() => driver.run('mount', 1))`
        : `driver.run('update', 10)`,
    );
  }
  await wait(100);
  const { profile } = await page.devtools.send('Profiler.stop');
  const hits = new Map<string, number>();
  for (const { callFrame, hitCount = 0 } of profile.nodes) {
    const { url, functionName, lineNumber } = callFrame;
    if (functionName === '(idle)') continue;
    const isOurs = url.endsWith('provider-lens.js');
    const name =
      isOurs || url === ''
        ? `${functionName || '(anonymous)'}${isOurs ? `:${lineNumber + 1}` : ''}`
        : 'the app and its framework';
    hits.set(name, (hits.get(name) ?? 0) + hitCount);
  }
  const total = [...hits.values()].reduce((sum, count) => sum + count, 0);
  const top = [...hits].sort(([, a], [, b]) => b - a).slice(0, ROWS);
  return markdownTable(
    [`Own time in ${step}`, 'Share'],
    top.map(([name, count]) => [name, `${((100 * count) / total).toFixed(1)}%`]),
  );
}

/** Where one variant's script time goes. */
export async function profile(page: MeasuredPage): Promise<string> {
  await page.call(`driver.paint(false).then(() => driver.run('mount', 1))`);
  await page.devtools.send('Profiler.enable');
  await page.devtools.send('Profiler.setSamplingInterval', { interval: 200 });
  return `${await profileStep(page, 'mount')}\n\n${await profileStep(page, 'update')}`;
}
