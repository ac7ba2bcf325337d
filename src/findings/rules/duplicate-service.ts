import { groupBy } from '../../group-by.ts';
import { nameOf, selfAndAncestors } from '../../model/entities.ts';
import type { Model } from '../../model/model.ts';
import { attributionOfScope, mayBeAppsOwn } from '../../model/origins.ts';
import { consumersOf } from '../../model/reads.ts';
import type { Provider } from '../../model/records.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import { identifierOf } from '../identifiers.ts';
import { tokenKeyOf } from './shadowed-provider.ts';

/** `useValue`, `useExisting` and `useFactory` replace the service on purpose. */
function isInstanceOfClass({ facts }: Provider): boolean {
  const isOwnClass = facts.recipe === undefined || facts.recipe === 'class' || facts.recipe === 'useClass';
  return facts.created !== false && isOwnClass;
}

const isInstanceOfRootService = (provider: Provider): boolean =>
  provider.facts.providedInRoot === true && isInstanceOfClass(provider);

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

/** A service that the root lists in its `providers`, and a route or a lazy module has an instance of too. */
function inRoutes(model: Model): Advice[] {
  const instances = [...model.providers].filter(
    (it) =>
      it.facts.recipe === 'class' &&
      !it.facts.providedInRoot &&
      !it.facts.multi &&
      it.scope.facts.kind !== 'element' &&
      isInstanceOfClass(it) &&
      mayBeAppsOwn(it),
  );
  return [...groupBy(instances, tokenKeyOf).values()].flatMap((same): Advice | [] => {
    const first = same.find(({ scope }) => scope.facts.kind === 'root');
    const extra = same.filter(({ scope }) => first && selfAndAncestors(scope.parent).includes(first.scope));
    if (!first || extra.length === 0) return [];
    const { token } = first.facts;
    const imported = extra.find(({ facts }) => facts.importedAgain);
    // An entry in a route's own `providers` asks for an instance in so many words.
    const isMistake = imported ?? (first.changes > 0 && extra.some(({ facts }) => facts.listedIn));
    const places = listOf(extra.map(placeOf));
    const consumers = consumersOf(extra);
    const unheard = first.changes > 0 ? ` It missed ${plural(first.changes, 'change')} of the root's.` : '';
    return {
      subject: token,
      providers: [first, ...extra],
      consumers,
      target: first,
      cost: isMistake && (first.facts.origin === 'app' || first.changes > 0) ? 'fault' : 'none',
      restsOnAbsence: false,
      message: `${token} has ${plural(extra.length + 1, 'instance')}, each with its own state. The root provides one, and ${imported ? `${imported.scope.facts.name} imports ${places} again, which makes another` : `${places} lists it again`}. ${listOf(consumers.map(nameOf)) || 'The code in there'} got the second.${unheard}`,
      fix: imported
        ? `Import ${places} only at the root: take it out of the imports of ${imported.scope.facts.name}. If that needs its components, move ${token} out of its providers and make it providedIn: 'root'.`
        : `To share one ${token}, remove it from the providers of ${places}. Leave it if an instance of its own is meant.`,
      source: first.facts.source,
    };
  });
}

function providedInRoot(model: Model): Advice[] {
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
        consumers: consumersOf(extra),
        target: providers[0],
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

const advise = (model: Model): Advice[] => [...providedInRoot(model), ...inRoutes(model)];

export const duplicateService = { name: 'duplicate-service', advise } as const satisfies Rule;
