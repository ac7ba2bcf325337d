import type { Model } from '../model/model.ts';
import { broadContext } from './broad-context.ts';
import { duplicateService } from './duplicate-service.ts';
import { duplicateSubscription } from './duplicate-subscription.ts';
import type { Finding, Rule } from './finding.ts';
import { idleChecks } from './idle-checks.ts';
import { leakedSubscription } from './leaked-subscription.ts';
import { listenerGrowth } from './listener-growth.ts';
import { missingProvider } from './missing-provider.ts';
import { needsSelector } from './needs-selector.ts';
import { overScopedProvider } from './over-scoped-provider.ts';
import { parentCascade } from './parent-cascade.ts';
import { shadowedProvider } from './shadowed-provider.ts';
import { unstableSelector } from './unstable-selector.ts';
import { unstableValue } from './unstable-value.ts';
import { unusedProvider } from './unused-provider.ts';

const rules: Rule[] = [
  missingProvider,
  leakedSubscription,
  listenerGrowth,
  duplicateService,
  broadContext,
  needsSelector,
  unstableValue,
  parentCascade,
  unstableSelector,
  idleChecks,
  duplicateSubscription,
  shadowedProvider,
  overScopedProvider,
  unusedProvider,
];

/** A failure or a leak has no count of renders, and outranks any. */
function weightOf({ rule, severity, avoidableRenders }: Finding): number {
  const isUnbounded =
    severity === 'warning' && /^(missing-provider|leaked-subscription|listener-growth)$/.test(rule);
  return isUnbounded ? Number.MAX_SAFE_INTEGER : (avoidableRenders ?? 0);
}

/** Warnings first, and the dearest of them first. */
export function findingsOf(model: Model): Finding[] {
  return rules
    .flatMap((rule) => rule(model))
    .sort(
      (a, b) =>
        Number(b.severity === 'warning') - Number(a.severity === 'warning') || weightOf(b) - weightOf(a),
    );
}
