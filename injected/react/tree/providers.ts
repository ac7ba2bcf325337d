import type { ProviderEvent } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { type Context, contextOf } from '../internals/contexts.ts';
import { alternateOf, type Fiber, propsOf } from '../internals/fiber.ts';
import type { ContextNames } from '../naming/context-names.ts';
import { ownerOf } from '../naming/owner.ts';
import type { SourceClues } from '../naming/source-clues.ts';
import type { App, Instance, Provider, StoresInValue } from '../records.ts';
import type { Declarations } from './declarations.ts';

export function nearestProvider(scope: Provider | null, context: Context): Provider | null {
  let provider = scope;
  while (provider && provider.context !== context) provider = provider.parent;
  return provider;
}

/** Declares a provider again, with some of its facts changed. */
export function amendProvider(stream: Stream, provider: Provider, facts: Partial<ProviderEvent>): void {
  stream.emit((provider.facts = { ...provider.facts, ...facts }));
}

/** The mounted context providers. */
export class Providers {
  /** Null for one that only provides again the store that is provided above it, as react-redux's `connect` does. */
  private readonly byFiber = new Map<Fiber, Provider | null>();

  constructor(
    private readonly stream: Stream,
    private readonly declarations: Declarations,
    private readonly clues: SourceClues,
    private readonly names: ContextNames,
  ) {}

  /** Undefined for one that is new. */
  of(fiber: Fiber): Provider | null | undefined {
    const found = this.byFiber.get(fiber);
    const alternate = found === undefined && alternateOf(fiber);
    return alternate ? this.byFiber.get(alternate) : found;
  }

  all(): Provider[] {
    return [...this.byFiber.values()].filter((provider) => provider !== null);
  }

  add(
    fiber: Fiber,
    app: App,
    nearest: Instance | null,
    parent: Provider | null,
    stores: StoresInValue,
  ): Provider | null {
    const { stream } = this;
    const [context, { value }] = [contextOf(fiber), propsOf(fiber)];
    const outer = stores.handle && nearestProvider(parent, context);
    if (outer && outer.stores.handle === stores.handle && outer.value !== value) {
      this.byFiber.set(fiber, null);
      return null;
    }
    const isLibrarys = stores.library?.hasOwnProvider && nearest;
    const host = isLibrarys ? ownerOf(nearest.fiber, nearest.parent) : ownerOf(fiber, nearest);
    const { name, inferred } = this.names.ofProvider(fiber, host);
    const [scopeId, id] = [stream.nextId(), stream.nextId()];
    const facts: ProviderEvent = {
      type: 'provider',
      id,
      scope: scopeId,
      token: name,
      tokenId: stream.identityOf(context),
      inferred: inferred || undefined,
      kind: 'context',
    };
    const provider: Provider = {
      id,
      scopeId,
      app,
      parent,
      context,
      host,
      nearest,
      facts,
      value,
      stores,
      store: undefined,
      version: 0,
      hasHadNewData: false,
      change: undefined,
      copy: undefined,
      wasNeeded: false,
    };
    this.byFiber.set(fiber, provider);
    this.declarations.provider(provider);
    return provider;
  }

  /** Says where a new provider's element was written. Call it once it is known whether its value is a store. */
  locate(provider: Provider, fiber: Fiber, nearest: Instance | null): void {
    const { host, stores, value } = provider;
    const written = stores.library?.hasOwnProvider && nearest ? nearest.fiber : fiber;
    const isStore = (prop: unknown): boolean => prop === value || prop === stores.handle;
    // In `<Provider store={store}>`, the app's line is that element, and not the one inside the library.
    if (provider.store && host && written === fiber && Object.values(propsOf(host.fiber)).some(isStore)) {
      this.clues.provider(provider, host.fiber, ownerOf(host.fiber, host.parent), undefined, false);
    } else {
      const { foundIn, offset, isWeak } = this.names.ofProvider(fiber, host);
      this.clues.provider(
        provider,
        written,
        host,
        foundIn === host?.definition.id ? offset : undefined,
        isWeak,
      );
    }
    // The provider may be written by the app, or by a library's component that the app has written.
    const use = stores.stateOf?.context?.namedBy;
    for (const user of use && host ? [ownerOf(host.fiber, host.parent), host] : [])
      if (user) this.clues.storeUse(provider.id, user, { ...use!, index: 0, count: 1 }, true);
    if (host) this.clues.scope(provider.scopeId, host);
  }

  remove(fiber: Fiber): void {
    const [provider, alternate] = [this.of(fiber), alternateOf(fiber)];
    this.byFiber.delete(fiber);
    if (alternate) this.byFiber.delete(alternate);
    if (!provider) return;
    this.stream.remove(provider.id);
    this.stream.remove(provider.scopeId);
  }

  clear(): void {
    this.byFiber.clear();
  }
}
