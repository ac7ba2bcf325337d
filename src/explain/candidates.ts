import { distance } from 'fastest-levenshtein';
import { groupBy, type NonEmpty, sumOf } from '../group-by.ts';
import { InputError } from '../input-error.ts';
import { describeSource } from '../model/describe.ts';
import { lookUp, nameOf } from '../model/entities.ts';
import type { Model } from '../model/model.ts';
import type { Consumer, Provider } from '../model/records.ts';
import type { Attribution, SourceLocation } from '../protocol/events.ts';
import { describePath } from '../report/source-path.ts';
import { listOf } from '../wording.ts';

const MOST_LISTED = 8;

/** One provider or component as the code has it, with all its instances. An Angular service has both kinds. */
export interface Candidate extends Attribution {
  name: string;
  kind: string;
  source: SourceLocation | undefined;
  providers: Provider[];
  consumers: Consumer[];
}

function candidatesOf(model: Model): Candidate[] {
  const providerOf = (consumer: Consumer): Provider | undefined =>
    lookUp(consumer.document, 'provider', consumer.facts.provider);
  const services = groupBy(model.consumers, providerOf);
  const each = [
    ...[...model.providers].map((provider) => ({
      ...provider.facts,
      name: provider.facts.token,
      providers: [provider],
      consumers: services.get(provider) ?? [],
    })),
    ...[...model.consumers]
      .filter((consumer) => !providerOf(consumer))
      .map((consumer) => ({
        ...consumer.definition.facts,
        name: nameOf(consumer),
        providers: [],
        consumers: [consumer],
      })),
  ];
  const same = groupBy(each, ({ name, kind, source, package: library }) =>
    [name, kind, library, source?.url, source?.line].join('\n'),
  );
  return [...same.values()].map((all): Candidate => {
    const { name, kind, source, origin, package: library } = all[0];
    const providers = all.flatMap((it): Provider[] => it.providers);
    return {
      name,
      kind,
      source,
      origin,
      package: library,
      providers,
      consumers: all.flatMap((it) => it.consumers),
    };
  });
}

/** The ways to tell a candidate from its namesakes, the shortest first. */
function qualifiersOf({ source, package: library, kind }: Candidate): string[] {
  const places = source
    ? [describeSource(source).replace(/:\d+$/, ''), describeSource(source), describePath(source)]
    : [];
  const known = [...(library ? [library] : []), ...places];
  return [...known, kind, ...(known.length > 0 ? known : ['unknown']).map((place) => `${place},${kind}`)];
}

function fullNameOf(candidate: Candidate, all: Candidate[]): string {
  const others = all.filter((it) => it !== candidate && it.name === candidate.name).flatMap(qualifiersOf);
  if (others.length === 0) return candidate.name;
  return `${candidate.name}@${qualifiersOf(candidate).find((it) => !others.includes(it)) ?? candidate.kind}`;
}

const costOf = ({ providers, consumers }: Candidate): number =>
  sumOf([...providers, ...consumers], ({ renders }) => renders);

function nearestTo(name: string, all: Candidate[]): Candidate[] {
  const wanted = name.toLowerCase();
  const distanceOf = (candidate: Candidate): number => {
    const own = candidate.name.toLowerCase();
    return own.includes(wanted) ? Math.min(1, own.length - wanted.length) : distance(wanted, own);
  };
  const ranked = all.map((it) => ({ it, away: distanceOf(it) })).sort((a, b) => a.away - b.away);
  return ranked.filter(({ away }) => away <= ranked[0]!.away + 1).map(({ it }) => it);
}

/** Takes a name, or `Name@file.tsx` or the like. Any other than one match is an error that lists the candidates. */
export function findCandidate(model: Model, query: string): Candidate {
  const all = candidatesOf(model).sort(
    (a, b) => Number(b.origin === 'app') - Number(a.origin === 'app') || costOf(b) - costOf(a),
  );
  if (all.length === 0) throw new InputError('The trace holds no provider and no component.');
  const wanted = query.trim().normalize();
  const matches = all.filter((it) => {
    const name = it.name.normalize();
    return (
      name === wanted ||
      (wanted.startsWith(`${name}@`) && qualifiersOf(it).includes(wanted.slice(name.length + 1)))
    );
  });
  if (matches.length === 1) return (matches as NonEmpty<Candidate>)[0];
  const listed = matches.length > 0 ? matches : nearestTo(wanted.replace(/(?<=.)@.*/, ''), all);
  const names = listOf(
    listed.map((it, index) => (index > MOST_LISTED ? String(index) : `"${fullNameOf(it, all)}"`)),
    MOST_LISTED,
  );
  throw new InputError(
    matches.length > 0
      ? `"${query}" is the name of several things. Choose among ${names}.`
      : `The trace has no provider or component "${query}". The closest: ${names}.`,
  );
}
