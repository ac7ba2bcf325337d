import type { Stream } from '../../stream/stream.ts';
import { behaviorValue, isBehaviorSubject } from '../internals/rxjs.ts';
import type { Provider, Selection, ReactiveField } from '../records/entities.ts';
import { copyValue, newReactiveField, reportChange, reportEmission } from './reactive-fields.ts';

export interface ObservableField extends ReactiveField {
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
  private readonly reactives = new WeakMap<object, ObservableField>();

  constructor(private readonly stream: Stream) {}

  reactiveOf(observable: object): ObservableField | undefined {
    return this.reactives.get(observable);
  }

  add(observable: object, provider: Provider, path: string, kind: 'subject' | 'derived'): void {
    if (this.reactives.get(observable)?.provider.removed === false) return;
    const reactive = { ...newReactiveField(provider, path), kind, last: behaviorValue(observable) };
    if (provider.watched) copyValue(reactive, reactive.last);
    this.reactives.set(observable, reactive);
  }

  /** The observable emits a store's whole state, or else the result of a selector on it. */
  addOfStore(observable: object, provider: Provider, selection?: Selection): void {
    this.reactives.set(observable, { ...newReactiveField(provider, '', { selection }), kind: 'store' });
  }

  addInner(observable: object, provider: Provider): void {
    this.reactives.set(observable, { ...newReactiveField(provider, ''), kind: 'store', isInner: true });
  }

  emitted(subject: object, value: unknown): ReactiveField | undefined {
    const reactive = this.reactives.get(subject);
    if (reactive?.kind === 'store') return reactive;
    if (!reactive?.provider.watched || reactive.provider.removed) return undefined;
    if (isBehaviorSubject(subject)) {
      reportChange(this.stream, reactive, reactive.last, value);
      reactive.last = value;
    } else {
      reportEmission(this.stream, reactive.provider, reactive.path, value);
    }
    return reactive;
  }
}
