import { markdownTable } from '../statistics.ts';
import { SCRIPT_URL, scriptAt } from './hook-alone.ts';
import type { MeasuredPage } from './measured-page.ts';
import type { Step, Workload } from './workloads.ts';

const PROFILE_MS = 3000;
const ROWS = 25;
const APP = 'the app and its framework';

/** The source file of each line of a bundle that is not minified, from the comments between its parts. */
function filesByLine(bundle: string): string[] {
  let file = 'the stand-in bridge';
  return bundle.split('\n').map((line) => (file = /^\/\/ \w+\/(\S+\.ts)$/.exec(line)?.[1] ?? file));
}

async function profileStep(page: MeasuredPage, step: Step): Promise<string> {
  const runFor = async (ms: number): Promise<void> => {
    for (const until = Date.now() + ms; Date.now() < until;)
      await (step === 'load' ? page.reload() : page.call(`driver.run('${step}', 6)`));
  };
  await runFor(PROFILE_MS / 3);
  await page.devtools.send('Profiler.start');
  await runFor(PROFILE_MS);
  const { nodes } = (await page.devtools.send('Profiler.stop')).profile;
  const files = filesByLine(await scriptAt(page.variant.level ?? 'idle', false));
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const hits = new Map<string, number>();
  let ours = 0;
  // A built-in's time is its caller's.
  const count = (
    { callFrame, hitCount = 0, children = [] }: (typeof nodes)[number],
    caller?: string,
  ): void => {
    const { url, functionName, lineNumber } = callFrame;
    const own = url.endsWith(SCRIPT_URL) ? `${files[lineNumber]} ${functionName}` : url ? APP : caller;
    const name = own ?? functionName;
    if (name !== '(idle)') hits.set(name, (hits.get(name) ?? 0) + hitCount);
    if (own !== undefined && own !== APP) ours += hitCount;
    for (const child of children) count(byId.get(child)!, own);
  };
  count(nodes[0]!);
  const total = [...hits.values()].reduce((sum, each) => sum + each, 0);
  const top = [...hits].sort(([, a], [, b]) => b - a).slice(0, ROWS);
  return markdownTable(
    [`Own time in ${step}`, 'Share'],
    [['all of Provider Lens', ours] as const, ...top].map(([name, each]) => [
      name,
      `${((100 * each) / total).toFixed(1)}%`,
    ]),
  );
}

/** Where one variant's script time goes. */
export async function profile(page: MeasuredPage, url: string, { name, steps }: Workload): Promise<string> {
  await page.load(url, false);
  if (!steps.includes('load')) await page.call(`driver.run('mount', 1)`);
  await page.devtools.send('Profiler.enable');
  await page.devtools.send('Profiler.setSamplingInterval', { interval: 200 });
  const parts = [name];
  for (const step of steps) parts.push(await profileStep(page, step));
  return parts.join('\n\n');
}
