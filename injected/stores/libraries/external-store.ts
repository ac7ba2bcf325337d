// Any other `useSyncExternalStore`. Its functions are the app's, so we call neither, and see only the snapshots
// that React has got. Where subscribers have different snapshots, each `getSnapshot` is a selector.
import { functionNameOf, sourceOf } from '../../values/fields.ts';
import { isObject, Unseen } from '../../values/shape.ts';
import { firstSubscribeLike } from '../same-subscribe.ts';
import type { HookSelection, Store, StoreLibrary } from '../store-library.ts';

const OWN_SNAPSHOTS = 'Each subscriber has a snapshot of its own, and the state behind them cannot be seen.';
const UNSEEN = new Unseen('(a snapshot for each subscriber)');

/** By `subscribe`: the first subscription, until one comes whose snapshot is another. */
const shared = new WeakMap<object, { getSnapshot: unknown; snapshot: unknown } | 'selected'>();

function open(subscribe: object): Store {
  let state: unknown;
  let hasChanged = false;
  const name = /^(?:subscribeTo|subscribe|on)(?=[A-Z])(.+)/.exec(functionNameOf(subscribe))?.[1];
  return {
    name: name && `${name} store`,
    code: subscribe,
    state: () => UNSEEN,
    shown: () => state,
    observe(selection: HookSelection, report, before) {
      const { slot, result } = selection;
      const isChange = before !== undefined && !Object.is(before.result, result);
      const first = shared.get(subscribe);
      if (first !== 'selected') {
        const agrees =
          !first ||
          isChange ||
          first.getSnapshot === slot.getSnapshot ||
          before !== undefined ||
          (result === first.snapshot &&
            (isObject(result) || sourceOf(first.getSnapshot) === sourceOf(slot.getSnapshot)));
        shared.set(subscribe, agrees ? { getSnapshot: slot.getSnapshot, snapshot: result } : 'selected');
      }
      const isSelected = shared.get(subscribe) === 'selected';
      state = isSelected ? UNSEEN : result;
      if (isSelected) Object.assign(selection, { paths: undefined, unknownReason: OWN_SNAPSHOTS });
      // One change of the store shows in each subscriber that renders for it.
      if (isChange && !hasChanged) report.changedAt('', before.result, result);
      hasChanged ||= isChange;
    },
    settle() {
      hasChanged = false;
    },
  };
}

export const externalStore: StoreLibrary = {
  name: 'External',
  open,
  selections: ({ hooks }) =>
    hooks.flatMap((slot, index) => {
      if (slot.kind !== 'external' || !isObject(slot.subscribe)) return [];
      const { value: result, getSnapshot: selector } = slot;
      const handle = firstSubscribeLike(slot.subscribe, hooks.slice(0, index));
      return {
        handle,
        isHandleInline: true,
        via: 'useSyncExternalStore',
        slot,
        result,
        selector,
        paths: [''],
      };
    }),
};
