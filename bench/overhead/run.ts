import { withBrowser } from '../browser.ts';
import { MeasuredPage } from './measured-page.ts';
import { profile } from './profile.ts';
import { measure, type Samples } from './rounds.ts';
import { type Results, tablesOf } from './tables.ts';
import { appliesTo, loadVariants } from './variants.ts';
import type { Workload } from './workloads.ts';

export interface Options {
  /** The bare page always runs. */
  variants: string[] | undefined;
  seconds: number;
  processes: number;
  paint: boolean;
  /** The variant to profile, in place of measuring. */
  profile: string | undefined;
}

export async function runOverhead(workloads: Workload[], options: Options): Promise<string> {
  const all = await loadVariants(options.profile === undefined);
  const wanted = options.profile ? [options.profile] : options.variants && ['bare', ...options.variants];
  const unknown = wanted?.find((name) => !all.some((variant) => variant.name === name));
  if (unknown)
    throw new Error(`No variant is called ${unknown}. There are: ${all.map(({ name }) => name).join(', ')}`);
  const variants = all.filter(
    (it) => (wanted?.includes(it.name) ?? true) && workloads.some((workload) => appliesTo(it, workload)),
  );
  const results: Results = new Map();
  const profiles: string[] = [];

  await withBrowser(async (browser, origin) => {
    for (const workload of workloads) {
      console.error(`Measuring ${workload.name}`);
      const chosen = variants.filter((variant) => appliesTo(variant, workload));
      const samples: Samples = new Map();
      results.set(workload, samples);
      // Two processes compile and lay out the same code differently, so each variant gets several.
      for (let left = options.profile ? 1 : options.processes; left > 0; left--) {
        const pages = await Promise.all(
          chosen.map((variant) => MeasuredPage.open(browser, origin + workload.path, variant)),
        );
        if (options.profile)
          for (const page of pages) profiles.push(`${workload.name}\n\n${await profile(page)}`);
        else
          await measure(
            pages,
            samples,
            options.seconds / options.processes,
            options.paint && !workload.tenTimes,
          );
        for (const page of pages) await page.verify();
        await Promise.all(pages.map(({ page }) => page.close()));
      }
    }
  });
  return options.profile ? profiles.join('\n\n') : tablesOf(results, variants);
}
