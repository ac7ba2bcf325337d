import { distinct, groupBy, sumOf } from '../group-by.ts';
import type * as Events from '../protocol/events.ts';
import { generalPath, overlaps, parentPath } from '../protocol/paths.ts';
import { isIdentityOnly } from './activity.ts';
import { countFaults } from './count-faults.ts';
import { mustFind } from './entities.ts';
import type { Model } from './model.ts';
import type { Change, Emission, PageDocument, Provider, Writer } from './records.ts';
import { keyOfWriter } from './writers.ts';

const MOST_PATHS = 10_000;
const MOST_FOLDED_PATHS = 1000;
const MOST_CHANGE_SETS = 500;

/** Keys can come without end, so once the table is full, a new path counts at one above it. */
function countedPath(model: Model, counts: Map<string, unknown>, path: string): string {
  if (counts.size < MOST_PATHS || counts.has(path)) return path;
  model.addGap({
    code: 'limit',
    message: `A provider changed at more than ${MOST_PATHS} different paths. Further ones are counted at a path above.`,
  });
  let above = parentPath(path);
  while (above !== '' && counts.size >= MOST_PATHS + MOST_FOLDED_PATHS && !counts.has(above))
    above = parentPath(above);
  return above;
}

function countPaths(model: Model, counts: Map<string, number>, paths: string[]): void {
  for (const path of distinct(paths.map((each) => countedPath(model, counts, each))))
    counts.set(path, (counts.get(path) ?? 0) + 1);
}

export function distinctWithKey(generalPaths: string[]): Change['general'] {
  const paths = distinct(generalPaths);
  return { paths, key: JSON.stringify(paths), fields: undefined };
}

const generalOf = (exactPaths: string[]): Change['general'] => distinctWithKey(exactPaths.map(generalPath));

/** Most changes repeat one path. What is worked out from it, and the hash of its key, is then used again. */
function sharedGeneralOf({ generalPaths }: Model, paths: string[]): Change['general'] {
  if (paths.length !== 1) return generalOf(paths);
  if (generalPaths.size >= MOST_PATHS) generalPaths.clear();
  let general = generalPaths.get(paths[0]!);
  if (!general) generalPaths.set(paths[0]!, (general = generalOf(paths)));
  return general;
}

function countChangeSet(
  { changeSets }: Pick<Provider, 'changeSets'>,
  { paths, key }: Change['general'],
): void {
  const known = changeSets.get(key);
  if (known) known.count++;
  else if (changeSets.size < MOST_CHANGE_SETS) changeSets.set(key, { paths, count: 1 });
}

function countWriters(
  model: Model,
  { provider: { writers }, facts, general }: Change,
  paths: string[],
): void {
  for (const [key, writes] of groupBy(facts.writes, keyOfWriter)) {
    const { name, source, unknownReason, package: packageName } = writes[0];
    const writer: Writer = writers.get(key) ?? {
      name,
      source,
      unknownReason,
      package: packageName,
      changes: 0,
      equalCopies: 0,
      paths: new Map(),
      changeSets: new Map(),
      during: new Set(),
    };
    if (writer.changes++ === 0) writers.set(key, writer);
    if (facts.isStateCopy) writer.equalCopies++;
    for (const { during } of writes) if (during) writer.during.add(during);
    const isWritten = (index: number): boolean =>
      writes.some(({ pathIndexes }) => pathIndexes?.includes(index) ?? true);
    const written = paths.filter((_, index) => isWritten(index));
    countPaths(model, writer.paths, written);
    countChangeSet(writer, written.length === paths.length ? general : generalOf(written));
  }
}

function noteHowMade(provider: Provider, { paths, memos = [], fromProp }: Events.ChangeEvent): void {
  for (const { path, inPlace } of paths)
    if (inPlace && provider.changedInPlace.size < MOST_CHANGE_SETS)
      provider.changedInPlace.add(generalPath(path));
  for (const { path, dependencies } of memos) {
    const known = provider.memos.get(path) ?? new Map<string, Events.Dependency>();
    for (const dependency of dependencies) known.set(dependency.name, dependency);
    if (provider.memos.size < MOST_CHANGE_SETS) provider.memos.set(path, known);
  }
  provider.fromProp ??= fromProp;
}

/** How many changes touched any of these general paths. With too many kinds of change, that is a lower bound. */
export function changesTouching(provider: Provider, wanted: string[]): { count: number; isExact: boolean } {
  const sets = [...provider.changeSets.values()];
  const touching = sets.filter(({ paths }) =>
    paths.some((path) => wanted.some((other) => overlaps(path, other))),
  );
  return {
    count: sumOf(touching, ({ count }) => count),
    isExact: sumOf(sets, ({ count }) => count) === provider.changes,
  };
}

export function countChange(model: Model, page: PageDocument, facts: Events.ChangeEvent, time: number): void {
  const provider = mustFind(page, 'provider', facts.provider);
  const paths = facts.paths.map(({ path }) => path);
  const change: Change = {
    type: 'change',
    provider,
    time,
    facts,
    general: sharedGeneralOf(model, paths),
  };
  page.changes.set(facts.id, change);
  provider.history.push(change);
  if (time < model.countsFrom) return;
  model.updates.push(change);
  if (facts.refused) {
    provider.refusedChanges++;
    return;
  }
  provider.changes++;
  provider.lastChange = { facts, commit: model.commitsSeen + 1 };
  if (isIdentityOnly(change)) provider.identityChanges++;
  if (isIdentityOnly(change) && facts.isStateCopy) provider.stateCopies++;
  countPaths(model, provider.changedPaths, paths);
  if (facts.recreated) countPaths(model, provider.recreatedPaths, facts.recreated);
  countChangeSet(provider, change.general);
  countWriters(model, change, paths);
  countFaults(provider, facts);
  noteHowMade(provider, facts);
  if (facts.truncated) {
    model.addGap({
      code: 'diff-cut-short',
      message: `A change of ${provider.facts.token} was too large to compare in full, so a path stands for all beneath it.`,
      count: 1,
      stream: page.stream,
    });
  }
}

export function countEmission(
  model: Model,
  page: PageDocument,
  facts: Events.EmissionEvent,
  time: number,
): void {
  const provider = mustFind(page, 'provider', facts.provider);
  if (time < model.countsFrom) return;
  const emission: Emission = { type: 'emission', provider, time, facts };
  provider.history.push(emission);
  model.updates.push(emission);
  const path = countedPath(model, provider.emitted, facts.path);
  const count = (provider.emitted.get(path)?.count ?? 0) + 1;
  provider.emitted.set(path, { count, payload: facts.payload });
}
