import { groupBy, sumOf } from '../group-by.ts';
import type { Model } from '../model/model.ts';
import { isInPackage } from '../model/origins.ts';
import { type Saving, savingOf } from '../model/savings.ts';
import type { Advice, Rule, RuleTraits } from './advice.ts';
import { type Finding, idOfFinding, unfolded } from './finding.ts';
import { keyOfFix, reachOf } from './fix.ts';
import { planOf, type PlanRow } from './plan.ts';
import { isFixable, isFounded } from './promise.ts';
import { type RuleName, rules } from './rules.ts';
import { type UnexplainedWaste, unexplainedWaste, unexplainedWasteOf } from './rules/unexplained-waste.ts';
import { inOrderOfGain } from './solver.ts';
import { findingOfAdvice, findingOfStep } from './word-finding.ts';

export interface Diagnosis {
  /** Warnings first: faults of correctness, then the plan, and then work that is no render. */
  findings: Finding<RuleName>[];
  /** The warnings that save renders, in the order to apply them. */
  plan: PlanRow<RuleName>[];
  /** What the whole plan would spare. */
  saving: Saving;
  unexplained: UnexplainedWaste | undefined;
  /** For every fix that a rule proposed, whether or not it became a finding. */
  reach: Map<string, number>;
}

const isWarning = ({ severity }: Finding): boolean => severity === 'warning';

export function diagnose(model: Model): Diagnosis {
  const findingsFrom = (rule: RuleTraits, all: Advice[] = []): Finding[] =>
    all.filter((advice) => isFounded(advice, model)).map((advice) => findingOfAdvice(rule, advice));
  const allAdvice = new Map(rules.map((rule: Rule) => [rule, rule.advise?.(model) ?? []]));
  const faults = [...allAdvice.values()].flat().filter((it) => it.replaces && isFixable(it.target));
  const proposed = rules.flatMap((rule: Rule) => rule.propose?.(model).map((it) => ({ ...it, rule })) ?? []);
  const replaced = new Set(proposed.filter(({ fix }) => faults.some((it) => it.replaces!(fix))));
  const proposals = proposed.filter((it) => !replaced.has(it));
  const { rows, saving, information, withNotes } = planOf(proposals, model);
  const planned = rows.map(({ finding }) => finding);

  // A rule may advise a fix for the work that it repeats, and also propose it for its renders. That is one finding.
  const inPlan = new Set(planned.flatMap(unfolded).map(idOfFinding));
  const withSaving = (finding: Finding): Finding => {
    const alike = proposals.flatMap((proposal) => {
      const { rule, fix } = proposal;
      const alone =
        rule.name === finding.rule && fix.target === finding.consumers[0]?.definition && savingOf(fix);
      return alone && alone.renders > 0 ? findingOfStep([proposal], alone, finding.severity, model) : [];
    });
    return alike.find((it) => idOfFinding(it) === idOfFinding(finding)) ?? finding;
  };
  const advised = rules
    .flatMap((rule: Rule) =>
      findingsFrom(rule, allAdvice.get(rule)).map((it) => (rule.propose ? withSaving(it) : it)),
    )
    .filter((finding) => !inPlan.has(idOfFinding(finding)));
  const said = new Set(advised.map(idOfFinding));
  const notes = [
    ...information.filter((it) => !said.has(idOfFinding(it))),
    ...advised.filter((it) => !isWarning(it)),
  ];

  const ofFaults = savingOf(...[...replaced].map(({ fix }) => fix)).patterns;
  const unexplained = unexplainedWasteOf(model, new Set([...saving.patterns, ...ofFaults]));
  const withNoFix = unexplained && unexplainedWasteOf(model, new Set([...withNotes.patterns, ...ofFaults]));
  const findings = [
    ...advised.filter((it) => isWarning(it) && it.isFault),
    ...planned,
    ...advised.filter((it) => isWarning(it) && !it.isFault),
    ...findingsFrom(unexplainedWaste, unexplainedWaste.adviseOn(withNoFix)),
    ...notes.filter((it) => !isInPackage(it)),
    ...notes.filter(isInPackage),
  ];
  const fixes = groupBy(
    proposals.map(({ fix }) => fix),
    keyOfFix,
  );
  const reach = new Map([...fixes].map(([key, same]) => [key, sumOf(same, reachOf)]));
  return { findings, plan: rows, saving, unexplained, reach } as Diagnosis;
}

/** The plan that is left if some of its fixes are not going to be made. */
export function withoutFindings(diagnosis: Diagnosis, isLeftOut: (finding: Finding) => boolean): Diagnosis {
  const kept = diagnosis.plan.filter(({ finding }) => !isLeftOut(finding));
  return {
    ...diagnosis,
    findings: diagnosis.findings.filter((it) => !isLeftOut(it)),
    plan: inOrderOfGain(kept).map(([row, adds]) => ({ ...row, adds })),
    saving: savingOf(...kept.flatMap(({ fixes }) => fixes)),
  };
}

export function findingsOf(model: Model): Finding<RuleName>[] {
  return diagnose(model).findings;
}
