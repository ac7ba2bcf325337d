import { groupBy } from '../../group-by.ts';
import { identityOf } from '../../model/identity.ts';
import type { Model } from '../../model/model.ts';
import { isAppsOwn } from '../../model/origins.ts';
import { hostThatMisses } from '../../model/reads.ts';
import type { Provider } from '../../model/records.ts';
import { listOf } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { readsOfCopies } from './duplicate-context.ts';
import { shadowsIn } from './shadowed-provider.ts';

/** An injectable that was created was asked for by someone, even where we did not see by whom. */
function wasNeverConsumed({ subscriptions, facts }: Provider): boolean {
  return subscriptions.size === 0 && (facts.kind !== 'injectable' || facts.created === false);
}

function advise(model: Model): Advice[] {
  const shadowed = shadowsIn(model);
  const copies = new Set(readsOfCopies(model).map(({ provider }) => provider));
  const byPlace = groupBy(model.providers, (provider) =>
    isAppsOwn(provider) ? `${identityOf(provider)} in ${provider.scope.facts.name}` : undefined,
  );
  // One line of code makes all of a place's instances, so it is unused only if each of them is.
  const unused = [...byPlace.values()].filter((all) =>
    all.every((it) => wasNeverConsumed(it) && !shadowed.has(it) && !copies.has(it) && !hostThatMisses(it)),
  );
  return [...groupBy(unused.flat(), identityOf).values()].map((providers) => {
    const { token } = providers[0].facts;
    const places = listOf(providers.map(({ scope }) => scope.facts.name));
    return {
      subject: token,
      providers,
      consumers: [],
      target: providers[0],
      cost: 'none',
      restsOnAbsence: true,
      message: `${token} is provided in ${places}, and nothing consumed it.`,
      fix: `Remove ${token} from ${places}, unless a part of the app that did not run needs it.`,
      source: providers[0].facts.source,
    };
  });
}

export const unusedProvider = { name: 'unused-provider', onlyInforms: true, advise } as const satisfies Rule;
