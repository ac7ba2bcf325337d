// For the rest of one pass, a service's plain fields are accessors that note each read. The app keeps its own
// objects, and the fields are data again before the pass ends, or as soon as the app writes or reflects on them.
import { childPath } from '../../../src/protocol/paths.ts';
import { isObject, ownValue, shapeOf, standIns } from '../../values/shape.ts';
import { behindProxies, isProxy } from '../../values/proxies.ts';
import { watchReflection } from '../../wrappers/reflection.ts';
import { CheckState } from '../checks/check-state.ts';
import { type Provider, valueOf } from '../records.ts';
import { addRead } from '../ties.ts';
import type { Tracker } from '../tracker.ts';
import { isResource } from './lenses.ts';
import { observableClassOf } from './rxjs.ts';

const { defineProperty, getOwnPropertyDescriptor } = Reflect;
const MOST_KEYS = 200;
const MOST_READS = 200;

export interface FieldRead {
  provider: Provider;
  path: string;
  parent: FieldRead | undefined;
  /** A signal, an observable, a method or another service, whose reads are seen by other means. */
  isData: boolean;
}

/** Which plain fields a template reads, to any depth. */
export class FieldReads {
  private readonly tracker: Tracker;
  /** The objects that have been opened in this pass, and the getter of each field. */
  private readonly opened = new Map<unknown, [string, () => unknown][]>();
  /** The same for the fields of components that hold one of those objects. */
  private readonly aliases = new Map<unknown, [string, () => unknown][]>();
  private readonly openedWhole = new Set<Provider>();
  private isGuarded = false;

  constructor(tracker: Tracker) {
    this.tracker = tracker;
  }

  start(check: CheckState): void {
    if (this.tracker.whyNoFieldReads) return;
    for (const { provider } of check.owner.ties) {
      if (!provider.fields?.hasData) continue;
      check.reads ??= [];
      this.open(valueOf(provider), provider, undefined);
      if (!provider.fields.isBehindProxy) this.openAliases(check.instance as object, provider);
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
    // What it took from the service may be in a closure or a `#private` field.
    this.openedWhole.add(provider);
    for (const object of objects.keys() as Iterable<object>)
      if (!isProxy(object) && shapeOf(object) === 'plain') this.open(object, provider, readOf(object));
  }

  /** Keeps the deepest of the check's reads. */
  finish(check: CheckState): void {
    const reads = check.reads!;
    check.reads = undefined;
    for (const read of reads) {
      if (
        read.isData &&
        !reads.some(({ parent }) => parent?.path === read.path && parent.provider === read.provider)
      )
        addRead(this.tracker, check.owner, read.provider, 'field', read.path);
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
    if (!this.isGuarded) this.guard();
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
    if (shape === 'function' || this.tracker.state.providerOf(value)) return false;
    return (
      shape !== 'instance' ||
      (observableClassOf(object as object) === undefined && !isResource(object as object))
    );
  }

  private replace(object: object, key: string, value: unknown, read: FieldRead): () => unknown {
    const { tracker } = this;
    const get = (): unknown => {
      const { frame } = tracker;
      try {
        if (frame instanceof CheckState && frame.reads) this.note(frame.reads, read, value);
      } catch (error) {
        tracker.host.fail(error);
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
    const service = this.tracker.state.providerOf(value);
    if (service?.fields) this.open(value, service, undefined);
    else if (!service && shapeOf(value) === 'plain') this.open(value, read.provider, read);
  }

  private guard(): void {
    this.isGuarded = true;
    const restore = this.tracker.host.guard((target: unknown) => this.restore(target));
    this.tracker.onStop(
      watchReflection((target) => (this.opened.size + this.aliases.size > 0 ? restore(target) : undefined)),
    );
    this.tracker.onStop(() => this.restoreAll());
  }
}
