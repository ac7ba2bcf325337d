// What the overview ranks. Each list holds the costliest first.
import { groupBy, type NonEmpty } from '../../src/group-by.ts';
import { setOffBy } from '../../src/model/account.ts';
import { addCosts, amountsOf, type Cost } from '../../src/model/cost.ts';
import { identityOf } from '../../src/model/identity.ts';
import type { Model } from '../../src/model/model.ts';
import { appOwnersOf, libraryCountsOf, mayBeAppsOwn } from '../../src/model/origins.ts';
import type { Consumer, Interaction, Provider } from '../../src/model/records.ts';
import { triggerTallies, type TriggerTally } from '../../src/model/triggers.ts';
import { interactionTallies } from '../../src/report/interaction-tallies.ts';
import { alikeProviders, leads } from '../tree/boxes.ts';

export interface Ranked<Item> extends Cost {
  /** Those that are alike, and are added up in this row. */
  items: NonEmpty<Item>;
}

function ranked<Row extends Cost>(rows: Row[], isTimed: boolean): Row[] {
  return rows
    .filter(({ renders }) => renders > 0)
    .sort((a, b) => amountsOf(b, isTimed)[0] - amountsOf(a, isTimed)[0] || b.renders - a.renders);
}

export function rankedInteractions(
  model: Model,
  isTimed: boolean,
): (Ranked<Interaction> & { name: string })[] {
  return ranked(
    interactionTallies(model).map(({ interactions: items, description }) => ({
      items,
      name: description,
      ...addCosts(items),
    })),
    isTimed,
  );
}

export function rankedTriggers(model: Model, isTimed: boolean): Ranked<TriggerTally>[] {
  return ranked(
    triggerTallies(model).map((tally): Ranked<TriggerTally> => ({ items: [tally], ...addCosts([tally]) })),
    isTimed,
  );
}

/** The app's own, and the libraries' that it uses. */
export function rankedProviders({ providers }: Model, isTimed: boolean): Ranked<Provider>[] {
  const causes = [...providers].filter((provider) => provider.renders > 0 && leads(provider));
  return ranked(
    alikeProviders(causes).map((items) => ({ items, ...setOffBy(items) })),
    isTimed,
  );
}

/** The app's own, each with the library components that it rendered. */
export function rankedComponents(model: Model, isTimed: boolean): Ranked<Consumer>[] {
  const owners = appOwnersOf(model);
  const inLibraries = libraryCountsOf(owners);
  const own = [...model.consumers].filter(
    (it) => mayBeAppsOwn(it.definition) && (it.renders > 0 || inLibraries.has(it)),
  );
  return ranked(
    [...groupBy(own, ({ definition }) => identityOf(definition)).values()].map((items) => ({
      items,
      ...addCosts([...items, ...items.flatMap((it) => inLibraries.get(it) ?? [])]),
    })),
    isTimed,
  );
}
