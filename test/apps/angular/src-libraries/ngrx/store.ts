import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import {
  createAction,
  createFeatureSelector,
  createReducer,
  createSelector,
  on,
  provideStore,
  Store,
} from '@ngrx/store';
import { Counted, log, query } from '../../src/support/truth';

export const add = createAction('[Cart] Add');
export const rename = createAction('[User] Rename');

const cart = createReducer(
  { count: 0, coupon: 'none' },
  on(add, (state) => (log('reduce add'), { ...state, count: state.count + 1 })),
);
const user = createReducer(
  { name: 'Ada' },
  on(rename, () => (log('reduce rename'), { name: 'Grace' })),
);
export const storeProviders = provideStore({ cart, user });

const selectCart = createFeatureSelector<{ count: number }>('cart');
const selectCount = createSelector(selectCart, (cart) => (log('project count'), cart.count));

function selectName(state: any) {
  log('select name');
  return state.user.name;
}

@Component({
  selector: 'app-count',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="count" counted="Count">{{ count() }}</p>`,
})
export class Count {
  count = inject(Store).selectSignal(selectCount);
}

@Component({
  selector: 'app-name',
  standalone: true,
  imports: [AsyncPipe, Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="name" counted="Name">{{ name$ | async }}</p>`,
})
export class Name {
  name$ = inject(Store).select(selectName);
}

/** Its faulty selector makes a new object for every state. */
@Component({
  selector: 'app-badge',
  standalone: true,
  imports: [AsyncPipe, Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p counted="Badge">{{ (user$ | async).name }}</p>`,
})
export class Badge {
  user$ = query.has('unstable')
    ? inject(Store).select((state: any) => ({ name: state.user.name }))
    : inject(Store).select('user');
}
