// The load is all from a page's first script to the first step or interaction.
import type { Model } from './model.ts';

export function beginLoad(model: Model): void {
  model.span.loads++;
  if (model.hasStepped || model.isLoading) return;
  model.isLoading = true;
  if (model.leavesOutLoad) model.countsFrom = Infinity;
}

/** `time` is that of the interaction that ends it, if one does. */
export function endLoad(model: Model, time?: number): void {
  model.hasStepped = true;
  if (!model.isLoading) return;
  model.isLoading = false;
  const { commits, renders, wasted, ms } = model.totals;
  const until = time ?? (model.span.lastCommitAt ?? 0) + 1;
  if (model.leavesOutLoad) model.countsFrom = model.range?.from ?? -Infinity;
  else if (commits > 0) model.load = { commits, renders, wasted, ms, until };
}
