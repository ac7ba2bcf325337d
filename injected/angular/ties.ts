import type { SubscriptionEvent } from '../../src/protocol/events.ts';
import { covers } from '../../src/protocol/paths.ts';
import type { Consumer, Provider, Tie } from './records.ts';
import type { Tracker } from './tracker.ts';

const BEHIND_PROXY = 'The value is a Proxy, and to see its reads would run its traps.';

export function tieOf({ ties }: Consumer, provider: Provider, via: string): Tie | undefined {
  for (const tie of ties) if (tie.provider === provider && tie.facts.via === via) return tie;
  return undefined;
}

/** Declares a subscription that lasts as long as its consumer. The caller may add facts to it at once. */
export function tieTo(
  tracker: Tracker,
  consumer: Consumer,
  provider: Provider,
  via: string,
  paths: string[] | null = [],
): Tie {
  const facts: SubscriptionEvent = {
    type: 'subscription',
    consumer: tracker.consumers.idOf(consumer),
    id: tracker.stream.nextId(),
    provider: provider.facts.id,
    via,
    paths,
    flags: undefined,
    resolution: undefined,
  };
  tracker.stream.emit(facts);
  const tie = { facts, batch: tracker.batch, provider, selection: undefined };
  consumer.ties.push(tie);
  return tie;
}

/** For a subscription that has just been declared: "reads nothing" would be a guess. */
export function markUnseenReads(tracker: Tracker, provider: Provider, facts: SubscriptionEvent): void {
  const { fields } = provider;
  const reason = fields?.hasData && (fields.isBehindProxy ? BEHIND_PROXY : tracker.whyNoFieldReads);
  if (reason) Object.assign(facts, { paths: null, unknownReason: reason });
}

/** What a template read ends with it, when a hot reload replaces it. */
export function dropTemplateReads({ stream }: Tracker, consumer: Consumer): void {
  const isOfTemplate = ({ facts }: Tie): boolean => facts.via === 'signal' || facts.via === 'field';
  for (const { facts } of consumer.ties.filter(isOfTemplate)) stream.remove(facts.id);
  consumer.ties = consumer.ties.filter((tie) => !isOfTemplate(tie));
}

/** Reads add up over a consumer's life. */
export function addRead(
  tracker: Tracker,
  consumer: Consumer,
  provider: Provider,
  via: string,
  path: string,
): void {
  if (consumer.removed || consumer.provider === provider) return;
  const tie = tieOf(consumer, provider, via);
  if (!tie) return void tieTo(tracker, consumer, provider, via, [path]);
  const paths = tie.facts.paths ?? [];
  if (!paths.some((known) => covers(known, path))) tracker.amend(tie, { paths: [...paths, path] });
}
