// For the rest of one pass, a service's plain fields are accessors that note each read. The app keeps its own
// objects, and the fields are data again before the pass ends, or as soon as the app writes or reflects on them.
import { childPath } from '../../../src/protocol/paths.ts';
import type { Stream } from '../../stream/stream.ts';
import { behindProxies, isProxy } from '../../values/proxies.ts';
import { isObject, ownValue, shapeOf, standIns } from '../../values/shape.ts';
import { watchReflection } from '../../wrappers/reflection.ts';
import { observableClassOf } from '../internals/rxjs.ts';
import { isResource } from '../internals/signals.ts';
import { type Consumer, type Provider, valueOf } from '../records/entities.ts';
import { type FieldRead, running, type RunningCode } from '../records/running-code.ts';
import type { Providers } from '../tree/providers.ts';
import type { Subscriptions } from '../tree/subscriptions.ts';
import { fail, guard, onDetach } from '../wrappers.ts';

const { defineProperty, getOwnPropertyDescriptor } = Reflect;
const MOST_KEYS = 200;
const MOST_READS = 200;
const BEHIND_PROXY = 'The value is a Proxy, and to see its reads would run its traps.';

/** A component's template, as the running code. */
type Template = RunningCode & { owner: Consumer };

/** Which plain fields a template reads, to any depth. */
export class FieldReads {
  /** The objects that are open, which means that their fields are accessors, and the getter of each field. */
  private readonly opened = new Map<unknown, [string, () => unknown][]>();
  /** The same for the fields of components that hold one of those objects. */
  private readonly aliases = new Map<unknown, [string, () => unknown][]>();
  private readonly openedWhole = new Set<Provider>();
  private watchesReflection = false;

  constructor(
    private readonly stream: Stream,
    private readonly providers: Providers,
    private readonly subscriptions: Subscriptions,
    /** The page may have made a Proxy unseen. To put an accessor on one would run its traps. */
    private readonly mayHaveUnknownProxies: boolean,
  ) {}

  /** Why reads of this provider's plain fields cannot be seen, if it has any and they cannot. */
  whyUnseen({ fields }: Provider): string | undefined {
    if (!fields?.hasData) return undefined;
    return fields.isBehindProxy ? BEHIND_PROXY : this.whyOff;
  }

  private get whyOff(): string | undefined {
    if (!this.stream.trackReads) return 'Read tracking is off, so reads of plain fields are not seen.';
    return this.mayHaveUnknownProxies
      ? 'Reads of plain fields are seen in a production build only after a reload.'
      : undefined;
  }

  start(template: Template): void {
    if (this.whyOff) return;
    for (const { provider } of template.owner.subscriptions) {
      if (!provider.fields?.hasData) continue;
      template.fieldReads ??= [];
      this.open(valueOf(provider), provider, undefined);
      if (!provider.fields.isBehindProxy) this.openAliases(template.owner.instance as object, provider);
    }
  }

  /** `options = inject(Prefs).options` lets a template read a service's object without going through the service. */
  private openAliases(instance: object, provider: Provider): void {
    const objects = provider.fields!.objects((value) => this.isData(value));
    if (objects.size === 0 || isProxy(instance)) return;
    const readOf = (value: unknown): FieldRead => ({
      provider,
      path: objects.get(value)!,
      parent: undefined,
      isData: true,
    });
    let holdsService = false;
    for (const key of Object.keys(instance)) {
      const { value, writable, configurable } = getOwnPropertyDescriptor(instance, key)!;
      holdsService ||= ownValue(instance, key) === valueOf(provider);
      if (!writable || !configurable || !objects.has(value)) continue;
      const fields = this.aliases.get(instance) ?? [];
      this.aliases.set(instance, [...fields, [key, this.replace(instance, key, value, readOf(value))]]);
    }
    if (holdsService || this.openedWhole.has(provider)) return;
    // The component keeps no reference to the service. It may keep any of its objects, in a closure or a `#private` field.
    this.openedWhole.add(provider);
    for (const object of objects.keys() as Iterable<object>)
      if (!isProxy(object) && shapeOf(object) === 'plain') this.open(object, provider, readOf(object));
  }

  /** Keeps the deepest of the template's reads. */
  finish(template: Template): void {
    const reads = template.fieldReads!;
    template.fieldReads = undefined;
    for (const read of reads) {
      if (
        read.isData &&
        !reads.some(({ parent }) => parent?.path === read.path && parent.provider === read.provider)
      )
        this.subscriptions.addRead(template.owner, read.provider, 'field', read.path);
    }
  }

  restoreAll(): void {
    if (this.opened.size > 0) for (const object of this.opened.keys()) this.restore(object);
    if (this.aliases.size > 0) for (const object of this.aliases.keys()) this.restore(object);
    if (this.openedWhole.size > 0) this.openedWhole.clear();
  }

  private restore(object: unknown): void {
    if (!this.opened.has(object) && !this.aliases.has(object)) return;
    const fields = [...(this.opened.get(object) ?? []), ...(this.aliases.get(object) ?? [])];
    this.opened.delete(object);
    this.aliases.delete(object);
    for (const [key, getter] of fields) {
      // The app may have deleted it.
      if (getOwnPropertyDescriptor(object as object, key)?.get !== getter) continue;
      defineProperty(object as object, key, { value: standIns.get(getter), writable: true });
    }
  }

  private open(object: unknown, provider: Provider, parent: FieldRead | undefined): void {
    if (this.opened.has(object) || !isObject(object) || isProxy(object)) return;
    if (!this.watchesReflection) this.restoreOnReflection();
    const fields: [string, () => unknown][] = [];
    this.opened.set(object, fields);
    const keys = Array.isArray(object) ? [] : Object.keys(object);
    for (const key of keys.length > MOST_KEYS ? [] : keys) {
      const { value, writable, configurable } = getOwnPropertyDescriptor(object, key)!;
      if (!writable || !configurable || (!parent && typeof value === 'function')) continue;
      const read = { provider, path: childPath(parent?.path ?? '', key), parent, isData: this.isData(value) };
      fields.push([key, this.replace(object, key, value, read)]);
    }
  }

  private isData(value: unknown): boolean {
    const object = isObject(value) ? behindProxies(value) : value;
    const shape = shapeOf(object);
    if (shape === 'function' || this.providers.ofValue(value)) return false;
    return (
      shape !== 'instance' ||
      (observableClassOf(object as object) === undefined && !isResource(object as object))
    );
  }

  private replace(object: object, key: string, value: unknown, read: FieldRead): () => unknown {
    const get = (): unknown => {
      const { fieldReads } = running.code;
      try {
        if (fieldReads) this.note(fieldReads, read, value);
      } catch (error) {
        fail(error);
      }
      return value;
    };
    const restore = (): void => this.restore(object);
    function set(this: object, next: unknown): void {
      restore();
      defineProperty(this, key, { value: next, writable: true, enumerable: true, configurable: true });
    }
    standIns.set(get, value);
    defineProperty(object, key, { get, set });
    return get;
  }

  private note(reads: FieldRead[], read: FieldRead, value: unknown): void {
    if (reads.length >= MOST_READS || reads.includes(read)) return;
    reads.push(read);
    if (typeof value !== 'object' || value === null || isProxy(value)) return;
    const service = this.providers.ofValue(value);
    if (service?.fields) this.open(value, service, undefined);
    else if (!service && shapeOf(value) === 'plain') this.open(value, read.provider, read);
  }

  /** `Object.freeze` and its like must find data properties, or the app would see our accessors. */
  private restoreOnReflection(): void {
    this.watchesReflection = true;
    const restore = guard((target: unknown) => this.restore(target));
    onDetach(
      watchReflection((target) => (this.opened.size + this.aliases.size > 0 ? restore(target) : undefined)),
    );
    onDetach(() => this.restoreAll());
  }
}
