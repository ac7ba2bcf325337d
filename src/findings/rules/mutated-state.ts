import { groupBy, type NonEmpty, sumOf } from '../../group-by.ts';
import { nameOf } from '../../model/entities.ts';
import { identityOf } from '../../model/identity.ts';
import type { Model } from '../../model/model.ts';
import { isInPackage } from '../../model/origins.ts';
import type { Consumer, Provider } from '../../model/records.ts';
import { keyOfWriter, writersOf } from '../../model/writers.ts';
import type { MissedBy } from '../../protocol/events.ts';
import { listOf, pathLabel, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';

const CONSEQUENCES: Record<MissedBy['by'], (names: string) => string> = {
  reader: (names) => `${names} read it and did not render.`,
  memo: (names) => `A useMemo in ${names} depends on it, and kept its old result.`,
  props: (names) => `${names} got it as a prop, and memo skipped the render.`,
  selector: (names) => `The selector of ${names} returned the same object, so no render followed.`,
  signal: () =>
    'The signal was set to the same object, so no template, computed or effect that reads it was told.',
};

function adviseOn(providers: NonEmpty<Provider>): Advice | [] {
  const [{ facts, scope }] = providers;
  const all = providers.map(({ mutations }) => mutations!);
  const missed = groupBy(
    all.flatMap(({ missedBy }) => [...missedBy]),
    ([by]) => by,
  );
  const writers = writersOf(providers).filter((writer) =>
    all.some((it) => it.writers.has(keyOfWriter(writer))),
  );
  const writer = writers.find(({ source }) => source);
  // A library may write to its own objects as it likes.
  if (!writer && isInPackage(facts)) return [];
  const consumersOf = (entries: [unknown, Set<Consumer>][]): Consumer[] =>
    entries.flatMap(([, found]) => [...found]);
  const paths = listOf(all.flatMap((it) => [...it.paths].map(pathLabel)));
  const consequences = [...missed].map(([by, entries]) =>
    CONSEQUENCES[by](listOf(consumersOf(entries).map(nameOf))),
  );
  const readers = missed.has('signal')
    ? providers.flatMap(({ subscriptions }) =>
        [...subscriptions].flatMap((it) => (it.facts.paths?.length ? it.consumer : [])),
      )
    : consumersOf([...missed.values()].flat());
  const isAngular = scope.app.facts.framework === 'angular';
  return {
    subject: facts.token,
    providers,
    consumers: [...new Set(readers)],
    message: `${facts.token} was changed in place at ${paths} ${plural(
      sumOf(all, ({ count }) => count),
      'time',
    )}. ${consequences.join(' ') || 'Nothing was seen to miss that yet, but a memo or a computed that depends on the object would.'}`,
    fix: `${writer ? `In ${writer.name}, copy` : 'Copy'} ${paths} and each object above it, change the copy, and set that. Do not write to the old one.`,
    snippet: isAngular
      ? 'items.update((items) => [...items, item]);'
      : 'set((state) => ({ ...state, items: [...state.items, item] }));',
    source: writer?.source ?? facts.source,
    edits:
      writer &&
      writers
        .filter(({ source }) => source)
        .map(({ source }) => ({ source, text: `Set a copy of ${paths}.` })),
    writers,
    target: writer ? { facts: { origin: 'app' } } : providers[0],
    cost: missed.size > 0 ? 'fault' : 'none',
    restsOnAbsence: false,
  };
}

function advise(model: Model): Advice[] {
  return [...groupBy(model.providers, (it) => it.mutations && identityOf(it)).values()].flatMap(adviseOn);
}

export const mutatedState = { name: 'mutated-state', advise } as const satisfies Rule;
