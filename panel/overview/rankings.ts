// What the overview ranks. Each list holds the costliest first.
import { groupBy, type NonEmpty } from '../../src/group-by.ts';
import { setOffBy } from '../../src/model/account.ts';
import { addCosts, amountsOf, type Cost } from '../../src/model/cost.ts';
import type { Model } from '../../src/model/model.ts';
import { appOwnersOf, mayBeAppsOwn } from '../../src/model/origins.ts';
import type { Consumer, Definition, Interaction, Provider } from '../../src/model/records.ts';
import { triggerTallies, type TriggerTally } from '../../src/model/triggers.ts';
import { alikeProviders, leads } from '../tree/boxes.ts';

export interface Ranked<Item> extends Cost {
  /** Those that are alike, and are added up in this row. */
  items: NonEmpty<Item>;
}

function ranked<Item>(rows: Ranked<Item>[], isTimed: boolean): Ranked<Item>[] {
  return rows
    .filter(({ renders }) => renders > 0)
    .sort((a, b) => amountsOf(b, isTimed)[0] - amountsOf(a, isTimed)[0] || b.renders - a.renders);
}

export function rankedInteractions({ interactions }: Model, isTimed: boolean): Ranked<Interaction>[] {
  const alike = groupBy(interactions, ({ facts: { name, target, label } }) => `${name}\n${target}\n${label}`);
  return ranked(
    [...alike.values()].map((items) => ({ items, ...addCosts(items) })),
    isTimed,
  );
}

export function rankedTriggers(model: Model, isTimed: boolean): Ranked<TriggerTally>[] {
  return ranked(
    triggerTallies(model).map((tally) => ({ items: [tally], ...addCosts([tally]) })),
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
  const rows = new Map<Definition, Ranked<Consumer>>();
  for (const consumer of model.consumers) {
    const owner = mayBeAppsOwn(consumer.definition) ? consumer : owners.get(consumer);
    if (!owner || consumer.renders === 0) continue;
    let row = rows.get(owner.definition);
    if (!row) rows.set(owner.definition, (row = { items: [owner], ...addCosts([]) }));
    else if (owner === consumer && owner !== row.items[0]) row.items.push(owner);
    row.renders += consumer.renders;
    row.wasted += consumer.wasted;
    row.wastedMs += consumer.wastedMs;
    if (consumer.ms !== undefined) row.ms = (row.ms ?? 0) + consumer.ms;
  }
  return ranked([...rows.values()], isTimed);
}
