import { generalPath } from '../protocol/paths.ts';
import { hasProvider, isWasted } from './activity.ts';
import type { CausedRenders, Change, Definition, Provider, ProviderCause, Renders } from './records.ts';

const MOST_ENTRIES = 5000;

/** One change is the cause of many groups of renders, and can have thousands of paths. */
const generalPaths = new WeakMap<Change, string[]>();

function pathsOf(change: Change): string[] {
  const paths = generalPaths.get(change) ?? [
    ...new Set(change.facts.paths.map(({ path }) => generalPath(path))),
  ];
  generalPaths.set(change, paths);
  return paths;
}

function countFor(provider: Provider, causes: ProviderCause[], group: Renders): void {
  const { verdict, consumers, durations } = group;
  const isKnown = provider.caused.size < MOST_ENTRIES && causes.every(({ change }) => change);
  const paths = isKnown ? [...new Set(causes.flatMap(({ change }) => pathsOf(change!)))] : undefined;
  const kind = `${verdict} ${JSON.stringify(paths)}`;
  const entryFor = (definition: Definition): CausedRenders => {
    const key = `${definition.id} ${kind}`;
    const entry = provider.caused.get(key) ?? { definition, verdict, paths, renders: 0, ms: undefined };
    provider.caused.set(key, entry);
    return entry;
  };

  let entry: CausedRenders | undefined;
  consumers.forEach(({ definition }, index) => {
    if (entry?.definition !== definition) entry = entryFor(definition);
    entry.renders++;
    const ms = durations?.[index];
    if (ms === undefined) return;
    entry.ms = (entry.ms ?? 0) + ms;
    provider.ms = (provider.ms ?? 0) + ms;
    if (isWasted(verdict)) provider.wastedMs += ms;
  });
  provider.renders += consumers.length;
  if (isWasted(verdict)) provider.wasted += consumers.length;
}

/** Counts a group of renders for each provider that is among its causes. */
export function countCaused(group: Renders): void {
  const causes = group.causes.filter(hasProvider);
  for (const provider of new Set(causes.map((cause) => cause.provider))) {
    const own = causes.filter((cause) => cause.provider === provider);
    countFor(provider, own, group);
  }
}
