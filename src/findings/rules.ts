import type { Model } from '../model/model.ts';
import { type Saving, savingOfAll } from '../model/savings.ts';
import { judge, type Judged, type Rule } from './advice.ts';
import { broadContext } from './broad-context.ts';
import { duplicateService } from './duplicate-service.ts';
import { duplicateSubscription } from './duplicate-subscription.ts';
import type { Finding } from './finding.ts';
import { folded, withoutCovered } from './fold.ts';
import { idleChecks } from './idle-checks.ts';
import { leakedSubscription } from './leaked-subscription.ts';
import { listenerGrowth } from './listener-growth.ts';
import { missingProvider } from './missing-provider.ts';
import { needsSelector } from './needs-selector.ts';
import { overScopedProvider } from './over-scoped-provider.ts';
import { parentCascade } from './parent-cascade.ts';
import { shadowedProvider } from './shadowed-provider.ts';
import { adviceOnUnexplained, type UnexplainedWaste, unexplainedWasteOf } from './unexplained-waste.ts';
import { unstableBinding } from './unstable-binding.ts';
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
  unstableBinding,
  idleChecks,
  duplicateSubscription,
  shadowedProvider,
  overScopedProvider,
  unusedProvider,
];

export interface Diagnosis {
  /** Warnings first: faults of correctness, and then the costliest. */
  findings: Finding[];
  /** What all warnings together would spare. */
  saving: Saving;
  unexplained: UnexplainedWaste | undefined;
}

function byRank(a: Judged, b: Judged): number {
  const classOf = ({ finding, advice }: Judged): number =>
    finding.severity === 'warning'
      ? advice.cost === 'fault'
        ? 0
        : 1
      : finding.origin === 'library' || finding.origin === 'framework'
        ? 3
        : 2;
  return (
    classOf(a) - classOf(b) ||
    (b.saving?.ms ?? 0) - (a.saving?.ms ?? 0) ||
    (b.saving?.renders ?? 0) - (a.saving?.renders ?? 0)
  );
}

export function diagnose(model: Model): Diagnosis {
  const judged = rules.flatMap((rule) => rule(model)).flatMap((advice) => judge(advice, model) ?? []);
  // A fix further up spares all that one beneath it does, and more, though the clock may not tell them apart.
  const widestFirst = judged.sort(
    (a, b) =>
      Number(b.finding.severity === 'warning') - Number(a.finding.severity === 'warning') ||
      (b.saving?.renders ?? 0) - (a.saving?.renders ?? 0),
  );
  const ranked = folded(withoutCovered(widestFirst).sort(byRank)).sort(byRank);
  const warnings = ranked.filter(({ finding }) => finding.severity === 'warning');
  const saving = savingOfAll(warnings.flatMap((it) => it.saving ?? []));
  const unexplained = unexplainedWasteOf(model, saving.patterns);
  const remarks = adviceOnUnexplained(unexplained).flatMap((advice) => judge(advice, model) ?? []);
  const findings = [...warnings, ...remarks, ...ranked.slice(warnings.length)].map(({ finding }) => finding);
  return { findings, saving, unexplained };
}

export function findingsOf(model: Model): Finding[] {
  return diagnose(model).findings;
}
