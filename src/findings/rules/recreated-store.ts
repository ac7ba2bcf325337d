import { groupBy, sumOf } from '../../group-by.ts';
import { nameOf } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import type { Provider } from '../../model/records.ts';
import { plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { THRESHOLDS } from '../thresholds.ts';

/** A store that is looked up by an id is new only in some renders, and one that is made in the body is new in all. */
export function isMadeInEachRender({ madeAnew }: Provider): boolean {
  if (!madeAnew) return false;
  const { maker, count } = madeAnew;
  return count >= THRESHOLDS.storesMadeAnew && count >= maker.renders - maker.mounts;
}

function advise(model: Model): Advice[] {
  const byMaker = groupBy(model.providers, (provider) =>
    isMadeInEachRender(provider)
      ? `${provider.facts.token} ${provider.madeAnew!.maker.definition.id}`
      : undefined,
  );
  return [...byMaker.values()].map((providers) => {
    const [{ facts, madeAnew }] = providers;
    const { maker } = madeAnew!;
    const what = facts.store ? `${facts.store.library} store` : 'client';
    return {
      subject: facts.token,
      providers,
      consumers: [...new Set(providers.map((provider) => provider.madeAnew!.maker))],
      message: `${nameOf(maker)} makes the ${what} of ${facts.token} anew each time it renders. It was replaced ${plural(
        sumOf(providers, (it) => it.madeAnew!.count),
        'time',
      )}, and all that the old one held was thrown away.`,
      fix: `In ${nameOf(maker)}, make it once: in the initialiser of a useState, or outside the component. If it must follow a prop, use useMemo with that prop.`,
      rewrites: [{ kind: 'make-once', component: maker.definition.facts }],
      snippet: 'const [store] = useState(() => /* make it here */);',
      source: maker.definition.facts.source,
      target: maker.definition,
      cost: 'fault',
      restsOnAbsence: false,
    };
  });
}

export const recreatedStore = { name: 'recreated-store', advise } as const satisfies Rule;
