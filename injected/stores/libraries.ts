import { apolloClient } from './libraries/apollo-client.ts';
import { eagleEyeLegacy } from './libraries/eagle-eye-legacy.ts';
import { eagleEye } from './libraries/eagle-eye.ts';
import { externalStoreWithSelector } from './libraries/external-store-with-selector.ts';
import { externalStore } from './libraries/external-store.ts';
import { formik } from './libraries/formik.ts';
import { jotai } from './libraries/jotai.ts';
import { mobx } from './libraries/mobx.ts';
import { ngrxComponentStore } from './libraries/ngrx-component-store.ts';
import { ngrxSignalStore } from './libraries/ngrx-signal-store.ts';
import { ngrxStore } from './libraries/ngrx-store.ts';
import { ngxs } from './libraries/ngxs.ts';
import { reactHookForm } from './libraries/react-hook-form.ts';
import { redux } from './libraries/redux.ts';
import { swr, swrVersion1 } from './libraries/swr.ts';
import { tanstackAngularQuery } from './libraries/tanstack-angular-query.ts';
import { tanstackQuery } from './libraries/tanstack-query.ts';
import { useContextSelector } from './libraries/use-context-selector.ts';
import { valtio } from './libraries/valtio.ts';
import { xstate } from './libraries/xstate.ts';
import { zustand } from './libraries/zustand.ts';
import { zustandWithInlineSnapshot, zustandWithSelector } from './libraries/zustand-older.ts';
import type { StoreLibrary } from './store-library.ts';

/** In order. The last two take any `useSyncExternalStore` that is left. */
export const storeLibraries: StoreLibrary[] = [
  redux,
  zustand,
  jotai,
  tanstackQuery,
  reactHookForm,
  formik,
  mobx,
  valtio,
  swr,
  swrVersion1,
  apolloClient,
  xstate,
  useContextSelector,
  eagleEyeLegacy,
  eagleEye,
  ngrxStore,
  ngrxSignalStore,
  ngrxComponentStore,
  ngxs,
  tanstackAngularQuery,
  zustandWithSelector,
  zustandWithInlineSnapshot,
  externalStoreWithSelector,
  externalStore,
];
