import { startAppServer } from '../../test/apps/server.ts';
import { launchHookAlone } from './hook-alone.ts';
import { MeasuredPage } from './measured-page.ts';
import { profile } from './profile.ts';
import { measure } from './rounds.ts';
import { type Result, tableOf } from './tables.ts';
import { appliesTo, loadVariants, type Variant } from './variants.ts';
import { launchWithDevTools } from './with-devtools.ts';
import type { Workload } from './workloads.ts';

export interface Options {
  /** The bare page always runs. */
  variants: string[] | undefined;
  seconds: number | undefined;
  processes: number;
  paint: boolean;
  isHookAlone: boolean;
  /** The variant to profile, in place of measuring. */
  profile: string | undefined;
}

async function chooseVariants(workloads: Workload[], options: Options): Promise<Variant[]> {
  const all = await loadVariants();
  const wanted = options.profile ? [options.profile] : options.variants && ['bare', ...options.variants];
  const unknown = wanted?.find((name) => !all.some((variant) => variant.name === name));
  if (unknown)
    throw new Error(`No variant is called ${unknown}. There are: ${all.map(({ name }) => name).join(', ')}`);
  return all.filter(
    (it) => (wanted?.includes(it.name) ?? !it.isOptional) && workloads.some((each) => appliesTo(it, each)),
  );
}

async function measureWorkload(
  pages: MeasuredPage[],
  url: string,
  workload: Workload,
  { seconds = workload.seconds, processes, paint }: Options,
): Promise<Result[]> {
  const results = workload.steps.map((step): Result => ({ workload, step, samples: new Map() }));
  // Two processes compile and lay out the same code differently, so each variant gets several.
  for (let left = processes; left > 0; left--) {
    await Promise.all(pages.map((page) => page.load(url, paint && !workload.isHidden)));
    for (const { step, samples } of results)
      await measure(pages, step, samples, seconds / processes / results.length);
    for (const page of pages) await page.verify();
  }
  return results;
}

export async function runOverhead(workloads: Workload[], options: Options): Promise<string> {
  const variants = await chooseVariants(workloads, options);
  const server = await startAppServer();
  const isAlone = options.isHookAlone || options.profile !== undefined;
  const tabs = await (isAlone ? launchHookAlone(options.profile === undefined) : launchWithDevTools());
  const [all, results, profiles]: [MeasuredPage[], Result[], string[]] = [[], [], []];
  try {
    for (const variant of variants) all.push(await MeasuredPage.open(tabs, variant));
    for (const workload of workloads) {
      console.error(`Measuring ${workload.name}`);
      const url = server.url + workload.path;
      // The first request for an app builds it.
      await fetch(url);
      const pages = all.filter(({ variant }) => appliesTo(variant, workload));
      if (options.profile) for (const page of pages) profiles.push(await profile(page, url, workload));
      else results.push(...(await measureWorkload(pages, url, workload, options)));
    }
  } finally {
    await tabs.close();
    await server.close();
  }
  return options.profile ? profiles.join('\n\n') : tableOf(results, variants);
}
