// Compares the working tree's hook with that of other commits. Two processes that run the same code differ more
// than two rounds do, so the time goes into many processes with short turns.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { startAppServer } from '../../test/apps/server.ts';
import { markdownTable, ratioOf } from '../statistics.ts';
import { launchHookAlone } from './hook-alone.ts';
import { MeasuredPage } from './measured-page.ts';
import { DEFERRED_WORK_MS, shuffled, UPDATES_IN_A_CYCLE } from './rounds.ts';
import type { Variant } from './variants.ts';
import type { Workload } from './workloads.ts';

const SECONDS_IN_ALL = 130;
const TURN_MS = 25;
const WARM_UP_MS = 700;
const TURNS = 12;
const LEAST_PROCESSES = 3;

function unpackCommit(commit: string, parent: string): string {
  const folder = mkdtempSync(join(parent, 'commit-'));
  const input = execFileSync('git', ['archive', commit, 'injected', 'src/protocol'], { maxBuffer: Infinity });
  execFileSync('tar', ['-x', '-C', folder], { input });
  return folder;
}

/** The main thread's time in each page, for the same steps in a new process. */
async function timeOnce(pages: MeasuredPage[], url: string, { steps }: Workload): Promise<number[]> {
  const inAll = <Result>(run: (page: MeasuredPage) => Promise<Result>): Promise<Result[]> =>
    Promise.all(pages.map(run));
  const step = steps.at(-1);
  const cycle = step === 'update' ? UPDATES_IN_A_CYCLE : 1;
  const run = (page: MeasuredPage, cycles: number): Promise<unknown> =>
    page.call(`driver.run('${step}', ${cycles * cycle})`);
  await inAll((page) => page.load(url, false));
  await inAll((page) => page.call(`driver.run('mount', 1)`));
  let cycles = 1;
  for (const until = Date.now() + WARM_UP_MS; Date.now() < until;) {
    const started = performance.now();
    await inAll((page) => run(page, cycles));
    cycles = Math.max(1, Math.round((cycles * TURN_MS) / (performance.now() - started)));
  }
  await wait(DEFERRED_WORK_MS);
  const before = await inAll((page) => page.threadTime());
  const until = Date.now() + 2 * TURNS * TURN_MS * pages.length;
  for (let turn = 0; turn < TURNS && (turn < 2 || Date.now() < until); turn++)
    for (const page of shuffled(pages)) await run(page, cycles);
  await wait(DEFERRED_WORK_MS);
  const after = await inAll((page) => page.threadTime());
  await inAll((page) => page.verify());
  return after.map((ms, index) => ms - before[index]!);
}

async function rowOf(
  pages: MeasuredPage[],
  url: string,
  workload: Workload,
  seconds: number,
): Promise<string[]> {
  console.error(`Measuring ${workload.name}`);
  // The first request for an app builds it.
  await fetch(url);
  const times: number[][] = [];
  const started = Date.now();
  const hasRoom = (): boolean => (Date.now() - started) * (1 + 1 / times.length) < seconds * 1000;
  while (times.length < LEAST_PROCESSES || hasRoom()) times.push(await timeOnce(pages, url, workload));
  const [first, ...others] = pages.map((_, index) => times.map((each) => each[index]!));
  const ratios = others.map((own) => ratioOf(own, first!));
  return [
    workload.name,
    `${times.length}`,
    ...ratios.map((it) => `${it.value.toFixed(2)} ±${it.error.toFixed(2)}`),
  ];
}

/** `commits` may hold `bare`, for a page with no hook. All figures are ratios to the first of them. */
export async function compareWith(
  commits: string[],
  workloads: Workload[],
  level: Variant['level'],
  seconds: number = SECONDS_IN_ALL / workloads.length,
): Promise<string> {
  const scratch = mkdtempSync(join(tmpdir(), 'provider-lens-bench-'));
  const server = await startAppServer();
  const tabs = await launchHookAlone(true);
  try {
    const variants = commits.map((name): Variant => ({
      name,
      title: name,
      ...(name !== 'bare' && { level, root: unpackCommit(name, scratch) }),
    }));
    variants.push({ name: 'tree', title: 'Working tree', level });
    const pages = await Promise.all(variants.map((variant) => MeasuredPage.open(tabs, variant)));
    const rows: string[][] = [];
    for (const workload of workloads)
      rows.push(await rowOf(pages, server.url + workload.path, workload, seconds));
    const key = `Script time at the level ${level}, over that of ${commits[0]}: the median of the processes, ± two standard errors.`;
    const titles = variants.slice(1).map(({ title }) => title);
    return `${key}\n\n${markdownTable(['Workload', 'Processes', ...titles], rows)}`;
  } finally {
    await tabs.close();
    await server.close();
    rmSync(scratch, { recursive: true });
  }
}
