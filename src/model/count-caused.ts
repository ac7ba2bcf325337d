import { distinct } from '../group-by.ts';
import { hasProvider, isWasted } from './activity.ts';
import { distinctWithKey } from './count-change.ts';
import type { CausedRenders, Change, Definition, Provider, ProviderCause, Renders } from './records.ts';

const MOST_ENTRIES = 5000;

function pathsBehind(causes: ProviderCause[]): Change['general'] {
  if (causes.length === 1) return causes[0]!.change!.general;
  return distinctWithKey(causes.flatMap(({ change }) => change!.general.paths));
}

function countFor(provider: Provider, causes: ProviderCause[], group: Renders): void {
  const { verdict, consumers, durations } = group;
  const isKnown = provider.caused.size < MOST_ENTRIES && causes.every(({ change }) => change);
  const general = isKnown ? pathsBehind(causes) : undefined;
  const byDefinition = provider.causedBy.at(verdict).at(general?.key ?? '');
  const entryFor = (definition: Definition): CausedRenders => {
    const slot = byDefinition.at(definition.id);
    if (slot.value) return slot.value;
    slot.value = { definition, verdict, paths: general?.paths, renders: 0, ms: undefined };
    provider.caused.set(`${definition.id} ${verdict} ${general?.key}`, slot.value);
    return slot.value;
  };
  let entry: CausedRenders | undefined;
  const wasted = Number(isWasted(verdict));
  consumers.forEach((consumer, index) => {
    const { definition } = consumer;
    if (consumer.lastShare?.provider !== provider)
      consumer.lastShare = consumer.subscriptions.find((it) => it.provider === provider);
    const share = consumer.lastShare;
    if (share) {
      share.renders++;
      share.wasted += wasted;
    }
    if (entry?.definition !== definition) entry = entryFor(definition);
    entry.renders++;
    const ms = durations?.[index];
    if (ms !== undefined) entry.ms = (entry.ms ?? 0) + ms;
  });
  if (group.ms !== undefined) provider.ms = (provider.ms ?? 0) + group.ms;
  if (isWasted(verdict)) provider.wastedMs += group.ms ?? 0;
  provider.estimated ||= group.estimated;
  provider.renders += consumers.length;
  if (isWasted(verdict)) provider.wasted += consumers.length;
}

/** Counts a group of renders for each provider that is among its causes. */
export function countCaused(group: Renders): void {
  const causes = group.causes.filter(hasProvider);
  for (const provider of distinct(causes.map((cause) => cause.provider))) {
    const own = causes.filter((cause) => cause.provider === provider);
    countFor(provider, own, group);
  }
}
