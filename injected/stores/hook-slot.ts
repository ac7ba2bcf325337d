/** One hook of a React component, the same in every version. Store adapters find their libraries in these. */
export interface HookSlot {
  /** `state` is `useState` or `useReducer`. `memo` is `useMemo` or `useCallback`. `external` is `useSyncExternalStore`. */
  kind: 'state' | 'memo' | 'effect' | 'external' | 'other';
  /** The state, the memoised value, the effect's function, the snapshot or the ref. */
  value: unknown;
  /** For an effect: the function as it was written, which `value` may wrap. */
  code?: unknown;
  deps?: unknown[];
  subscribe?: unknown;
  getSnapshot?: unknown;
  /** Where the hook is in React's own list. The shim for `useSyncExternalStore` takes two places. */
  position: number;
  /** For that shim: the function of its layout effect. */
  effects?: unknown[];
}
