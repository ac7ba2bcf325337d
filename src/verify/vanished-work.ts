// A frozen app renders less too. What it stopped doing may lie between two screens, as a drag's moves do.
import { groupBy } from '../group-by.ts';
import { hasProvider, isFirstRender } from '../model/activity.ts';
import { nameOf } from '../model/entities.ts';
import type { Model } from '../model/model.ts';
import { mayBeAppsOwn, nearestOwn } from '../model/origins.ts';
import type { Commit, Consumer, Provider } from '../model/records.ts';
import { pathSteps } from '../protocol/paths.ts';
import { listOf, pathLabel, plural } from '../wording.ts';
import { isStep } from './verified-run.ts';

/** Fewer that no step caused may be a timer's, and a quicker run may end before that fires. */
const LEAST_UNPROMPTED = 3;

function* selfAndAncestors(consumer: Consumer): Generator<Consumer> {
  for (let current: Consumer | null = consumer; current; current = current.parent) yield current;
}

/** The needed renders that handed no new data to a child or a provider, and so changed the page themselves. */
export function pageChangers({ groups }: Commit): Consumer[] {
  const above = new Set<Consumer>();
  const hosts = new Set<string>();
  for (const { verdict, consumers, causes } of groups) {
    for (const cause of causes) if (hasProvider(cause)) hosts.add(cause.provider.scope.facts.name);
    const gotData = causes.some((it) => it.kind === 'props' && it.names.length > (it.recreated?.length ?? 0));
    for (const { parent } of gotData || verdict === 'needed' || isFirstRender(verdict) ? consumers : [])
      for (let current = parent; current && !above.has(current); current = current.parent) above.add(current);
  }
  return groups.flatMap(({ verdict, consumers }) =>
    verdict === 'needed' ? consumers.filter((it) => !above.has(it) && !hosts.has(nameOf(it))) : [],
  );
}

const firstStepAt = ({ interactions }: Model): number => interactions.find(isStep)?.time ?? Infinity;

/** A page that settles in fewer commits as it loads has lost nothing. */
function afterLoad(model: Model): Commit[] {
  const begunAt = firstStepAt(model);
  return model.commits.filter(({ time }) => time >= begunAt);
}

function frozenComponents(before: Model, after: Model[]): string[] {
  // A fix may move the part that changes into a child.
  const alive = new Set<string>();
  const seen = new Set<Consumer>();
  for (const { verdict, consumers } of after.flatMap(afterLoad).flatMap(({ groups }) => groups)) {
    for (const consumer of verdict === 'unread' || verdict === 'same-output' ? [] : consumers) {
      for (const it of selfAndAncestors(consumer)) {
        if (seen.has(it)) break;
        seen.add(it);
        alive.add(nameOf(it));
      }
    }
  }
  const present = new Set([...after[0]!.consumers].map(nameOf));
  const renders = afterLoad(before).flatMap((commit) =>
    pageChangers(commit).map((consumer) => ({ owner: nearestOwn(consumer), commit })),
  );
  return [...groupBy(renders, ({ owner }) => (mayBeAppsOwn(owner.definition) ? nameOf(owner) : undefined))]
    .filter(([name]) => present.has(name) && !alive.has(name))
    .filter(([, all]) => all.length >= LEAST_UNPROMPTED || all.some(({ commit }) => isStep(commit.action)))
    .map(
      ([name, all]) => `${name} changed the page in ${plural(all.length, 'render')}, and now does in none`,
    );
}

const fieldOf = (path: string): string => pathSteps(path)[0] ?? '';

/** By token and top field, how often the app's own providers got new data once the steps had begun. */
function writesIn(model: Model): Map<string, { provider: Provider; field: string; isPrompted: boolean }[]> {
  const begunAt = firstStepAt(model);
  const causes = model.commits.flatMap(({ action, groups }) =>
    isStep(action) ? groups.flatMap((it) => it.causes) : [],
  );
  const prompted = new Set(causes.map((cause) => 'change' in cause && cause.change));
  const writes = model.updates.flatMap((update) => {
    const { provider, time } = update;
    if (update.type !== 'change' || !mayBeAppsOwn(provider) || time < begunAt) return [];
    const fields = new Set(update.general.paths.map(fieldOf));
    return [...fields].map((field) => ({ provider, field, isPrompted: prompted.has(update) }));
  });
  return groupBy(writes, ({ provider, field }) => `${provider.facts.token} ${field}`);
}

/** A field that the fix has moved elsewhere is no longer provided here, and one that it has frozen still is. */
function frozenFields(before: Model, after: Model[]): string[] {
  const written = after.map(writesIn);
  const isProvided = (token: string, field: string): boolean =>
    [...after[0]!.providers].some(({ facts, recorded, subscriptions }) => {
      if (facts.token !== token) return false;
      const read = [...subscriptions].flatMap((it) => it.facts.paths ?? []);
      const paths = [...read, ...(recorded?.rows ?? []).map(({ path }) => path)];
      return field === ''
        ? paths.length > 0 && paths.every((it) => it === '')
        : paths.map(fieldOf).includes(field);
    });
  return [...writesIn(before)].flatMap(([key, all]) => {
    const { provider, field } = all[0]!;
    const { token } = provider.facts;
    const isRepeatable = all.length >= LEAST_UNPROMPTED || all.some(({ isPrompted }) => isPrompted);
    if (!isRepeatable || written.some((run) => run.has(key)) || !isProvided(token, field)) return [];
    return `${token} had ${plural(all.length, 'write')} to ${pathLabel(field)}, and now has none`;
  });
}

/** A sentence on the needed renders and the writes that are in none of the new runs, if there are any. */
export function vanishedWork(before: Model, after: Model[]): string | undefined {
  const all = [...frozenComponents(before, after), ...frozenFields(before, after)];
  return all.length > 0 ? `${listOf(all, 2)}.` : undefined;
}
