// Valtio's `snapshot` runs the app's getters, so the state is copied from behind the proxy instead.
import type { StoreUse } from '../../../src/protocol/events.ts';
import { childPath } from '../../../src/protocol/paths.ts';
import { fieldOf, hasMethods, sourceOf } from '../../values/fields.ts';
import { isProxy } from '../../values/proxies.ts';
import { GETTER, isObject } from '../../values/shape.ts';
import { snapshotOf } from '../../values/snapshot.ts';
import type { HookSlot } from '../hook-slot.ts';
import type { HookSelection, StoreLibrary } from '../store-library.ts';

/** After each render, the hook notes its snapshot in such an effect. */
const ONLY_SETS_REF = /^\(\)\s*=>\s*\{\s*[\w$]+\.current\s*=[^;]*;?\s*\}$/;
const NOTED_LATER =
  'Valtio 1 notes what a render has read only after the commit. From version 2 on, the paths show.';
const NAMED_BY: StoreUse = { as: 'argument', names: ['useSnapshot', 'useProxy'] };

/** What proxy-compare has noted of one object of a snapshot: the keys that were read, tested, or all listed. */
interface Used {
  k?: Set<PropertyKey>;
  h?: Set<PropertyKey>;
  o?: Set<PropertyKey>;
  w?: true;
}

/** By proxy: a hook's own `subscribe`, which is the only way to Valtio's. */
const subscribers = new WeakMap<object, (changed: () => void) => () => void>();

/** What a getter reads is not noted, so to read one is to depend on its whole object. */
function isGetter(live: unknown, key: PropertyKey): boolean {
  const isInherited = isObject(live) && key in live && !Object.hasOwn(live, key);
  return isInherited ? !hasMethods(live, key as string) : fieldOf(live, key) === GETTER;
}

/** An object that the render did not look into counts as read whole, for Valtio as for us. */
function readPaths(
  snapshot: unknown,
  live: unknown,
  path: string,
  usedOf: (object: unknown) => Used | undefined,
): string[] {
  const used = usedOf(snapshot);
  const keys = [...new Set([...(used?.k ?? []), ...(used?.h ?? []), ...(used?.o ?? [])])];
  const isListed = used?.w || (Array.isArray(snapshot) && keys.includes('length'));
  if (isListed || keys.some((key) => isGetter(live, key))) return [path];
  const paths = keys
    .filter((key) => !hasMethods(snapshot, key as string))
    .flatMap((key) => readPaths(fieldOf(snapshot, key), fieldOf(live, key), childPath(path, key), usedOf));
  return paths.length > 0 ? paths : [path];
}

/** Its `subscribe` depends on the proxy and on `sync`, as that of version 2 does, and no memo of the proxy comes before. */
const isVersion1 = (hooks: HookSlot[], index: number): boolean => {
  const { deps, value } = hooks[index - 1] ?? {};
  const isSubscribe =
    deps?.length === 2 &&
    isObject(deps[0]) &&
    isProxy(deps[0]) &&
    /\(([\w$]+), ?[\w$]+, ?[\w$]+\)/.test(sourceOf(value));
  return isSubscribe && hooks[index - 2]?.kind === 'other' && hooks[index - 3]?.kind === 'other';
};

export const valtio: StoreLibrary = {
  name: 'Valtio',
  open(proxy) {
    const copy = (previous?: unknown): unknown =>
      snapshotOf(proxy, previous, undefined, (it) => it === proxy || isProxy(it));
    let state = copy();
    let isRenewed = false;
    return {
      state: () => state,
      // React may commit before Valtio tells its subscribers, which it does a moment after the write.
      observe({ slot }, report, before) {
        if (!before || before.slot.value === slot.value || isRenewed) return;
        isRenewed = true;
        state = copy(state);
        report.changed();
      },
      settle() {
        isRenewed = false;
      },
      watch(report) {
        return subscribers.get(proxy)!(
          report.guard(() => {
            state = copy(state);
            report.changed();
          }),
        );
      },
    };
  },
  // `useSnapshot` memoises a WeakMap for the reads, keeps a ref, and makes its `subscribe` from the proxy.
  selections: ({ hooks }) =>
    hooks.flatMap((slot, index): HookSelection | [] => {
      const [reads, callback] = [hooks[index - 3], hooks[index - 1]];
      const proxy = callback?.deps?.[0];
      if (slot.kind !== 'external') return [];
      if (isVersion1(hooks, index)) {
        subscribers.set(proxy as object, slot.subscribe as (changed: () => void) => () => void);
        const common = { via: 'useSnapshot', slot, result: slot.value, namedBy: NAMED_BY };
        return {
          ...common,
          handle: proxy as object,
          unknownReason: NOTED_LATER,
          libraryHooks: [hooks[index + 2]],
        };
      }
      if (!(reads?.value instanceof WeakMap)) return [];
      if (!isObject(proxy) || reads.deps?.[0] !== proxy) return [];
      subscribers.set(proxy, slot.subscribe as (changed: () => void) => () => void);
      // A snapshot can refer to itself, so each of its objects is looked into once.
      const seen = new Set<unknown>();
      const usedOf = (object: unknown): Used | undefined =>
        seen.has(object)
          ? undefined
          : seen.add(object) && (reads.value as WeakMap<object, Used>).get(object as object);
      const paths = readPaths(slot.value, proxy, '', usedOf);
      const after = hooks.slice(index + 1, index + 5);
      const libraryHooks = after.filter(({ code }) => ONLY_SETS_REF.test(sourceOf(code)));
      return {
        handle: proxy,
        via: 'useSnapshot',
        slot,
        result: slot.value,
        paths,
        isCauseByPaths: true,
        libraryHooks,
        namedBy: NAMED_BY,
      };
    }),
};
