import type { ProviderEvent } from '../../../src/protocol/events.ts';
import { childrenOf } from '../../values/children.ts';
import { compareData, NEW_DATA } from '../../values/compare.ts';
import { classStateOf } from '../internals/components.ts';
import type { Context } from '../internals/contexts.ts';
import {
  alternateOf,
  childOf,
  type Fiber,
  isMemoWrapper,
  keyOf,
  parentOf,
  propsOf,
  typeOf,
} from '../internals/fiber.ts';
import { hookSlotsOf } from '../internals/hooks.ts';
import { ownerOf } from '../naming/owner.ts';
import type { Instance, Provider } from '../records.ts';
import type { Instances } from '../tree/instances.ts';

const MOST_CANDIDATES = 8;
const MOST_VALUES = 2000;
const DEEPEST = 4;
const MAKES_RANDOM =
  /Math\.random\(|Date\.now\(|new Date\(\)|randomUUID\(|\b(?:uuid\w*|nanoid|v4|uniqueId)\)?\(/;

type Remount = NonNullable<ProviderEvent['remount']>;

interface Removed {
  provider: Provider;
  /** Its value when it was unmounted. Undefined if it had never changed. */
  changed: { value: unknown } | undefined;
}

/** Whether the key, or a part of it, is somewhere in what the component has: its props, hooks and contexts. */
function isMadeOfData(key: string, { fiber, contexts }: Instance): boolean {
  const parts = new Set([key, ...key.split(/[^\w.]+/)]);
  const { children: _children, ...props } = propsOf(fiber);
  const hooks = hookSlotsOf(fiber).flatMap(({ kind, value }) => (kind === 'effect' ? [] : [value]));
  let level = [props, classStateOf(fiber), ...hooks, ...contexts.map(({ provider }) => provider?.value)];
  let room = MOST_VALUES;
  for (let depth = 0; depth <= DEEPEST; depth++) {
    const next: unknown[] = [];
    for (const value of level) {
      const text = typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
      if (text && (parts.has(text) || (text.length > 8 && key.includes(text)))) return true;
      for (const child of childrenOf(value, '')) if (next.push(child.value) && room-- <= 0) return true;
    }
    level = next;
  }
  return false;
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
    // React makes a second fiber for each one that it updates, so the new ones are those that have none.
    let top = fiber;
    for (let above = parentOf(top); above && !alternateOf(above); above = parentOf(top)) top = above;
    let outer = nearest;
    while (outer && !alternateOf(outer.fiber)) outer = outer.parent;
    const isLike = ({ provider: old }: Removed): boolean =>
      old.host?.definition.id === provider.host?.definition.id && survivorAbove(old.nearest) === outer;
    const index = candidates.slice(0, MOST_CANDIDATES).findIndex(isLike);
    const old = index < 0 ? undefined : candidates.splice(index, 1)[0]!;
    const reason = old && this.reasonFor(top, outer, old.provider);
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
    const source = mounted?.definition.source;
    if (
      mounted &&
      source &&
      replaced?.definition.source === source &&
      typeOf(replaced.fiber) !== typeOf(mounted.fiber)
    ) {
      for (let above = outer; above; above = above.parent)
        if (above.definition.source !== source && above.definition.source.includes(source))
          return { because: 'inline-component', component: mounted.id, owner: above.id };
    }
    const [key, owner] = [keyOf(top), ownerOf(top, outer)];
    if (key === null || !owner || !MAKES_RANDOM.test(owner.definition.source) || isMadeOfData(key, owner))
      return undefined;
    return { because: 'unstable-key', component: mounted?.id, owner: owner.id };
  }
}

function survivorAbove(start: Instance | null): Instance | null {
  let instance = start;
  while (instance?.isRemoved) instance = instance.parent;
  return instance;
}
