import { now } from '../../natives.ts';
import { previewOf } from '../../values/preview.ts';
import type { Provider, Source } from '../records.ts';
import type { Selection } from '../stores/selection.ts';
import type { Tracker } from '../tracker.ts';
import { tapRxjs } from './rxjs-taps.ts';
import { behaviorValue, isBehaviorSubject, sourceChain, subjectClassOf } from './rxjs.ts';

export interface NamedStream extends Source {
  /** A store's stream reports its own changes, and says nothing of which paths a subscriber takes. */
  kind: 'subject' | 'derived' | 'store';
  /** A `BehaviorSubject` has replaced its value by the time that we hear of it. */
  last?: unknown;
  /** The subjects behind a derived observable. A shared one leads only its first subscriber to them. */
  behind?: string[];
}

/** The subjects and observables in providers' values. */
export class Streams {
  private readonly tracker: Tracker;
  private readonly named = new WeakMap<object, NamedStream>();
  private readonly identities = new WeakMap<object, number[]>();
  private readonly tapped = new WeakSet<object>();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  get(observable: object): NamedStream | undefined {
    return this.named.get(observable);
  }

  /** One subscription may reach several providers. Each of those parts repeats only with the same part of another. */
  identityOf(observable: object, part: number): number {
    const ids = this.identities.get(observable) ?? [];
    this.identities.set(observable, ids);
    return (ids[part] ??= this.tracker.stream.nextId());
  }

  add(observable: object, provider: Provider, path: string): void {
    // Piping a subject gives another, which only passes on.
    const isSubject = subjectClassOf(observable) !== undefined && sourceChain(observable).length === 1;
    if (isSubject) tapRxjs(this.tracker, observable, this.tapped);
    if (this.named.has(observable)) return;
    const kind = isSubject ? 'subject' : 'derived';
    this.named.set(observable, {
      provider,
      path,
      change: 0,
      causes: undefined,
      kind,
      last: behaviorValue(observable),
    });
  }

  addStore(observables: object[], provider: Provider): void {
    for (const observable of observables)
      this.named.set(observable, { provider, path: '', change: 0, causes: undefined, kind: 'store' });
  }

  addSelection(observable: object, selection: Selection): void {
    this.named.set(observable, {
      provider: selection.provider,
      path: '',
      change: 0,
      causes: undefined,
      kind: 'store',
      selection,
    });
  }

  emitted(subject: object, value: unknown): Source | undefined {
    const stream = this.named.get(subject);
    if (stream?.kind === 'store') return stream;
    if (!stream?.provider.watched || stream.provider.removed) return undefined;
    if (isBehaviorSubject(subject)) {
      this.tracker.state.change(stream, stream.last, value);
      stream.last = value;
    } else {
      const { provider, path } = stream;
      this.tracker.stream.emit({
        type: 'emission',
        provider: provider.facts.id,
        time: now(),
        path,
        payload: previewOf(value),
      });
    }
    return stream;
  }
}
