import { eagleEye } from './libraries/eagle-eye.ts';
import { eagleEyeLegacy } from './libraries/eagle-eye-legacy.ts';
import { externalStore } from './libraries/external-store.ts';
import { jotai } from './libraries/jotai.ts';
import { ngrxSignalStore } from './libraries/ngrx-signal-store.ts';
import { ngrxStore } from './libraries/ngrx-store.ts';
import { redux } from './libraries/redux.ts';
import { externalStoreWithSelector } from './libraries/external-store-with-selector.ts';
import type { StoreLibrary } from './store-library.ts';
import { tanstackQuery } from './libraries/tanstack-query.ts';
import { zustand } from './libraries/zustand.ts';

/** In order. The last two take any `useSyncExternalStore` that is left. */
export const storeLibraries: StoreLibrary[] = [
  redux,
  zustand,
  jotai,
  tanstackQuery,
  eagleEyeLegacy,
  eagleEye,
  ngrxStore,
  ngrxSignalStore,
  externalStoreWithSelector,
  externalStore,
];
