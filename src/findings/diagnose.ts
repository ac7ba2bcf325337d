import type { Model } from '../model/model.ts';
import { isInPackage } from '../model/origins.ts';
import { type Saving, savingOfAll } from '../model/savings.ts';
import { type Advice, judge, type Judged, type RuleTraits } from './advice.ts';
import type { Finding } from './finding.ts';
import { folded, withoutCovered, withoutReplaced } from './fold.ts';
import { type RuleName, rules } from './rules.ts';
import { type UnexplainedWaste, unexplainedWaste, unexplainedWasteOf } from './rules/unexplained-waste.ts';

export interface Diagnosis {
  /** Warnings first: faults of correctness, and then the costliest. */
  findings: Finding<RuleName>[];
  /** What all warnings together would spare. */
  saving: Saving;
  unexplained: UnexplainedWaste | undefined;
}

function classOf({ finding, advice }: Judged): number {
  if (finding.severity === 'warning') return advice.cost === 'fault' ? 0 : 1;
  return isInPackage(finding) ? 3 : 2;
}

function byRank(a: Judged, b: Judged): number {
  return (
    classOf(a) - classOf(b) ||
    (b.saving?.ms ?? 0) - (a.saving?.ms ?? 0) ||
    (b.saving?.renders ?? 0) - (a.saving?.renders ?? 0)
  );
}

export function diagnose(model: Model): Diagnosis {
  const judgeAll = (rule: RuleTraits, all: Advice[]): Judged[] =>
    all.flatMap((advice) => judge(rule, advice, model) ?? []);
  const judged = withoutReplaced(rules.flatMap((rule) => judgeAll(rule, rule.advise(model))));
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
  const remarks = judgeAll(unexplainedWaste, unexplainedWaste.adviseOn(unexplained));
  const findings = [...warnings, ...remarks, ...ranked.slice(warnings.length)].map(
    ({ finding }) => finding as Finding<RuleName>,
  );
  return { findings, saving, unexplained };
}

export function findingsOf(model: Model): Finding<RuleName>[] {
  return diagnose(model).findings;
}
