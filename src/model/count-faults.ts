// Sums of what the rules about wrong values read, so that they hold after the history has been pruned.
import type * as Events from '../protocol/events.ts';
import { covers, generalPath } from '../protocol/paths.ts';
import { lookUp } from './entities.ts';
import type { Consumer, Mutations, Provider } from './records.ts';
import { keyOfWriter } from './writers.ts';

const MOST_PATHS = 20;

/** The components whose selector gave them the same object again, though it had been written to. */
function selectorsOfKept(provider: Provider, kept: string, paths: string[]): Consumer[] {
  const isKept = (read: string): boolean => covers(kept, read) && paths.some((path) => covers(read, path));
  return [...provider.subscriptions].flatMap(({ facts, selection, consumer, removed }) => {
    const givesObject = /^(?:[{[]|\w+\()/.test(selection?.result ?? facts.selector?.result ?? '');
    return !removed && givesObject && facts.paths?.every(isKept) && facts.paths.length > 0 ? consumer : [];
  });
}

function countMutation(provider: Provider, facts: Events.ChangeEvent): void {
  const mutations: Mutations = (provider.mutations ??= {
    count: 0,
    paths: new Set(),
    writers: new Set(),
    missedBy: new Map(),
  });
  const paths = facts.paths.flatMap(({ path, inPlace }) => (inPlace ? path : []));
  mutations.count++;
  for (const path of paths) if (mutations.paths.size < MOST_PATHS) mutations.paths.add(generalPath(path));
  for (const write of facts.writes) mutations.writers.add(keyOfWriter(write));
  for (const { by, consumer, keptAt } of facts.missedBy!) {
    const found =
      keptAt === undefined
        ? [lookUp(provider.document, 'consumer', consumer) ?? []].flat()
        : selectorsOfKept(provider, keptAt, paths);
    if (found.length === 0 && by !== 'signal') continue;
    mutations.missedBy.set(by, new Set([...(mutations.missedBy.get(by) ?? []), ...found]));
  }
}

function countCopy(provider: Provider, write: Events.Write, facts: Events.ChangeEvent): void {
  const from = lookUp(provider.document, 'provider', write.follows!.provider);
  const consumer = lookUp(provider.document, 'consumer', write.follows!.consumer);
  const writer = provider.writers.get(keyOfWriter(write));
  const own = facts.paths.filter((_, index) => write.pathIndexes?.includes(index) ?? true);
  if (!from || !consumer || !writer || from === provider || own.length === 0) return;
  writer.copies ??= { from, consumer, count: 0, hasOtherInputs: false, onlyAdds: true };
  writer.copies.count++;
  writer.copies.hasOtherInputs ||= write.hasOtherInputs === true;
  writer.copies.onlyAdds &&= own.every(({ before }) => before === undefined);
}

export function countFaults(provider: Provider, facts: Events.ChangeEvent): void {
  if (facts.missedBy) countMutation(provider, facts);
  for (const write of facts.writes ?? [])
    if (write.follows && write.source) countCopy(provider, write, facts);
  const maker = lookUp(provider.document, 'consumer', facts.madeAnewIn);
  if (maker) provider.madeAnew = { maker, count: (provider.madeAnew?.count ?? 0) + 1 };
}
