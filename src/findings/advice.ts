// A warning is a promise. Every rule's advice comes through here, and is a warning only if it passes every test.
// One of them, that a fix is new, is left to the rules: each words its fix from what the code lacks.
import { sumOf } from '../group-by.ts';
import type { Model } from '../model/model.ts';
import type { Writer } from '../model/records.ts';
import { hasEstimates, type Saving } from '../model/savings.ts';
import { hasUnseenStretch, wasAttachedLate } from '../model/unseen.ts';
import { writersOf } from '../model/writers.ts';
import type { Attribution } from '../protocol/events.ts';
import { generalPath } from '../protocol/paths.ts';
import { listOf } from '../wording.ts';
import type { Finding } from './finding.ts';

/** One wasted render can be a fluke of start-up. */
const WARN_FROM_RENDERS = 2;
const MOST_WRITERS = 10;

type Wording = Pick<
  Finding,
  'subject' | 'providers' | 'consumers' | 'message' | 'fix' | 'snippet' | 'source' | 'split' | 'writers'
>;

/** What a rule proposes. It has a field for each test that is made here, so that no rule can leave one out. */
export interface Advice extends Wording {
  /** Fixable: the provider or component whose code the fix changes. */
  toFix: { facts: Attribution & { wrapper?: boolean } };
  /** Safe: what the recording shows that the fix would break, as a sentence. Null if nothing, or if the fix names the second change. */
  risk: string | null;
  /** The fix moves a read further down, so the renders that only handed its value on are safe to spare. */
  movesRead?: boolean;
  /** Worth what it says: the renders that the fix spares, a `fault` of correctness, repeated `work` that is no render, or `none` for a remark. */
  cost: Saving | 'fault' | 'work' | 'none';
  /** Founded: it rests on something not having happened, which a stretch that was not seen may hide. */
  restsOnAbsence: boolean;
  /** Its saving is too small to be worth a change of the code, or the change needs its author's judgement. */
  isMinor?: boolean;
  /** It is shown even where another warning would spare its renders, as that fix would leave the mistake in the code. */
  standsAlone?: boolean;
  /** The rules whose findings about the same providers or consumers would mislead, as this is the real fault. */
  replaces?: string[];
  /** What the fix is called in a list of places. Many warnings of one rule with the same are one finding. */
  kindOfFix?: string;
}

export interface RuleTraits {
  /** Budgets and reports use it, so it never changes. */
  name: string;
  /** It never warns, so a budget that names it counts its information instead. */
  onlyInforms?: boolean;
}

export interface Rule extends RuleTraits {
  advise(model: Model): Advice[];
}

export interface Judged {
  advice: Advice;
  finding: Finding;
  saving: Saving | undefined;
}

function isFixable({ toFix: { facts }, cost }: Advice): boolean {
  if (facts.origin !== undefined) return facts.origin === 'app' && !facts.wrapper;
  // It may be a library's, so only a measured cost is worth the reader's time.
  return cost !== 'none';
}

/** A fix that would spare a render which showed something new freezes the screen. */
function riskOf({ risk, movesRead }: Advice, saving: Saving | undefined): string | null {
  const needed = [...(saving?.patterns ?? [])].filter(({ verdict }) => verdict === 'needed');
  if (risk !== null || movesRead || needed.length === 0) return risk;
  const names = listOf(needed.map(({ definition }) => definition.facts.name));
  return `${names} showed something new in some of those renders, from a value that is changed in place or kept outside the framework, and would freeze.`;
}

function isFounded({ restsOnAbsence, cost }: Advice, model: Model): boolean {
  if (!restsOnAbsence) return true;
  // A leak is seen from its subscription on, so what happened before the panel opened cannot excuse it.
  return !hasUnseenStretch(model) && (cost === 'fault' || !wasAttachedLate(model));
}

/** Unless the rule names them, they are those of the changes that the spared renders were for. */
function writersBehind({ writers, providers }: Advice, saving: Saving | undefined): Writer[] | undefined {
  const patterns = [...(saving?.direct ?? [])].filter((pattern) => pattern.providers);
  const paths = patterns.flatMap(({ changedPaths }) => [...(changedPaths ?? [])]);
  const wrote = (writer: Writer): boolean =>
    paths.length === 0 ||
    [...writer.paths.keys()].some((own) => paths.includes(own) || paths.includes(generalPath(own)));
  const known = (writers ?? (patterns.length > 0 ? writersOf(providers).filter(wrote) : [])).filter(
    ({ source }) => source,
  );
  return known.length > 0 ? known.slice(0, MOST_WRITERS) : undefined;
}

/** Undefined for advice that is not to be shown at all. */
export function judge(rule: RuleTraits, advice: Advice, model: Model): Judged | undefined {
  const { subject, providers, consumers, message, source, toFix, cost } = advice;
  const saving = typeof cost === 'object' ? cost : undefined;
  if (saving?.renders === 0 || !isFounded(advice, model)) return undefined;
  const risk = riskOf(advice, saving);
  const isWorthIt = saving
    ? !advice.isMinor && sumOf(saving.direct, ({ renders }) => renders) >= WARN_FROM_RENDERS
    : cost !== 'none';
  const { origin, package: packageName } = toFix.facts;
  const isTheirs = origin !== undefined && !isFixable(advice);
  const remedy =
    risk !== null
      ? { fix: `No fix is safe as the code stands. ${risk}` }
      : isTheirs
        ? {
            fix: `The cause lies in ${packageName ?? 'a library'}, not in the app's own code. Rendering less of it, or less often, lowers the cost.`,
          }
        : { fix: advice.fix, snippet: advice.snippet, split: advice.split };
  // Advice that cannot be taken saves nothing.
  const spared = risk === null ? saving : undefined;
  const finding: Finding = {
    rule: rule.name,
    severity: !rule.onlyInforms && isFixable(advice) && risk === null && isWorthIt ? 'warning' : 'info',
    origin,
    package: packageName,
    subject,
    providers,
    consumers,
    avoidableRenders: spared?.renders ?? null,
    isFault: cost === 'fault' || undefined,
    avoidableMs: spared?.ms,
    isTimeEstimated: (spared && hasEstimates(spared)) || undefined,
    message,
    ...remedy,
    source,
    writers: writersBehind(advice, saving),
  };
  return { advice, finding, saving: spared };
}
