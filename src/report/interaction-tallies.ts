import { groupBy, knownSumOf, type NonEmpty, sumOf } from '../group-by.ts';
import { describeAction } from '../model/describe.ts';
import { identityOf } from '../model/identity.ts';
import type { Model } from '../model/model.ts';
import { mayBeAppsOwn } from '../model/origins.ts';
import type { CommitCounts, Interaction, Provider } from '../model/records.ts';

/** The times that the user did one thing, such as a click on the same button, added up. */
export interface InteractionTally extends CommitCounts {
  /** Stands for it across runs. */
  key: string;
  description: string;
  interactions: NonEmpty<Interaction>;
  times: number;
  /** The names of the providers behind its renders. */
  providers: string[];
  /** The renders of the next second whose cause is unknown. */
  rendersAfterwards: number;
}

const withoutNumbers = (label: string): string => label.replace(/\d+(?:[.,]\d+)*/g, '#');

/** A UI kit makes its ids up, and they move with the tree, so a label is the better name. One that counts stays one. */
function keyOf({ facts: { name, target, label } }: Interaction): string {
  return label ? `${name} ${target.replace(/#.*/, '')} ${withoutNumbers(label)}` : `${name} ${target}`;
}

export interface ProviderBehind {
  /** The first of its instances. */
  provider: Provider;
  instances: Provider[];
  renders: number;
  wasted: number;
}

/** The providers that caused renders in these, by name. The app's own come first, and then the costliest. */
export function providersBehind(interactions: Interaction[]): ProviderBehind[] {
  const caused = interactions.flatMap(({ providers }) => [...providers]);
  return [...groupBy(caused, ([provider]) => identityOf(provider)).values()]
    .map((same) => ({
      provider: same[0][0],
      instances: [...new Set(same.map(([provider]) => provider))],
      renders: sumOf(same, ([, { renders }]) => renders),
      wasted: sumOf(same, ([, { wasted }]) => wasted),
    }))
    .sort(
      (a, b) => Number(mayBeAppsOwn(b.provider)) - Number(mayBeAppsOwn(a.provider)) || b.renders - a.renders,
    );
}

/** `suffix` tells it from another control of the same name. */
function tallyOf(same: NonEmpty<Interaction>, suffix: string): InteractionTally {
  const [first] = same;
  const { label } = first.facts;
  const counts = same.some(({ facts }) => facts.label !== label);
  return {
    key: keyOf(first) + suffix,
    description:
      describeAction({
        ...first,
        facts: { ...first.facts, label: counts && label ? withoutNumbers(label) : label },
      }) + suffix,
    interactions: same,
    times: same.length,
    commits: sumOf(same, ({ commits }) => commits),
    renders: sumOf(same, ({ renders }) => renders),
    wasted: sumOf(same, ({ wasted }) => wasted),
    ms: knownSumOf(same, ({ ms }) => ms),
    providers: providersBehind(same).map(({ provider }) => provider.facts.token),
    rendersAfterwards: sumOf(same, ({ afterwards }) => afterwards.renders),
  };
}

/** The costliest first. */
export function interactionTallies(model: Model): InteractionTally[] {
  return [...groupBy(model.interactions, keyOf).values()]
    .flatMap((alike) =>
      [...groupBy(alike, ({ facts }) => facts.place ?? 0).values()].map((same, index) =>
        tallyOf(same, index > 0 ? ` (${index + 1})` : ''),
      ),
    )
    .sort((a, b) => (b.ms ?? 0) - (a.ms ?? 0) || b.renders - a.renders);
}
