// Services with the public methods of each library's store, and other private fields than the known versions have.
import { Component, inject, Injectable, signal } from '@angular/core';

@Injectable()
class OtherNgrx {
  reducerManager = {};
  select() {}
  dispatch() {}
}

@Injectable()
class OtherComponentStore {
  updater() {}
  patchState() {}
  select() {}
  effect() {}
}

@Injectable()
class OtherSignalStore {
  [Symbol('STATE_SOURCE')] = new Map();
  count = signal(0);
}

@Injectable()
class OtherNgxs {
  selectSnapshot() {}
  selectOnce() {}
  dispatch() {}
  reset() {}
}

@Injectable()
class OtherQueryClient {
  getQueryCache = () => ({});
  getMutationCache() {}
}

export const providers = () => [
  OtherNgrx,
  OtherComponentStore,
  OtherSignalStore,
  OtherNgxs,
  OtherQueryClient,
];

@Component({ selector: 'app-root, unknown-page', template: '' })
export class Page {
  services = providers().map((type) => inject<unknown>(type));
}
