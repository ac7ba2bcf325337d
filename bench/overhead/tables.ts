import { markdownTable, median, ratioOf } from '../statistics.ts';
import type { Samples } from './rounds.ts';
import type { Variant } from './variants.ts';
import type { Step, Workload } from './workloads.ts';

export interface Result {
  workload: Workload;
  step: Step;
  samples: Samples;
}

const IDLE_GOAL = 1.02;
const KEY =
  'Each figure is the median of the rounds’ ratios to the bare page, ± two standard errors. ✗ misses its goal, and ? misses it by less than that.';

function cellOf({ workload, samples }: Result, { name, level }: Variant): string {
  const [own, bare] = [samples.get(name), samples.get('bare')!];
  if (!own) return '';
  if (own === bare) return `${median(bare).toLocaleString('en', { maximumSignificantDigits: 3 })} ms`;
  const { value, error } = ratioOf(own, bare);
  const goal = level === 'idle' ? IDLE_GOAL : level && workload.goal?.[level];
  const over = Number(value.toFixed(2)) - (goal ?? Infinity);
  return `${value.toFixed(2)} ±${error.toFixed(2)}${over <= 0 ? '' : over <= error ? ' ?' : ' ✗'}`;
}

export function tableOf(results: Result[], variants: Variant[]): string {
  const rows = results.map((result) => [
    result.workload.name,
    result.step,
    Object.values(result.workload.goal ?? {})
      .map((goal) => goal.toFixed(2))
      .join(' / '),
    ...variants.map((variant) => cellOf(result, variant)),
  ]);
  return `${KEY}\n\n${markdownTable(['Workload', 'Step', 'Goal', ...variants.map(({ title }) => title)], rows)}`;
}
