import { childPath, stepKey } from '../../src/protocol/paths.ts';
import type { Store } from './store-library.ts';

const MOST_ENTRIES = 5000;

/** A store of named values, each of which is seen only as a component gets it. A selection's first path names one. */
export function observedEntries(): Store {
  const values = Object.create(null) as Record<string, unknown>;
  const order: string[] = [];
  return {
    state: () => values,
    observe({ paths, result }, report) {
      const name = stepKey(paths![0]!);
      const [isKnown, before] = [name in values, values[name]];
      values[name] = result;
      if (isKnown && !Object.is(before, result)) report.changedAt(childPath('', name), before, result);
      // A family can make any number of them, so the oldest are dropped.
      if (!isKnown && order.push(name) > MOST_ENTRIES) delete values[order.shift()!];
    },
  };
}
