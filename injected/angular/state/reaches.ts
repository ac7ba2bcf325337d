// Matches the observables that a subscription went through with providers.
import type { SubscriptionEvent } from '../../../src/protocol/events.ts';
import { sourceOf } from '../../values/fields.ts';
import { reportUnknownSubscriber } from '../attach/gaps.ts';
import { takeUntilOf } from '../code/take-until.ts';
import { isWrittenIn } from '../naming/written-in.ts';
import type { Consumer, Provider } from '../records.ts';
import { UNSEEN_SELECTOR } from '../stores/selection.ts';
import { tieOf } from '../ties.ts';
import type { Tracker } from '../tracker.ts';
import type { Listen } from './listen.ts';
import type { Subscriber } from './rxjs.ts';
import type { NamedStream } from './streams.ts';
import { callerIn } from './subscribe-sites.ts';

/** What one subscription takes from one provider, or from one selector on it. The nearest stream comes first. */
interface Part {
  streams: NamedStream[];
  subscribers: Subscriber[];
}

/** A library's service subscribes to its own subjects, and to other libraries', while its caller is running. */
function isOwnersDoing(
  { owner, via, callback, observable }: Listen,
  { provider, path }: NamedStream,
): boolean {
  if (owner?.instance === observable) return false;
  if (!owner || via !== 'subscribe') return true;
  if (provider.facts.origin === 'app') return true;
  const code = sourceOf(callback);
  if (code !== '' && !code.includes('[native code]')) return isWrittenIn(owner, code);
  return !path.startsWith('_') && owner.ties.some((tie) => tie.provider === provider);
}

function partsOf(tracker: Tracker, listen: Listen): Part[] {
  const parts: Part[] = [];
  for (const { observable, subscriber = listen.subscription! } of listen.hops.splice(0)) {
    const stream = tracker.listens.streams.get(observable);
    if (!stream || stream.provider === listen.owner?.provider) continue;
    // A selector is followed by the store that it runs on.
    let part = stream.selection
      ? undefined
      : parts.findLast(({ streams }) => streams[0]!.provider === stream.provider);
    if (!part) parts.push((part = { streams: [], subscribers: [] }));
    part.streams.push(stream);
    part.subscribers.push(subscriber);
  }
  return parts;
}

function describe({ streams }: Part): Pick<SubscriptionEvent, 'paths' | 'selector' | 'unknownReason'> {
  const named = streams[0]!;
  if (named.selection) return named.selection.describe();
  if (named.kind === 'store') return { paths: null, unknownReason: UNSEEN_SELECTOR };
  const subjects = [...new Set(streams.filter(({ kind }) => kind === 'subject').map(({ path }) => path))];
  if (named.kind === 'subject') return { paths: subjects };
  if (subjects.length > 0) named.behind = subjects;
  return { paths: named.behind ?? [named.path], selector: { name: named.path } };
}

/** An interceptor pipes a service's observable into the request that a component subscribes to. */
function subscriberOf({ owner, injectedBy }: Listen, provider: Provider): Consumer | undefined {
  const injector = injectedBy?.get(provider);
  return injector && !(owner && tieOf(owner, provider, 'inject')) ? injector : owner;
}

const classOf = (owner: Consumer | undefined): unknown => owner?.definition?.type ?? owner?.provider?.token;

function reach(tracker: Tracker, listen: Listen, part: Part): void {
  const { provider, selection } = part.streams[0]!;
  const about = describe(part);
  const known = listen.reaches.find((it) => it.provider === provider && it.selection === selection);
  if (known) {
    known.subscribers = [...known.subscribers.filter(({ closed }) => !closed), ...part.subscribers];
    const paths = [...new Set([...(known.facts.paths ?? []), ...(about.paths ?? [])])];
    if (known.facts.paths && paths.length > known.facts.paths.length) tracker.amend(known, { paths });
    return;
  }
  const facts: SubscriptionEvent = {
    type: 'subscription',
    consumer: tracker.consumers.idOf(subscriberOf(listen, provider)!),
    id: tracker.stream.nextId(),
    provider: provider.facts.id,
    via: listen.via,
    listens: {
      observable: tracker.listens.streams.identityOf(listen.observable, listen.reaches.length),
      addedIn: listen.phase,
      takeUntil:
        listen.via === 'subscribe'
          ? takeUntilOf(classOf(listen.owner), sourceOf(listen.callback))
          : undefined,
    },
    ...about,
  };
  tracker.stream.emit(facts);
  if (listen.stack) listen.position ??= callerIn(listen.stack);
  if (listen.position && listen.via === 'subscribe') tracker.clues.call(facts.id, listen.position);
  listen.reaches.push({ facts, batch: tracker.batch, provider, selection, subscribers: part.subscribers });
  if (selection) tracker.stores.subscribed(selection, facts.id);
}

export function matchHops(tracker: Tracker, listen: Listen): void {
  for (const part of partsOf(tracker, listen)) {
    const { provider } = part.streams[0]!;
    if (!isOwnersDoing(listen, part.streams[0]!)) continue;
    if (subscriberOf(listen, provider)) reach(tracker, listen, part);
    else if (provider.facts.origin === 'app') reportUnknownSubscriber(tracker.stream, provider.facts.token);
  }
}
