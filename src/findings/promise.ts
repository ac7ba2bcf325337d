// A warning is a promise, so advice is one only if it passes these tests. That a fix is new is left to the rules:
// each words its fix from what the code lacks.
import { sumOf } from '../group-by.ts';
import type { Model } from '../model/model.ts';
import { mayBeAppsOwn } from '../model/origins.ts';
import type { Saving } from '../model/savings.ts';
import { hasUnseenStretch, wasAttachedLate } from '../model/unseen.ts';
import { listOf } from '../wording.ts';
import type { Advice } from './advice.ts';
import { type Fix, FIX_KINDS } from './fix.ts';
import { rendersIn } from './render-cost.ts';
import { frozenBy } from './solver.ts';
import { THRESHOLDS } from './thresholds.ts';

/** Code of unknown origin may be a library's, so there only a measured cost is worth the reader's time. */
export function isFixable({ facts }: Advice['target']): boolean {
  return facts.origin === undefined || (facts.origin === 'app' && !facts.wrapper);
}

/** Why the fixes are not safe, or null. */
export function riskOf(fixes: Fix[], saving: Saving): string | null {
  const named = fixes.find(({ risk }) => risk !== null)?.risk;
  if (named) return named;
  const names = listOf(frozenBy(fixes, saving).map(({ definition }) => definition.facts.name));
  return names
    ? `${names} showed something new in some of those renders, from a value that is changed in place or kept outside the framework, and would freeze.`
    : null;
}

export function isWorthAWarning({ kind }: Fix, saving: Saving): boolean {
  const { own, all } = FIX_KINDS[kind].warnsFrom;
  const ownRenders = sumOf(saving.patterns, (it) => (mayBeAppsOwn(it.definition) ? it.renders : 0));
  return (
    rendersIn(saving.direct) >= THRESHOLDS.directRenders &&
    (Math.min(ownRenders, saving.renders) >= own || saving.renders >= all)
  );
}

export function isFounded({ restsOnAbsence, cost }: Advice, model: Model): boolean {
  if (!restsOnAbsence) return true;
  // A leak is seen from its subscription on, so what happened before the panel opened, or outside a range, cannot excuse it.
  return !hasUnseenStretch(model) && (cost === 'fault' || !(wasAttachedLate(model) || model.range));
}
