import { geometricMean, markdownTable, median, type Ratio, ratioOf } from '../statistics.ts';
import type { Measure, Samples } from './rounds.ts';
import type { Variant } from './variants.ts';
import type { Workload } from './workloads.ts';

export type Results = Map<Workload, Samples>;

const DEVELOPMENT_GOALS: Record<string, number> = { live: 1.15, recording: 1.3 };
const STEPS = ['mount', 'update'] as const;
const IDLE_GOAL = 1.02;
const LIKE_MODE: Record<string, string> = { live: 'devtools', recording: 'profiling' };

const TITLES = {
  painted: 'All time on the main thread, with style, layout and paint',
  script: 'Script alone, on a page that is not displayed',
};

function ratioIn(
  samples: Samples | undefined,
  measure: Measure,
  variant: string | undefined,
): Ratio | undefined {
  const byVariant = samples?.get(measure);
  const own = byVariant?.get(variant ?? '');
  return own && ratioOf(own, byVariant!.get('bare')!);
}

function goalOf(results: Results, workload: Workload, measure: Measure, variant: string): number | undefined {
  if (variant === 'idle') return IDLE_GOAL;
  if (workload.tenTimes) {
    const small = ratioIn(
      [...results].find(([{ name }]) => name === workload.tenTimes)?.[1],
      measure,
      variant,
    );
    return small && Math.max(1, small.value) + small.spread;
  }
  if (workload.build === 'development') return DEVELOPMENT_GOALS[variant];
  const peer = ratioIn(results.get(workload), measure, LIKE_MODE[variant]);
  return peer && 1 + (peer.value - 1) / 2;
}

function cellOf(results: Results, workload: Workload, measure: Measure, variant: string): string {
  const samples = results.get(workload)!;
  if (variant === 'bare')
    return `${median(samples.get(measure)!.get('bare')!).toLocaleString('en', { maximumSignificantDigits: 3 })} ms`;
  const ratio = ratioIn(samples, measure, variant);
  if (!ratio) return '';
  const over = ratio.value - (goalOf(results, workload, measure, variant) ?? Infinity);
  return `${ratio.value.toFixed(2)} ±${ratio.spread.toFixed(2)}${over <= 0 ? '' : over <= ratio.spread ? ' ?' : ' ✗'}`;
}

/** One cell is too noisy to show a few percent, which the mean of a group of them can. */
function meanRows(results: Results, mode: keyof typeof TITLES, variants: Variant[]): string[][] {
  const groups = new Map<string, Samples[]>();
  for (const [{ framework, build, tenTimes }, samples] of results) {
    const name = `${framework}, ${build}`;
    if (!tenTimes && samples.has(`mount ${mode}`)) groups.set(name, [...(groups.get(name) ?? []), samples]);
  }
  return [...groups].map(([name, group]) => [
    `**${name}**`,
    'mean',
    ...variants.map((variant) => {
      const ratios = group.flatMap((samples) =>
        STEPS.flatMap((step) => ratioIn(samples, `${step} ${mode}`, variant.name)?.value ?? []),
      );
      return variant.name === 'bare' || ratios.length === 0 ? '' : `**${geometricMean(ratios).toFixed(2)}**`;
    }),
  ]);
}

export function tablesOf(results: Results, variants: Variant[]): string {
  const tables = (['painted', 'script'] as const).flatMap((mode) => {
    const rows = [...results].flatMap(([workload, samples]) =>
      STEPS.filter((step) => samples.has(`${step} ${mode}`)).map((step) => [
        workload.name,
        step,
        ...variants.map(({ name }) => cellOf(results, workload, `${step} ${mode}`, name)),
      ]),
    );
    rows.push(...meanRows(results, mode, variants));
    return rows.length > 0
      ? `${TITLES[mode]}:\n\n${markdownTable(['Workload', 'Step', ...variants.map(({ title }) => title)], rows)}`
      : [];
  });
  const key =
    'Ratios of medians to the bare page, ± half the interquartile range. ✗ misses its goal, and ? misses it by less than the spread. Means are geometric.';
  return [key, ...tables].join('\n\n');
}
