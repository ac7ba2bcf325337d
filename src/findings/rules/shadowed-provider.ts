import { groupBy, sumOf } from '../../group-by.ts';
import { selfAndAncestors, nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { consumersOf } from '../../model/reads.ts';
import type { Provider } from '../../model/records.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';

export function tokenKeyOf({ document: page, facts }: Provider): string {
  return `${page.stream} ${facts.tokenId}`;
}

/** Each provider that has no consumer, with the nearer ones of its token that have. */
export function shadowsIn(model: Model): Map<Provider, Provider[]> {
  const shadows = new Map<Provider, Provider[]>();
  for (const same of groupBy(model.providers, tokenKeyOf).values()) {
    const unused = groupBy(same, (provider) =>
      provider.subscriptions.size === 0 ? provider.scope : undefined,
    );
    if (unused.size === 0) continue;
    for (const inner of same.filter(({ subscriptions }) => subscriptions.size > 0)) {
      for (const outer of selfAndAncestors(inner.scope.parent).flatMap((scope) => unused.get(scope) ?? [])) {
        if (!shadows.get(outer)?.push(inner)) shadows.set(outer, [inner]);
      }
    }
  }
  return shadows;
}

function advise(model: Model): Advice[] {
  const byToken = groupBy(shadowsIn(model), ([{ facts }]) =>
    facts.origin === 'framework' ? undefined : facts.token,
  );
  return [...byToken].map(([token, pairs]) => {
    const outers = pairs.map(([outer]) => outer);
    const inners = [...new Set(pairs.flatMap(([, nearer]) => nearer))];
    const consumers = consumersOf(inners);
    const [outerNames, innerNames] = [outers, inners].map((all) =>
      listOf(all.map(({ scope }) => scope.facts.name)),
    );
    // Overriding a provider is a normal thing to do. It has a cost once the outer one changes and nobody hears.
    const unheard = sumOf(outers, ({ changes, identityChanges }) => changes - identityChanges);
    return {
      subject: token,
      providers: [...outers, ...inners],
      consumers,
      target: outers[0]!,
      cost: unheard > 0 ? 'fault' : 'none',
      restsOnAbsence: true,
      message: `${token} in ${outerNames} is out of reach: ${listOf(consumers.map(nameOf))} got the nearer one in ${innerNames}.${unheard > 0 ? ` ${plural(unheard, 'change')} of it reached nobody.` : ''}`,
      fix: `To share one ${token}, remove it from ${innerNames}. If the nearer one is meant, remove it from ${outerNames}.`,
      source: inners[0]?.facts.source,
    };
  });
}

export const shadowedProvider = { name: 'shadowed-provider', advise } as const satisfies Rule;
