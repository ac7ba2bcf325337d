import { groupBy } from '../../group-by.ts';
import { lookUp, nameOf, selfAndAncestors } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn } from '../../model/origins.ts';
import { consumersOf } from '../../model/reads.ts';
import type { Provider } from '../../model/records.ts';
import { listOf } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';

const isHttp = ({ facts }: Provider): boolean => facts.token.startsWith('HTTP_INTERCEPTOR');

function fixFor(provider: Provider, importer: string | undefined): string {
  const { listedIn, members, hasOwnMembers } = provider.facts.hides!;
  const place = listedIn ?? provider.scope.facts.name;
  if (!isHttp(provider))
    return `Move the entries of ${provider.facts.token} from ${place} to the outer providers, or list ${listOf(members)} there too.`;
  if (listedIn === 'HttpClientModule' && !hasOwnMembers)
    return `Remove HttpClientModule from the imports of ${importer ?? provider.scope.facts.name}, so that its code gets the root's HttpClient.`;
  return hasOwnMembers
    ? `Provide the HttpClient of ${importer ?? place} with provideHttpClient(…, withRequestsMadeViaParent()), so that its requests pass the outer interceptors too.`
    : `Remove provideHttpClient from ${place}, or give it withRequestsMadeViaParent().`;
}

function adviseOn(provider: Provider): Advice {
  const { scope, facts, document: page } = provider;
  const { members, listedIn, importedBy, hasOwnMembers } = facts.hides!;
  const outer = lookUp(page, 'provider', facts.hides!.provider);
  const importer = lookUp(page, 'definition', importedBy);
  const used = [...scope.providers].filter((it) =>
    isHttp(provider) ? it.facts.token === 'HttpClient' : it === provider,
  );
  const consumers = consumersOf(used).filter(({ definition }) => mayBeAppsOwn(definition));
  const who = listOf(consumers.map(nameOf)) || `The code in ${scope.facts.name}`;
  const outerName = (outer?.scope ?? selfAndAncestors(scope).at(-1)!).facts.name;
  return {
    subject: `${isHttp(provider) ? 'interceptors' : facts.token} in ${importer?.facts.name ?? listedIn ?? scope.facts.name}`,
    providers: outer ? [provider, outer] : [provider],
    consumers,
    message: `${who} got a second ${isHttp(provider) ? 'HttpClient, whose list of interceptors' : `list of ${facts.token}, which`} hides that of ${outerName}. It lacks ${listOf(members, 5)}.`,
    evidence: [
      { text: `${outerName} lists ${listOf(members, Infinity)}.` },
      {
        text: `${importer ? `${importer.facts.name} imports ${listedIn}, which` : (listedIn ?? scope.facts.name)} begins a new list.`,
        source: importer?.facts.source,
      },
    ],
    fixKind: 'share-list',
    fix: fixFor(provider, importer?.facts.name),
    source: importer?.facts.source ?? facts.source,
    target: { facts: { origin: 'app' } },
    // A route that lists members of its own has asked for a list of its own in so many words.
    cost: listedIn || !hasOwnMembers ? 'fault' : 'none',
    restsOnAbsence: false,
  };
}

/** Interceptors that are classes are in both of Angular's lists. */
function advise(model: Model): Advice[] {
  const keyOf = (it: Provider): string | undefined =>
    it.facts.hides && `${it.scope.facts.name} ${it.facts.hides.listedIn ?? ''} ${it.facts.token}`;
  const first = [...groupBy(model.providers, keyOf).values()].map(([provider]) => provider);
  return [...groupBy(first, (it) => (isHttp(it) ? it.scope : it)).values()].map(([provider]) =>
    adviseOn(provider),
  );
}

export const hiddenMultiProvider = { name: 'hidden-multi-provider', advise } as const satisfies Rule;
