import { groupBy, knownSumOf, type NonEmpty, sumOf } from '../group-by.ts';
import { describeAction } from '../model/describe.ts';
import type { Model } from '../model/model.ts';
import type { CommitCounts, Interaction } from '../model/records.ts';

/** The times that the user did one thing, such as a click on the same button, added up. */
export interface InteractionTally extends CommitCounts {
  /** Stands for it across runs. */
  key: string;
  description: string;
  times: number;
  /** The names of the providers behind its renders, the costliest first. */
  providers: string[];
  /** The renders of the next second whose cause is unknown. */
  rendersAfterwards: number;
}

/** A UI kit makes its ids up, and they move with the tree, so a label is the better name. */
function keyOf({ facts: { name, target, label } }: Interaction): string {
  return label ? `${name} ${target.replace(/#.*/, '')} ${label}` : `${name} ${target}`;
}

function tallyOf(key: string, same: NonEmpty<Interaction>): InteractionTally {
  const caused = same.flatMap(({ providers }) => [...providers]);
  const providers = [...groupBy(caused, ([{ facts }]) => facts.token)]
    .map(([token, all]) => ({ token, renders: sumOf(all, ([, { renders }]) => renders) }))
    .sort((a, b) => b.renders - a.renders);
  return {
    key,
    description: describeAction(same[0]),
    times: same.length,
    commits: sumOf(same, ({ commits }) => commits),
    renders: sumOf(same, ({ renders }) => renders),
    wasted: sumOf(same, ({ wasted }) => wasted),
    ms: knownSumOf(same, ({ ms }) => ms),
    providers: providers.map(({ token }) => token),
    rendersAfterwards: sumOf(same, ({ afterwards }) => afterwards.renders),
  };
}

/** The costliest first. */
export function interactionTallies(model: Model): InteractionTally[] {
  return [...groupBy(model.interactions, keyOf)]
    .map(([key, same]) => tallyOf(key, same))
    .sort((a, b) => (b.ms ?? 0) - (a.ms ?? 0) || b.renders - a.renders);
}
