// The account as rows: one for each set of triggers. They add up to the totals.
import { groupBy, type NonEmpty, sumOf } from '../group-by.ts';
import type { SourceLocation } from '../protocol/events.ts';
import { listOf } from '../wording.ts';
import { costOfChains } from './account.ts';
import type { Cost } from './cost.ts';
import { identityOf } from './identity.ts';
import type { Model } from './model.ts';
import type { CauseChain, Provider, Trigger, TriggerSet } from './records.ts';

export interface TriggerTally extends Cost {
  /** What started the pass comes first. */
  triggers: NonEmpty<Trigger>;
  /** Those whose changes lay on the way. */
  providers: Provider[];
  commits: number;
}

export function describeTrigger({
  kind,
  name,
  subject,
  setUpIn,
  package: library,
}: Omit<Trigger, 'id'>): string {
  if (subject?.type === 'provider') return subject.facts.token;
  if (subject) return `${kind === 'state' ? 'state of' : 'a forced render of'} ${subject.facts.name}`;
  return `${name}${setUpIn ? ` in ${setUpIn}` : library ? ` in ${library}` : ''}`;
}

export function describeTriggers({ triggers }: Pick<TriggerTally, 'triggers'>, most?: number): string {
  return listOf(triggers.map(describeTrigger), most);
}

export function sourceOfTrigger({ source, subject }: Trigger): SourceLocation | undefined {
  return subject ? subject.facts.source : source;
}

function keyOf({ triggers }: TriggerSet): string {
  const keys = triggers.map(({ id, kind, subject }) => (subject ? `${kind} ${identityOf(subject)}` : id));
  return keys.sort((a, b) => `${a}`.localeCompare(`${b}`)).join();
}

/** The sets of several page loads are one row. Those of one page could share a commit, so they stay apart. */
function acrossPages(alike: NonEmpty<TriggerSet>): NonEmpty<TriggerSet>[] {
  const pages = new Set(alike.map(({ triggers }) => triggers.find((it) => it.subject)?.subject!.document));
  return pages.size === alike.length ? [alike] : alike.map((set) => [set]);
}

/** The most wasteful first. */
export function triggerTallies({ account }: Model): TriggerTally[] {
  const bySet = groupBy(account.chains, (chain) => (chain.renders > 0 ? chain.set : undefined));
  const rank = ({ subject }: Trigger): number => (subject ? (subject.type === 'provider' ? 1 : 2) : 0);
  return [...groupBy(bySet.keys(), keyOf).values()]
    .flatMap(acrossPages)
    .map((sets): TriggerTally => {
      const chains: CauseChain[] = sets.flatMap((set) => bySet.get(set)!);
      return {
        ...costOfChains(chains),
        triggers: sets[0].triggers.toSorted((a, b) => rank(a) - rank(b)) as NonEmpty<Trigger>,
        providers: [...new Set(chains.flatMap(({ providers }) => providers))],
        commits: sumOf(sets, ({ commits }) => commits),
      };
    })
    .sort((a, b) => b.wasted - a.wasted || b.renders - a.renders);
}
