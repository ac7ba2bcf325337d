// Which of the places that hold a function's text is the function itself.
import type { Attribution, NamedCode } from '../protocol/events.ts';
import type { Match, PageScripts } from './page-scripts.ts';
import type { Place } from './place.ts';

export interface FoundCode {
  /** Undefined where no place has its text, or several that cannot be told apart. */
  match: Match | undefined;
  /** Whose it is, as far as those places agree. */
  author: Attribution;
}

export const isPackages = ({ origin }: Attribution): boolean =>
  origin === 'library' || origin === 'framework';

/** Small functions can have the same text. The variable before one, or a position in it, tells which is meant. */
function chooseMatch(
  matches: Match[],
  runningName: string | undefined,
  inside: Place | undefined,
): Match | undefined {
  const named =
    matches.length > 1 && runningName
      ? matches.filter(({ script, offset }) => script.variableBefore(offset) === runningName)
      : matches;
  if (named.length === 1 || !inside) return named.length === 1 ? named[0] : undefined;
  return matches.findLast(
    ({ start: { location } }) =>
      location.url === inside.location.url && location.line <= inside.location.line,
  );
}

/** What all of these places have in common. */
export function sharedAttribution(places: Attribution[]): Attribution {
  const shared = <Value>(values: Value[]): Value | undefined =>
    new Set(values).size === 1 ? values[0] : undefined;
  const packages = places.map((place) => place.package);
  // Two packages of one maker can each have a copy of the same helper.
  const scope = shared(packages.map((name) => name?.replace(/^(@[^/]+)\/.*/, '$1/*')));
  return { origin: shared(places.map(({ origin }) => origin)), package: shared(packages) ?? scope };
}

export async function findCode(
  { code, runningName }: NamedCode,
  scripts: PageScripts,
  inside?: Place,
): Promise<FoundCode> {
  const matches = code ? await scripts.find(code) : [];
  const match = chooseMatch(matches, runningName, inside);
  return { match, author: sharedAttribution((match ? [match] : matches).map(({ start }) => start)) };
}
