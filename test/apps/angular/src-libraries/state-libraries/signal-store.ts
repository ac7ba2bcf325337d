import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import * as newest from '@ngrx/signals';
import * as older from '@ngrx/signals-19';
import { Counted, log, query } from '../../src/support/truth';
import { IDS, initial, isFixed, PAGE, ROW } from './shared';

const { patchState, signalStore, withComputed, withMethods, withState } = query.has('19')
  ? (older as unknown as typeof newest)
  : newest;

export const ListStore = signalStore(
  { providedIn: 'root' },
  withState({ list: initial.list }),
  withMethods((store) => ({
    next: () => patchState(store, { list: { selected: store.list().selected + 1 } }),
  })),
);

export const UserStore = signalStore(
  { providedIn: 'root' },
  withState({ user: initial.user }),
  withComputed(({ user }) => ({
    view: computed(() => ({ name: isFixed ? user.name() : user().name })),
    visits: computed(() => (log('select visits'), user.visits())),
  })),
  withMethods((store) => ({
    visit: () => patchState(store, ({ user }) => ({ user: { ...user, visits: user.visits + 1 } })),
    rename: () => patchState(store, ({ user }) => ({ user: { ...user, name: 'Grace' } })),
  })),
);

export const providers = () => [];

@Component({
  selector: 'app-row, signal-row',
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ROW,
})
export class Row {
  id = input(0);
  store = inject(ListStore);
  isMine = isFixed
    ? computed(() => this.store.list.selected() === this.id())
    : () => this.store.list.selected() === this.id();
}

@Component({
  selector: 'app-badge, signal-badge',
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="name" counted="Badge">{{ view().name }}</p>`,
})
export class Badge {
  view = inject(UserStore).view;
}

@Component({
  selector: 'app-visits, signal-visits',
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="visits" counted="Visits">{{ visits() }}</p>`,
})
export class Visits {
  visits = inject(UserStore).visits;
}

/** No other class keeps UserStore in a field, and this one's is out of sight. */
@Component({
  selector: 'app-root, signal-page',
  imports: [Badge, Row, Visits],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: PAGE,
})
export class Page {
  ids = IDS;
  #list = inject(ListStore);
  #user = inject(UserStore);
  next = () => this.#list.next();
  visit = () => this.#user.visit();
  rename = () => this.#user.rename();
}
