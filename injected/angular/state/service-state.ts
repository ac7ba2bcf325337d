import { childPath } from '../../../src/protocol/paths.ts';
import { emitterLibraryOf } from '../../stores/emitter-libraries.ts';
import { diffValues } from '../../values/diff.ts';
import { sourceOf } from '../../values/fields.ts';
import { addLens, isObject, ownValue, shapeOf } from '../../values/shape.ts';
import { behindProxies, isProxy } from '../../values/proxies.ts';
import { tapRendererFactory } from '../injectors/view-taps.ts';
import { classDefinitionOf } from '../internals.ts';
import { classOfInstance } from '../naming/names.ts';
import { type Provider, type Source, valueOf } from '../records.ts';
import { watchEmitter } from '../stores/emitters.ts';
import type { Tracker } from '../tracker.ts';
import { angularLens, isResource, RESOURCE_FIELDS } from './lenses.ts';
import { observableClassOf, sourceChain, subjectClassOf } from './rxjs.ts';
import { nodeOf } from './signal-nodes.ts';

/** How far into a service's plain objects its signals and subjects are looked for. */
const MOST_DEPTH = 2;
const MOST_FIELDS = 200;

/** An element's provider is taken in just before Angular stores its value. */
const presentValueOf = (provider: Provider): unknown => provider.consumer?.instance ?? valueOf(provider);

/** The router keeps its `events` in `_events`, behind a getter. */
function publicNameOf(service: object, key: string): string {
  const prototype = key.startsWith('_') && (Object.getPrototypeOf(service) as object | null);
  const getter = prototype && Object.getOwnPropertyDescriptor(prototype, key.slice(1))?.get;
  return sourceOf(getter).includes(`return this.${key}`) ? key.slice(1) : key;
}

/** Made apart from the class, so that the stream does not keep an injector alive that the app has dropped. */
function readerOf(provider: Provider): () => unknown {
  const ref = new WeakRef(provider);
  return () => {
    const alive = ref.deref();
    return alive && presentValueOf(alive);
  };
}

/** Finds the state in each provider's value, and reports its changes. */
export class ServiceState {
  private readonly tracker: Tracker;
  private readonly emitters = new WeakSet<object>();
  private readonly providers = new WeakMap<object, Provider>();

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  /** The first provider of this value. Those that alias it share its state. */
  providerOf(value: unknown): Provider | undefined {
    return isObject(value) ? this.providers.get(value) : undefined;
  }

  /** Whether this is the value of a provider that is not thought to be Angular's own. */
  isShown(value: unknown): boolean {
    return (
      (this.providerOf(value)?.facts.origin ?? 'framework') !== 'framework' ||
      this.providerOf(value)?.watched === true
    );
  }

  expose(provider: Provider): void {
    const { id, origin } = provider.facts;
    const read = provider.key === 'value' ? readerOf(provider) : (): unknown => presentValueOf(provider);
    this.tracker.stream.expose(id, read, { recorded: origin !== 'framework' && origin !== 'library' });
  }

  takeIn(provider: Provider, value: unknown): void {
    const { origin } = provider.facts;
    addLens(angularLens);
    this.expose(provider);
    if (!isObject(value) || this.providers.get(value)?.removed === false) return;
    const isDirective = classDefinitionOf(classOfInstance(value)) !== undefined;
    if (isDirective && origin !== 'app') return;
    this.providers.set(value, provider);
    if (
      (origin !== 'framework' || provider.presumed) &&
      this.tracker.stores.adopt(provider, behindProxies(value))
    )
      return;
    if (origin !== 'framework') return this.watch(provider, value);
    this.scan(provider, behindProxies(value), '', MOST_DEPTH - 1);
    if (!isProxy(value) && shapeOf(value) === 'instance') this.watchFrameworkService(value);
  }

  /** Angular's own services change all the time, for their own ends. Their signals are named but not followed. */
  watch(provider: Provider, value: unknown): void {
    if (provider.watched || provider.facts.store || this.providerOf(value) !== provider) return;
    provider.watched = true;
    this.scan(provider, behindProxies(value as object), '', 0);
    const { origin } = provider.facts;
    if (origin === 'app' || (origin === undefined && !this.tracker.discovery.development))
      this.watchFields(provider, value);
  }

  /** A library's plain fields are its own business, so only the app's are compared. */
  watchFields(provider: Provider, value: unknown = valueOf(provider)): void {
    if (!provider.fields && !provider.facts.store && this.providerOf(value) === provider)
      this.tracker.fields.watch(provider, value as object);
  }

  change(source: Source, before: unknown, after: unknown): void {
    const diff = diffValues(before, after, source.path);
    source.change = this.tracker.stream.change(
      source.provider.facts.id,
      diff,
      source.action && { action: source.action() },
    );
    source.causes = undefined;
  }

  /** Names the signals and observables in a value. */
  scan(provider: Provider, value: unknown, path: string, depth: number): void {
    const { signals, listens } = this.tracker;
    const node = nodeOf(value);
    if (node) {
      signals.add(node, { provider, path, change: 0, causes: undefined });
      if (provider.watched && signals.sourceOf(node)?.provider === provider) signals.watch(node);
      return;
    }
    if (typeof value !== 'object' || value === null || (path !== '' && this.providers.has(value))) return;
    const object = behindProxies(value);
    const shape = shapeOf(object);
    if (shape === 'instance' && observableClassOf(object)) return listens.streams.add(object, provider, path);
    if (provider.watched && provider.facts.origin !== 'library' && this.takeEmitter(provider, object, path))
      return;
    const isHolder = shape === 'plain' || (shape === 'instance' && path === '');
    const keys =
      shape === 'instance' && isResource(object)
        ? RESOURCE_FIELDS
        : isHolder && depth <= MOST_DEPTH
          ? Object.keys(object)
          : [];
    if (keys.length > MOST_FIELDS) return;
    const fields = keys.map((key): [string, unknown] => [
      childPath(path, provider.watched ? key : publicNameOf(object, key)),
      ownValue(object, key),
    ]);
    for (const [fieldPath, field] of fields) this.scan(provider, field, fieldPath, depth + 1);
    for (const [fieldPath, field] of fields) this.nameHiddenSubject(provider, field, fieldPath);
  }

  private takeEmitter(provider: Provider, object: object, path: string): boolean {
    const library = emitterLibraryOf(object);
    if (!library) return false;
    if (!this.emitters.has(object)) watchEmitter(this.tracker, provider, object, library, path);
    this.emitters.add(object);
    return true;
  }

  /** A subject in a closure or a `#private` field goes by the name of its `asObservable()`. */
  private nameHiddenSubject(provider: Provider, field: unknown, path: string): void {
    if (!isObject(field) || isProxy(field)) return;
    if (shapeOf(field) !== 'instance' || !Object.hasOwn(field, 'source')) return;
    const subject = sourceChain(field).at(-1)!;
    if (subject !== field && subjectClassOf(subject))
      this.tracker.listens.streams.add(subject, provider, path);
  }

  private watchFrameworkService(service: object): void {
    if ('createRenderer' in service) tapRendererFactory(this.tracker, service);
    if (Object.hasOwn(service, 'queues')) this.tracker.effects.watchScheduler(service);
  }
}
