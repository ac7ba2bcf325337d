// From all that the rules propose to a plan of warnings, and to information about what that plan leaves.
import type { NonEmpty } from '../group-by.ts';
import type { Model } from '../model/model.ts';
import { Replay, type Saving, savingOf } from '../model/savings.ts';
import type { Finding } from './finding.ts';
import { type Fix, FIX_KINDS } from './fix.ts';
import { folded, type Planned, providerKeyOf } from './fold.ts';
import { isFixable, isWorthAWarning, riskOf } from './promise.ts';
import { inOrderOfGain, Solver, type Step, weightOf } from './solver.ts';
import { THRESHOLDS } from './thresholds.ts';
import { findingOfStep, type RuledProposal } from './word-finding.ts';

export interface PlanRow<Name extends string = string> {
  finding: Finding<Name>;
  fixes: Planned['fixes'];
  /** On top of the rows before it. */
  adds: Saving;
}

export interface Plan {
  rows: PlanRow[];
  /** What all rows spare together. */
  saving: Saving;
  /** Fixes that are unsafe, too small, or in a library's code. */
  information: Finding[];
  /** What the rows and the safe fixes among the information spare together. */
  withNotes: Saving;
}

const AFTER_OTHERS = 'Make the fixes before this one in the plan first, as it saves little without them.';

export function planOf(proposals: RuledProposal[], model: Model): Plan {
  const byFix = new Map(proposals.map((proposal) => [proposal.fix, proposal]));
  const fixes = [...byFix.keys()];
  const alone = new Map(fixes.map((fix) => [fix, savingOf(fix)]));
  const safe = fixes.filter((fix) => isFixable(fix.target) && riskOf([fix], alone.get(fix)!) === null);

  const isNeedless = ({ fixes: [first], adds }: Step): boolean =>
    adds.renders < THRESHOLDS.bulkRenders &&
    adds.renders <= (1 - THRESHOLDS.coveredShare) * alone.get(first)!.renders;
  const isWarning = (step: Step): boolean =>
    isWorthAWarning(step.fixes[0], step.adds) && !isNeedless(step) && riskOf(step.fixes, step.adds) === null;
  const isShown = (step: Step): boolean =>
    step.adds.renders >= FIX_KINDS[step.fixes[0].kind].shownFrom && !isNeedless(step);

  const worded = (step: Step, severity: Finding['severity']): Planned => {
    const byItself = step.fixes.length === 1 ? alone.get(step.fixes[0])! : savingOf(...step.fixes);
    const isIdle = ({ removes, moves }: Fix): boolean =>
      !moves && !byItself.direct.some((it) => removes.has(it));
    const needsOthers =
      step.adds.renders > THRESHOLDS.jointGain * byItself.renders || step.fixes.some(isIdle);
    const members = step.fixes.map((fix) => byFix.get(fix)!) as NonEmpty<RuledProposal>;
    const finding = findingOfStep(members, needsOthers ? step.adds : byItself, severity, model);
    if (needsOthers && finding.edits.length > 0) finding.fix = `${AFTER_OTHERS} ${finding.fix}`;
    return { fixes: step.fixes, finding };
  };

  const solver = new Solver(fixes, safe);
  const warnings = solver.choose(safe, isWarning).map((step) => worded(step, 'warning'));
  const providers = new Set(warnings.map(({ fixes: [first] }) => providerKeyOf(first)));
  const asked = new Set(warnings.flatMap((it) => it.fixes));
  const alternatives = safe
    .filter((fix) => fix.target.type === 'provider' && providers.has(providerKeyOf(fix)) && !asked.has(fix))
    .filter((fix) => isWorthAWarning(fix, alone.get(fix)!))
    .map((fix) => ({ ...worded({ fixes: [fix], adds: alone.get(fix)! }, 'warning'), isAlternative: true }));
  const ordered = inOrderOfGain(folded([...warnings, ...alternatives], model)).filter(
    ([, adds]) => adds.renders > 0,
  );
  const rows = ordered.map(([{ finding, fixes: own }, adds]): PlanRow => {
    finding.sharedRenders = Math.max(0, finding.avoidableRenders! - adds.renders) || undefined;
    return { finding, fixes: own, adds };
  });
  // A fix that cannot be made makes no other needless.
  const canBeMade = new Set(safe);
  const impossible = fixes
    .filter((fix) => !canBeMade.has(fix) && alone.get(fix)!.renders > 0)
    .map((fix): Step => ({ fixes: [fix], adds: new Replay(solver.replay).take(fix).saving }))
    .filter(isShown);
  const notes = [...solver.choose(safe, isShown), ...impossible].sort(
    (a, b) => weightOf(b.adds) - weightOf(a.adds),
  );
  return {
    rows,
    saving: savingOf(...ordered.flatMap(([planned]) => planned.fixes)),
    withNotes: solver.replay.saving,
    information: notes.map((step) => worded(step, 'info').finding),
  };
}
