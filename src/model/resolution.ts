import type { Skipped } from '../protocol/events.ts';
import { lookUpAll, selfAndAncestors } from './entities.ts';
import type { Reads } from './reads.ts';
import type { Provider, Scope } from './records.ts';

export interface Resolution {
  /** Where the token was looked for, nearest first. */
  searched: Scope[];
  /** The providers of the same token beyond the one that was found. */
  shadowed: Provider[];
  /** Those that the search would have found first. */
  skipped: { provider: Provider; because: Skipped['because'] }[];
}

const SKIPS = {
  SkipSelf: 'SkipSelf starts the search above it.',
  Self: 'Self ends the search before it.',
  Host: 'Host ends the search at the host component, and sees only its viewProviders.',
  viewProviders: 'It is in viewProviders, which only that component’s own template sees.',
};

export const describeSkip = (because: Skipped['because']): string => SKIPS[because];

/** React looks up the line of providers, so the tree alone tells its path. */
function pathInTree({ consumer, provider }: Reads): Resolution {
  const line = selfAndAncestors(consumer.scope);
  const end = provider ? line.indexOf(provider.scope) + 1 : line.length;
  const beyond = end > 0 ? line.slice(end).flatMap((scope) => [...scope.providers]) : [];
  return {
    searched: line.slice(0, end),
    shadowed: beyond.filter(({ facts }) => facts.tokenId === provider?.facts.tokenId),
    skipped: [],
  };
}

/** Undefined where the search was not seen. */
export function resolutionOf(reads: Reads): Resolution | undefined {
  const { consumer, subscriptions } = reads;
  const seen = subscriptions.find(({ facts }) => facts.resolution)?.facts.resolution;
  if (!seen) return consumer.app.facts.framework === 'react' ? pathInTree(reads) : undefined;
  return {
    searched: lookUpAll(consumer, 'scope', seen.searched),
    shadowed: lookUpAll(consumer, 'provider', seen.shadowed),
    skipped: (seen.skipped ?? []).flatMap(({ provider, because }) =>
      lookUpAll(consumer, 'provider', [provider]).map((it) => ({ provider: it, because })),
    ),
  };
}
