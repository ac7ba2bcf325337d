import { knownSumOf, sumOf } from '../group-by.ts';
import { isWasted } from './activity.ts';
import type { CausedRenders } from './records.ts';

export interface RenderCounts {
  renders: number;
  wasted: number;
  /** Undefined where no render was timed. */
  ms?: number;
}

export interface Cost extends RenderCounts {
  wastedMs: number;
}

export function sumCounts(all: RenderCounts[]): RenderCounts {
  return {
    renders: sumOf(all, ({ renders }) => renders),
    wasted: sumOf(all, ({ wasted }) => wasted),
    ms: knownSumOf(all, ({ ms }) => ms),
  };
}

export function addCosts(costs: Cost[]): Cost {
  const { renders, wasted, ms } = sumCounts(costs);
  return { renders, wasted, ms, wastedMs: sumOf(costs, ({ wastedMs }) => wastedMs) };
}

/** For renders that share one verdict. */
export function costOf({ verdict, renders, ms }: Pick<CausedRenders, 'verdict' | 'renders' | 'ms'>): Cost {
  return { renders, ms, wasted: isWasted(verdict) ? renders : 0, wastedMs: (isWasted(verdict) && ms) || 0 };
}

/** The whole cost and its wasted part, in time or in renders. */
export function amountsOf({ renders, wasted, ms = 0, wastedMs }: Cost, isTimed: boolean): [number, number] {
  return isTimed ? [ms, wastedMs] : [renders, wasted];
}
