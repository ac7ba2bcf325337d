import type { Stream } from '../../stream/stream.ts';
import { sourceOf } from '../../values/fields.ts';
import type { Subscriber } from '../internals/rxjs.ts';
import type { ClassClues } from '../naming/class-clues.ts';
import { callerIn } from '../naming/subscribe-sites.ts';
import { takeUntilOf } from '../naming/take-until.ts';
import { classOfConsumer, isWrittenIn } from '../naming/written-in.ts';
import { amend } from '../records/declared.ts';
import type { Consumer, Provider, Selection, ReactiveField, SubscribeCall } from '../records/entities.ts';
import { subscriptionOf, type Subscriptions } from '../tree/subscriptions.ts';
import type { Observables, ObservableField } from './observables.ts';
import { type Selections, UNSEEN_SELECTOR } from './selections.ts';

/** What one call of `subscribe` takes from one provider, or from one selector on it. The nearest observable is first. */
interface Match {
  reactives: ObservableField[];
  subscribers: Subscriber[];
}

export function reportUnknownSubscriber(stream: Stream, { facts }: Provider): void {
  stream.gap(
    'unknown-subscriber',
    `Something subscribed to ${facts.token} from a timer, a promise or a listener that belongs to no known component, so that subscription is not listed.`,
  );
}

/** While a component calls a library's service, that service may subscribe to subjects for its own needs. */
function isOwnersDoing(
  { owner, via, callback, observable }: SubscribeCall,
  { provider, path }: ReactiveField,
): boolean {
  if (owner?.instance === observable) return false;
  if (!owner || via !== 'subscribe') return true;
  if (provider.facts.origin === 'app') return true;
  const code = sourceOf(callback);
  if (code !== '' && !code.includes('[native code]')) return isWrittenIn(owner, code);
  return !path.startsWith('_') && owner.subscriptions.some((known) => known.provider === provider);
}

function describe({ reactives }: Match): ReturnType<Selection['describe']> {
  const nearest = reactives[0]!;
  if (nearest.selection) return nearest.selection.describe();
  if (nearest.kind === 'store') return { paths: null, unknownReason: UNSEEN_SELECTOR };
  const subjects = [...new Set(reactives.filter(({ kind }) => kind === 'subject').map(({ path }) => path))];
  if (nearest.kind === 'subject') return { paths: subjects };
  if (subjects.length > 0) nearest.behind = subjects;
  return { paths: nearest.behind ?? [nearest.path], selector: { name: nearest.path } };
}

/** An interceptor may pipe a service's observable into a component's request. It is then the consumer. */
function consumerOf({ owner, injectedBy }: SubscribeCall, provider: Provider): Consumer | undefined {
  const injecting = injectedBy?.get(provider);
  return injecting && !(owner && subscriptionOf(owner, provider, 'inject')) ? injecting : owner;
}

/** Finds the providers behind the observables that a call of `subscribe` went through, and declares a subscription to each. */
export class SubscribeMatcher {
  private readonly identities = new WeakMap<object, number[]>();

  constructor(
    private readonly stream: Stream,
    private readonly clues: ClassClues,
    private readonly subscriptions: Subscriptions,
    private readonly selections: Selections,
    private readonly observables: Observables,
  ) {}

  match(call: SubscribeCall): void {
    for (const match of this.matchesOf(call)) {
      const nearest = match.reactives[0]!;
      if (!isOwnersDoing(call, nearest)) continue;
      const consumer = consumerOf(call, nearest.provider);
      if (consumer) this.subscribe(consumer, call, match);
      else if (nearest.provider.facts.origin === 'app')
        reportUnknownSubscriber(this.stream, nearest.provider);
    }
  }

  private matchesOf(call: SubscribeCall): Match[] {
    const matches: Match[] = [];
    for (const { observable, subscriber = call.result! } of call.steps.splice(0)) {
      const reactive = this.observables.reactiveOf(observable);
      if (!reactive || reactive.provider === call.owner?.provider) continue;
      // Each selector begins a match of its own. The store that it runs on is the next step, and joins that match.
      // So do the selectors that it combines.
      let match = matches.findLast(({ reactives: [first] }) =>
        reactive.selection
          ? first!.selection?.inputs?.includes(observable)
          : first!.provider === reactive.provider,
      );
      if (!match && reactive.isInner) continue;
      if (!match) matches.push((match = { reactives: [], subscribers: [] }));
      match.reactives.push(reactive);
      match.subscribers.push(subscriber);
    }
    return matches;
  }

  private subscribe(consumer: Consumer, call: SubscribeCall, match: Match): void {
    const { provider, selection } = match.reactives[0]!;
    const about = describe(match);
    const known = call.subscriptions.find((it) => it.provider === provider && it.selection === selection);
    if (known) {
      known.subscribers = [...known.subscribers.filter(({ closed }) => !closed), ...match.subscribers];
      const paths = [...new Set([...(known.facts.paths ?? []), ...(about.paths ?? [])])];
      if (known.facts.paths && paths.length > known.facts.paths.length) amend(this.stream, known, { paths });
      return;
    }
    const isByHand = call.via === 'subscribe';
    const { facts, batch } = this.subscriptions.declare(consumer, provider, call.via, about.paths);
    // Only a pipe that is a duplicate is worth finding in its template.
    const twin =
      call.pipe &&
      [...(consumer.subscribeCalls ?? [])].find((it) => it !== call && it.observable === call.observable);
    if (twin) this.clues.pipe(facts.id, ...call.pipe!);
    if (twin?.pipe && twin.subscriptions[0]) this.clues.pipe(twin.subscriptions[0].facts.id, ...twin.pipe);
    Object.assign(facts, about).listens = {
      isSecondary: call.subscriptions.length > 0 || undefined,
      observable: this.identityOf(call),
      addedIn: call.phase,
      takeUntil: isByHand ? takeUntilOf(classOfConsumer(call.owner), sourceOf(call.callback)) : undefined,
    };
    if (call.stack) call.position ??= callerIn(call.stack);
    if (call.position && isByHand) this.clues.call(facts.id, call.position);
    call.subscriptions.push({ facts, batch, provider, selection, subscribers: match.subscribers });
    if (selection) this.selections.subscribed(selection, facts.id);
  }

  /**
   * Subscriptions with the same id count as duplicates. One call on a `combineLatest` makes a subscription to each
   * provider, and those are no duplicates of each other. So the first, the second and so on each have their own id.
   */
  private identityOf({ observable, subscriptions }: SubscribeCall): number {
    const ids = this.identities.get(observable) ?? [];
    this.identities.set(observable, ids);
    return (ids[subscriptions.length] ??= this.stream.nextId());
  }
}
