import type { Model } from '../../src/model/model.ts';

const MS_PER_RENDER = 0.01;

/**
 * Calls `read` while the rules see the same time for every timed render. They rank findings by time, and warn of a
 * few checks if those are slow, so one stall of a busy machine would change what a test gets.
 */
export function withSteadyTimes<Result>(model: Model, read: () => Result) {
  const measured = [...model.patterns.values()].flatMap((pattern) =>
    pattern.ms === undefined ? [] : { pattern, ms: pattern.ms },
  );
  for (const { pattern } of measured) pattern.ms = pattern.renders * MS_PER_RENDER;
  try {
    return read();
  } finally {
    for (const { pattern, ms } of measured) pattern.ms = ms;
  }
}
