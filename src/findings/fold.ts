import { groupBy, type NonEmpty, sumOf } from '../group-by.ts';
import { hasEstimates, savingOfAll, timeInBrackets } from '../model/savings.ts';
import { listOf, plural } from '../wording.ts';
import type { Judged } from './advice.ts';
import type { Finding } from './finding.ts';

const FOLD_FROM_PLACES = 3;
const NEARLY_ALL = 0.9;

/** Leaves out advice whose renders an earlier warning about something else would spare anyway. Takes the costliest first. */
export function withoutCovered(all: Judged[]): Judged[] {
  const warnings: Judged[] = [];
  return all.filter((judged) => {
    const { saving, finding } = judged;
    if (!saving) return true;
    // Two fixes for one provider are a choice, and the smaller may be the easier.
    const others = warnings.filter(
      (it) => !it.finding.providers.some((provider) => provider === finding.providers[0]),
    );
    const claimedBy = (earlier: Judged[]): number =>
      sumOf(saving.patterns, (pattern) =>
        earlier.some((it) => it.saving!.patterns.has(pattern)) ? pattern.renders : 0,
      );
    if (!judged.advice.standsAlone && claimedBy(others) >= NEARLY_ALL * saving.renders) return false;
    finding.sharedRenders = claimedBy(warnings) || undefined;
    if (finding.severity === 'warning') warnings.push(judged);
    return true;
  });
}

function fold(same: NonEmpty<Judged>): Judged {
  const findings = same.map(({ finding }) => finding);
  const subjects = findings.map(({ subject }) => subject);
  const [first] = same;
  const saving = savingOfAll(same.map((it) => it.saving!));
  return {
    advice: first.advice,
    saving,
    finding: {
      ...first.finding,
      subject: listOf(subjects),
      providers: [...new Set(findings.flatMap(({ providers }) => providers))],
      consumers: [...new Set(findings.flatMap(({ consumers }) => consumers))],
      avoidableRenders: saving.renders,
      avoidableMs: saving.ms,
      isTimeEstimated: hasEstimates(saving) || undefined,
      sharedRenders: undefined,
      message: `The same kind of fix in ${plural(same.length, 'place')} spares ${plural(saving.renders, 'render')}${timeInBrackets(saving)}. The costliest: ${first.finding.message}`,
      fix: `${first.advice.kindOfFix} in each of ${listOf(subjects, Infinity)}. Each place says how.`,
      places: findings.map(({ subject, source, avoidableRenders, avoidableMs, message, fix }) => ({
        subject,
        source,
        avoidableRenders,
        avoidableMs,
        message,
        fix,
      })),
    },
  };
}

/** One kind of fix in many places is one finding with a list. */
export function folded(all: Judged[]): Judged[] {
  const groups = groupBy(all, (judged) => {
    const { advice, finding, saving } = judged;
    return advice.kindOfFix && saving && finding.severity === 'warning'
      ? `${finding.rule} ${advice.kindOfFix}`
      : judged;
  });
  return [...groups.values()].flatMap((same) => (same.length >= FOLD_FROM_PLACES ? fold(same) : same));
}

/** Leaves out the findings that only describe a symptom of another's fault. */
export function withoutReplaced(all: Judged[]): Judged[] {
  const replacing = all.filter(({ advice }) => advice.replaces);
  const isReplaced = ({ rule, providers, consumers }: Finding): boolean =>
    replacing.some(({ advice }) => {
      if (!advice.replaces!.includes(rule)) return false;
      return providers.length > 0
        ? providers.some((provider) => advice.providers.includes(provider))
        : consumers.every((consumer) => advice.consumers.includes(consumer));
    });
  return all.filter(({ finding }) => !isReplaced(finding));
}
