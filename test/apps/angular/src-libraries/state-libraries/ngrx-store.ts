import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { createFeatureSelector, createSelector, provideStore, select, Store } from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import { Counted, log, query } from '../../src/support/truth';
import { IDS, initial, isFixed, PAGE, ROW, type State } from './shared';

const list = (state = initial.list, { type }) => (type === 'next' ? { selected: state.selected + 1 } : state);
function user(state = initial.user, { type }) {
  log(`reduce ${type}`);
  if (type === 'visit') return { ...state, visits: state.visits + 1 };
  return type === 'rename' ? { ...state, name: 'Grace' } : state;
}
export const providers = () => [
  provideStore({ list, user }),
  query.has('devtools') ? provideStoreDevtools() : [],
];

const selectUser = createFeatureSelector<State['user']>('user');
const selectName = createSelector(selectUser, (user) => user.name);
const selectView = isFixed
  ? createSelector(selectName, (name) => ({ name }))
  : createSelector(selectUser, (user) => ({ name: user.name }));

@Component({
  selector: 'app-row, ngrx-row',
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ROW,
})
export class Row {
  id = input(0);
  store = inject<Store<State>>(Store);
  selected = this.store.selectSignal((state) => state.list.selected);
  isMine = isFixed
    ? this.store.selectSignal((state) => state.list.selected === this.id())
    : () => this.selected() === this.id();
}

@Component({
  selector: 'app-badge, ngrx-badge',
  imports: [AsyncPipe, Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="name" counted="Badge">{{ (view$ | async).name }}</p>`,
})
export class Badge {
  view$ = inject(Store).pipe(select(selectView));
}

@Component({
  selector: 'app-visits, ngrx-visits',
  imports: [AsyncPipe, Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="visits" counted="Visits">{{ visits$ | async }}</p>`,
})
export class Visits {
  visits$ = inject(Store).pipe(select((state: State) => (log('select visits'), state.user.visits)));
}

/** The piped selector always answers from its cache, as the line above has run it. */
@Component({
  selector: 'app-piped',
  imports: [AsyncPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `{{ name$ | async }} {{ selected$ | async }}`,
})
export class Piped {
  store = inject<Store<State>>(Store);
  first = toSignal(this.store.select(selectName));
  name$ = this.store.pipe(select(selectName));
  selected$ = this.store.pipe(select('list', 'selected'));
}

@Component({
  selector: 'app-twice',
  imports: [AsyncPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `{{ name$ | async }} {{ name$ | async }} {{ selected() }}`,
})
export class Twice {
  name$ = inject<Store<State>>(Store).select((state) => state.user.name);
  selected = inject<Store<State>>(Store).selectSignal((state) => state.list.selected);
}

@Component({
  selector: 'app-root, ngrx-page',
  imports: [Badge, Row, Visits, Piped, Twice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: PAGE + `<app-piped /> @if (!isFixed) { <app-twice /> }`,
})
export class Page {
  ids = IDS;
  isFixed = isFixed;
  store = inject(Store);
  next = () => this.store.dispatch({ type: 'next' });
  visit = () => this.store.dispatch({ type: 'visit' });
  rename = () => this.store.dispatch({ type: 'rename' });
}
