import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, Injectable, input } from '@angular/core';
import { ComponentStore, provideComponentStore } from '@ngrx/component-store';
import { Counted, log } from '../../src/support/truth';
import { IDS, initial, isFixed, PAGE, ROW, type State } from './shared';

@Injectable()
export class DeskStore extends ComponentStore<State> {
  selected = this.selectSignal((state) => state.list.selected);
  name$ = this.select((state) => state.user.name);
  visits$ = this.select((state) => (log('select visits'), state.user.visits));
  freshView$ = this.select((state) => ({ name: state.user.name }));
  view$ = this.select({ name: this.name$ });

  selectNext = this.updater((state) => ({ ...state, list: { selected: state.list.selected + 1 } }));

  constructor() {
    super(initial);
  }

  visit() {
    this.patchState(({ user }) => ({ user: { ...user, visits: user.visits + 1 } }));
  }
}

export const providers = () => [];

@Component({
  selector: 'app-row, local-row',
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ROW,
})
export class Row {
  id = input(0);
  store = inject(DeskStore);
  isMine = isFixed
    ? this.store.selectSignal((state) => state.list.selected === this.id())
    : () => this.store.selected() === this.id();
}

@Component({
  selector: 'app-badge, local-badge',
  imports: [AsyncPipe, Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="name" counted="Badge">{{ (view$ | async).name }}</p>`,
})
export class Badge {
  view$ = isFixed ? inject(DeskStore).view$ : inject(DeskStore).freshView$;
}

@Component({
  selector: 'app-visits, local-visits',
  imports: [AsyncPipe, Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="visits" counted="Visits">{{ visits$ | async }}</p>`,
})
export class Visits {
  visits$ = inject(DeskStore).visits$;
}

@Component({
  selector: 'app-root, local-page',
  imports: [Badge, Row, Visits],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: PAGE,
  providers: [isFixed ? provideComponentStore(DeskStore) : DeskStore],
})
export class Page {
  ids = IDS;
  store = inject(DeskStore);
  next = () => this.store.selectNext();
  visit = () => this.store.visit();
  rename = () => this.store.patchState(({ user }) => ({ user: { ...user, name: 'Grace' } }));
}
