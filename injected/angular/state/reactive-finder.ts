import { childPath } from '../../../src/protocol/paths.ts';
import { sourceOf } from '../../values/fields.ts';
import { behindProxies, isProxy } from '../../values/proxies.ts';
import { isObject, ownValue, shapeOf } from '../../values/shape.ts';
import { isPiped, observableClassOf, sourceChain, subjectClassOf } from '../internals/rxjs.ts';
import { isResource, RESOURCE_FIELDS, signalNodeOf } from '../internals/signals.ts';
import type { Provider } from '../records/entities.ts';
import type { Providers } from '../tree/providers.ts';
import type { Observables } from './observables.ts';
import { watchRxjsOf } from './rxjs-wrappers.ts';
import { SignalForms } from './signal-forms.ts';
import type { Signals } from './signals.ts';

/** How far into a service's plain objects its signals and subjects are looked for. */
const MOST_DEPTH = 2;
const MOST_FIELDS = 200;

/** The router keeps its `events` in `_events`, behind a getter. */
function publicNameOf(service: object, key: string): string {
  const prototype = key.startsWith('_') && (Object.getPrototypeOf(service) as object | null);
  const getter = prototype && Object.getOwnPropertyDescriptor(prototype, key.slice(1))?.get;
  return sourceOf(getter).includes(`return this.${key}`) ? key.slice(1) : key;
}

/** Finds the signals, observables and event emitters in a provider's value, and gives each its path. */
export class ReactiveFinder {
  private readonly forms: SignalForms;

  constructor(
    private readonly providers: Providers,
    private readonly signals: Signals,
    private readonly observables: Observables,
    /** Answers true if the object is an event emitter. */
    private readonly offerEmitter: (provider: Provider, object: object, path: string) => boolean,
  ) {
    this.forms = new SignalForms(signals);
  }

  /** Angular's own services are searched one level less deep. */
  searchAngularService(provider: Provider, service: object): void {
    this.search(provider, service, '', MOST_DEPTH - 1);
  }

  search(provider: Provider, value: unknown, path = '', depth = 0): void {
    const node = signalNodeOf(value);
    if (node) return this.signals.addField(node, provider, path);
    if (this.forms.offer(provider, value, path)) return;
    if (typeof value !== 'object' || value === null || (path !== '' && this.providers.ofValue(value))) return;
    const object = behindProxies(value);
    const shape = shapeOf(object);
    if (shape === 'instance' && observableClassOf(object)) return this.addObservable(provider, object, path);
    if (provider.watched && provider.facts.origin !== 'library' && this.offerEmitter(provider, object, path))
      return;
    const isSearched = depth <= MOST_DEPTH && (shape === 'plain' || (shape === 'instance' && path === ''));
    const keys =
      shape === 'instance' && isResource(object) ? RESOURCE_FIELDS : isSearched ? Object.keys(object) : [];
    if (keys.length > MOST_FIELDS) return;
    const fields = keys.map((key): [string, unknown] => [
      childPath(path, provider.watched ? key : publicNameOf(object, key)),
      ownValue(object, key),
    ]);
    for (const [fieldPath, field] of fields) this.search(provider, field, fieldPath, depth + 1);
    for (const [fieldPath, field] of fields) this.addHiddenSubject(provider, field, fieldPath);
  }

  private addObservable(provider: Provider, observable: object, path: string): void {
    // To pipe a subject gives another subject, which only passes values on.
    const isSubject = subjectClassOf(observable) !== undefined && sourceChain(observable).length === 1;
    if (isSubject) watchRxjsOf(observable);
    this.observables.add(observable, provider, path, isSubject ? 'subject' : 'derived');
  }

  /** A subject in a closure or a `#private` field goes by the name of its `asObservable()`. */
  private addHiddenSubject(provider: Provider, field: unknown, path: string): void {
    if (!isObject(field) || isProxy(field) || shapeOf(field) !== 'instance' || !isPiped(field)) return;
    const subject = sourceChain(field).at(-1)!;
    if (subject !== field && subjectClassOf(subject)) this.addObservable(provider, subject, path);
  }
}
