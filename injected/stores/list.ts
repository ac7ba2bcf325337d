import { eagleEyeCore } from './eagle-eye-core.ts';
import { eagleEyeProvider } from './eagle-eye-provider.ts';
import { externalStore } from './external-store.ts';
import { jotai } from './jotai.ts';
import { redux } from './redux.ts';
import { selectorStore } from './selector-store.ts';
import type { StoreAdapter } from './store.ts';
import { tanstackQuery } from './tanstack-query.ts';
import { zustand } from './zustand.ts';

/** In order. The last two take any `useSyncExternalStore` that is left. */
export const storeAdapters: StoreAdapter[] = [
  redux,
  zustand,
  jotai,
  tanstackQuery,
  eagleEyeProvider,
  eagleEyeCore,
  selectorStore,
  externalStore,
];
