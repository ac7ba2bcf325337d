import type { ProviderEvent } from '../../../src/protocol/events.ts';
import { compareData, NEW_DATA } from '../../values/compare.ts';
import type { Context } from '../internals/contexts.ts';
import { alternateOf, childOf, type Fiber, isMemoWrapper } from '../internals/fiber.ts';
import type { Instance, Provider } from '../records.ts';
import type { Instances } from '../tree/instances.ts';
import { topOfNew } from '../tree/remount-reasons.ts';

const MOST_CANDIDATES = 8;

type Remount = NonNullable<ProviderEvent['remount']>;

interface Removed {
  provider: Provider;
  /** Its value when it was unmounted. Undefined if it had never changed. */
  changed: { value: unknown } | undefined;
}

/** Finds a provider that took the place of its like in one commit, for a reason that is no change of data. */
export class ProviderRemounts {
  private readonly removed = new Map<Context, Removed[]>();

  constructor(
    private readonly instances: Instances,
    private readonly isHotReloading: () => boolean,
  ) {}

  unmounted(provider: Provider): void {
    const { context, store, hasHadNewData, value } = provider;
    const changed = store
      ? store.watched.lastChange && { value: store.watched.seen }
      : hasHadNewData && { value };
    const same = this.removed.get(context) ?? [];
    if (same.push({ provider, changed: changed || undefined }) === 1) this.removed.set(context, same);
  }

  of(provider: Provider, fiber: Fiber, nearest: Instance | null): Remount | undefined {
    const candidates = this.removed.get(provider.context);
    if (!candidates || this.isHotReloading()) return undefined;
    let outer = nearest;
    while (outer && !alternateOf(outer.fiber)) outer = outer.parent;
    const isLike = ({ provider: old }: Removed): boolean =>
      old.host?.definition.id === provider.host?.definition.id && survivorAbove(old.nearest) === outer;
    const index = candidates.slice(0, MOST_CANDIDATES).findIndex(isLike);
    const old = index < 0 ? undefined : candidates.splice(index, 1)[0]!;
    const reason = old && this.reasonFor(topOfNew(fiber), outer, old.provider);
    if (!reason) return undefined;
    const value = provider.store ? provider.store.watched.seen : provider.value;
    const lostState = old.changed !== undefined && compareData(old.changed.value, value) === NEW_DATA;
    return { ...reason, of: old.provider.id, lostState };
  }

  endCommit(): void {
    if (this.removed.size > 0) this.removed.clear();
  }

  private reasonFor(
    top: Fiber,
    outer: Instance | null,
    old: Provider,
  ): Omit<Remount, 'of' | 'lostState'> | undefined {
    const mounted = this.instances.of(isMemoWrapper(top) ? childOf(top)! : top);
    let replaced = old.nearest;
    while (replaced?.parent?.isRemoved) replaced = replaced.parent;
    const { reasons } = this.instances;
    const reason =
      (mounted && replaced && reasons.inline(mounted, replaced, outer)) ?? reasons.unstableKey(top, outer);
    return reason && { because: reason.because, component: mounted?.id, owner: reason.owner.id };
  }
}

function survivorAbove(start: Instance | null): Instance | null {
  let instance = start;
  while (instance?.isRemoved) instance = instance.parent;
  return instance;
}
