import { groupBy } from '../../group-by.ts';
import { selfAndAncestors } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { attributionOfScope, mayBeAppsOwn } from '../../model/origins.ts';
import type { Provider } from '../../model/records.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { identifierOf } from '../identifiers.ts';
import { tokenKeyOf } from './shadowed-provider.ts';

/** `useValue`, `useExisting` and `useFactory` replace the service on purpose. */
function isInstanceOfRootService({ facts }: Provider): boolean {
  const isOwnClass = facts.recipe === undefined || facts.recipe === 'class' || facts.recipe === 'useClass';
  return facts.providedInRoot === true && facts.created !== false && isOwnClass;
}

/**
 * A library's NgModules and components list its services again on purpose, and the app has no such list to edit.
 * Nor can it be told which list gave a module's injector a service that no NgModule names.
 */
function isListedByApp(provider: Provider): boolean {
  const { scope, facts } = provider;
  if (scope.facts.kind === 'element') return (attributionOfScope(scope).origin ?? 'app') === 'app';
  return (
    mayBeAppsOwn(provider) && (facts.listedIn !== undefined || !scope.facts.name.startsWith('Standalone['))
  );
}

function placeOf({ scope, facts }: Provider): string {
  return facts.listedIn ?? scope.facts.name;
}

function advise(model: Model): Advice[] {
  const byApp = groupBy([...model.providers].filter(isInstanceOfRootService), (provider) => {
    const root = selfAndAncestors(provider.scope).find(({ facts }) => facts.kind === 'root');
    return `${root?.id} ${tokenKeyOf(provider)}`;
  });
  // A component that comes and goes makes a new instance each time, though never two at once.
  const duplicated = [...byApp.values()].filter(
    (same) => same.length > 1 && same.some(({ removed }) => !removed),
  );
  return [...groupBy(duplicated.flat(), ({ facts }) => facts.token)].flatMap(
    ([token, providers]): Advice | [] => {
      const extra = providers.filter(({ scope }) => scope.facts.kind !== 'root');
      if (extra.length === providers.length && extra.filter(({ removed }) => !removed).length < 2) return [];
      const listed = extra.filter(isListedByApp);
      if (listed.length === 0) return [];
      const places = listOf(listed.map(placeOf));
      const importers = listed.flatMap(({ scope, facts }) =>
        facts.listedIn ? scope.facts.name.replace(/^Standalone\[(.*)\]$/, '$1') : [],
      );
      const imported =
        importers.length > 0 ? `, which ${listOf(importers)} brings in through its imports` : '';
      return {
        subject: token,
        providers,
        consumers: [
          ...new Set(extra.flatMap(({ subscriptions }) => [...subscriptions].map((it) => it.consumer))),
        ],
        toFix: providers[0],
        risk: null,
        isThereAlready: false,
        cost: 'fault',
        restsOnAbsence: false,
        message: `${token} is providedIn: 'root', yet it has had ${plural(providers.length, 'instance')}, each with its own state: it is listed again in ${places}${imported}.`,
        fix: `Remove ${token} from the providers of ${places}. If separate instances are meant, drop providedIn: 'root'.`,
        snippet: `- providers: [${identifierOf(token)}],`,
        source: listed[0]!.facts.source,
      };
    },
  );
}

export const duplicateService = { name: 'duplicate-service', advise } as const satisfies Rule;
