import type { Stream } from '../../stream/stream.ts';
import { behaviorValue, isBehaviorSubject } from '../internals/rxjs.ts';
import type { Provider, Selection, StateSource } from '../records/entities.ts';
import { copyValue, newSource, reportChange, reportEmission } from './sources.ts';

export interface ObservableSource extends StateSource {
  /** A store reports its own changes, and its observable does not say which paths a subscriber takes. */
  kind: 'subject' | 'derived' | 'store';
  /** A `BehaviorSubject` has already replaced its value when `Subject.next` runs, so the old one is kept here. */
  last?: unknown;
  /** The subjects behind a derived observable. With `share`, only the first subscriber gets as far as them. */
  behind?: string[];
  /** Only a store's library subscribes to it directly. */
  isInner?: boolean;
}

/** The subjects and observables in providers' values. */
export class Observables {
  private readonly sources = new WeakMap<object, ObservableSource>();

  constructor(private readonly stream: Stream) {}

  sourceOf(observable: object): ObservableSource | undefined {
    return this.sources.get(observable);
  }

  add(observable: object, provider: Provider, path: string, kind: 'subject' | 'derived'): void {
    if (this.sources.get(observable)?.provider.removed === false) return;
    const source = { ...newSource(provider, path), kind, last: behaviorValue(observable) };
    if (provider.watched) copyValue(source, source.last);
    this.sources.set(observable, source);
  }

  /** The observable emits a store's whole state, or else the result of a selector on it. */
  addOfStore(observable: object, provider: Provider, selection?: Selection): void {
    this.sources.set(observable, { ...newSource(provider, '', { selection }), kind: 'store' });
  }

  addInner(observable: object, provider: Provider): void {
    this.sources.set(observable, { ...newSource(provider, ''), kind: 'store', isInner: true });
  }

  emitted(subject: object, value: unknown): StateSource | undefined {
    const source = this.sources.get(subject);
    if (source?.kind === 'store') return source;
    if (!source?.provider.watched || source.provider.removed) return undefined;
    if (isBehaviorSubject(subject)) {
      reportChange(this.stream, source, source.last, value);
      source.last = value;
    } else {
      reportEmission(this.stream, source.provider, source.path, value);
    }
    return source;
  }
}
