// Makes findings of what the rules gave.
import { groupBy, type NonEmpty, sumOf } from '../group-by.ts';
import type { Model } from '../model/model.ts';
import type { Provider, Writer } from '../model/records.ts';
import { hasEstimates, type Saving } from '../model/savings.ts';
import { writersOf } from '../model/writers.ts';
import { generalPath } from '../protocol/paths.ts';
import { formatCount, listOf } from '../wording.ts';
import type { Advice, Proposal, RuleTraits } from './advice.ts';
import type { Edit, Finding } from './finding.ts';
import { keyOfFix, titleOf } from './fix.ts';
import { isFixable, riskOf } from './promise.ts';

const MOST_WRITERS = 10;

export interface RuledProposal extends Proposal {
  rule: RuleTraits;
}

function known(writers: Writer[] = []): Writer[] | undefined {
  const lines = writers.filter(({ source }) => source);
  return lines.length > 0 ? lines.slice(0, MOST_WRITERS) : undefined;
}

/** Those of the changes that the spared renders were for. */
function writersBehind(providers: Provider[], { direct }: Saving): Writer[] {
  const patterns = direct.filter((pattern) => pattern.providers);
  const paths = patterns.flatMap(({ changedPaths }) => [...(changedPaths ?? [])]);
  const wrote = (writer: Writer): boolean =>
    paths.length === 0 ||
    [...writer.paths.keys()].some((own) => paths.includes(own) || paths.includes(generalPath(own)));
  return patterns.length > 0 ? writersOf(providers).filter(wrote) : [];
}

function inLibrary({ facts }: Advice['target']): Pick<Finding, 'fix' | 'edits'> {
  return {
    fix: `The cause lies in ${facts.package ?? 'a library'}, not in the app's own code. Rendering less of it, or less often, lowers the cost.`,
    edits: [],
  };
}

/** One edit for each line. */
export function mergedEdits(edits: Edit[]): Edit[] {
  const byLine = groupBy(edits, ({ source, text }) => (source ? `${source.url}:${source.line}` : text));
  return [...byLine.values()].map((same) => ({
    source: same[0].source,
    text: [...new Set(same.map(({ text }) => text))].join(' '),
  }));
}

export function amountsOf(
  saving: Saving,
  model: Model,
): Pick<Finding, 'avoidableRenders' | 'avoidableMs' | 'isTimeEstimated' | 'rendersInLoad'> {
  const inLoad = model.load ? sumOf(saving.patterns, ({ rendersInLoad }) => rendersInLoad) : 0;
  return {
    avoidableRenders: saving.renders,
    avoidableMs: saving.ms,
    isTimeEstimated: hasEstimates(saving) || undefined,
    rendersInLoad: Math.min(inLoad, saving.renders) || undefined,
  };
}

function describeLoad({ renders }: Saving, inLoad = 0): string {
  if (2 * inLoad < renders) return '';
  return ` ${inLoad === renders ? 'All' : formatCount(inLoad)} of those came during the load, before the first step.`;
}

export function findingOfAdvice(rule: RuleTraits, advice: Advice): Finding {
  const { subject, providers, consumers, message, fix, snippet, source, target, cost, evidence, fixKind } =
    advice;
  return {
    rule: rule.name,
    severity: !rule.onlyInforms && isFixable(target) && cost !== 'none' ? 'warning' : 'info',
    origin: target.facts.origin,
    package: target.facts.package,
    subject,
    providers,
    consumers,
    avoidableRenders: null,
    isFault: cost === 'fault' || undefined,
    message,
    evidence,
    ...(isFixable(target)
      ? {
          fixKind,
          title: fixKind && titleOf(fixKind, subject),
          fix,
          snippet,
          rewrites: advice.rewrites,
          edits: mergedEdits(advice.edits ?? (cost === 'none' ? [] : [{ source, text: fix }])),
        }
      : inLibrary(target)),
    source,
    writers: known(advice.writers),
  };
}

/** The first proposal leads, and the others are what it needs in order to work. */
export function findingOfStep(
  proposals: NonEmpty<RuledProposal>,
  saving: Saving,
  severity: Finding['severity'],
  model: Model,
): Finding {
  const [{ rule, fix }] = proposals;
  const words = proposals.map((proposal) => proposal.word(saving));
  const [lead, ...partners] = words as NonEmpty<(typeof words)[number]>;
  const providers = [...new Set(words.flatMap((it) => it.providers))];
  const risk = riskOf(
    proposals.map((it) => it.fix),
    saving,
  );
  const joint = partners.length > 0 ? ['That works only together with the following.'] : [];
  const others = partners.filter((it) => it.providers.length > 0 && it.subject !== lead.subject);
  const alsoChanged = others.length > 0 ? `, and change ${listOf(others.map((it) => it.subject))}` : '';
  const remedy = {
    fixKind: fix.kind,
    title: titleOf(fix.kind, lead.subject) + alsoChanged,
    fix: [...new Set([...lead.steps, ...joint, ...partners.flatMap(({ steps }) => steps)])].join(' '),
    edits: mergedEdits(words.flatMap((it) => it.edits ?? { source: it.source, text: it.steps.join(' ') })),
    rewrites: words.flatMap((it) => it.rewrites ?? []),
    hasRestByHand: words.some((it) => !it.rewrites),
    snippet: lead.snippet,
    split: lead.split,
  };
  // Advice that cannot be taken saves nothing.
  const amounts = risk === null ? amountsOf(saving, model) : { avoidableRenders: null };
  return {
    rule: rule.name,
    severity,
    origin: fix.target.facts.origin,
    package: fix.target.facts.package,
    // Its partners differ from one run to the next.
    subject: lead.subject,
    fixKey: keyOfFix(fix),
    providers,
    consumers: lead.consumers,
    ...amounts,
    isFault: lead.isFault,
    evidence: lead.evidence,
    message: lead.message + describeLoad(saving, 'rendersInLoad' in amounts ? amounts.rendersInLoad : 0),
    ...(risk !== null
      ? { fix: `No fix is safe as the code stands. ${risk}`, edits: [] }
      : isFixable(fix.target)
        ? remedy
        : inLibrary(fix.target)),
    source: lead.source,
    writers: known(lead.writers ?? writersBehind(providers, saving)),
  };
}
