import { knownSumOf, sumOf } from '../group-by.ts';

export interface Cost {
  renders: number;
  wasted: number;
  /** Undefined where no render was timed. */
  ms: number | undefined;
  wastedMs: number;
}

export function addCosts(costs: Cost[]): Cost {
  return {
    renders: sumOf(costs, ({ renders }) => renders),
    wasted: sumOf(costs, ({ wasted }) => wasted),
    ms: knownSumOf(costs, ({ ms }) => ms),
    wastedMs: sumOf(costs, ({ wastedMs }) => wastedMs),
  };
}

/** The whole cost and its wasted part, in time or in renders. */
export function amountsOf({ renders, wasted, ms = 0, wastedMs }: Cost, isTimed: boolean): [number, number] {
  return isTimed ? [ms, wastedMs] : [renders, wasted];
}
