import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, Injectable, input } from '@angular/core';
import { Action, provideStore, select, Selector, State, type StateContext, Store } from '@ngxs/store';
import { Counted, log } from '../../src/support/truth';
import { IDS, initial, isFixed, PAGE, ROW } from './shared';

class Next {
  static type = 'next';
}
class Visit {
  static type = 'visit';
}
class Rename {
  static type = 'rename';
}

@State({ name: 'list', defaults: initial.list })
@Injectable()
export class ListState {
  @Selector()
  static selected(list: typeof initial.list) {
    return list.selected;
  }

  @Action(Next)
  next(context: StateContext<typeof initial.list>) {
    context.setState(({ selected }) => ({ selected: selected + 1 }));
  }
}

type User = typeof initial.user;

@State({ name: 'user', defaults: initial.user })
@Injectable()
export class UserState {
  @Selector()
  static userName(user: User) {
    return user.name;
  }

  @Selector()
  static freshView(user: User) {
    return { name: user.name };
  }

  @Selector([UserState.userName])
  static view(name: string) {
    return { name };
  }

  @Action(Visit)
  visit(context: StateContext<User>) {
    context.patchState({ visits: context.getState().visits + 1 });
  }

  /** It writes after its handler has returned. */
  @Action(Rename)
  async rename(context: StateContext<User>) {
    context.patchState({ name: await Promise.resolve('Grace') });
  }
}

export const providers = () => [provideStore([ListState, UserState])];

@Component({
  selector: 'app-row, ngxs-row',
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ROW,
})
export class Row {
  id = input(0);
  selected = select(ListState.selected);
  isMine = isFixed ? computed(() => this.selected() === this.id()) : () => this.selected() === this.id();
}

@Component({
  selector: 'app-badge, ngxs-badge',
  imports: [AsyncPipe, Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="name" counted="Badge">{{ (view$ | async).name }}</p>`,
})
export class Badge {
  view$ = inject(Store).select(isFixed ? UserState.view : UserState.freshView);
}

@Component({
  selector: 'app-visits, ngxs-visits',
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="visits" counted="Visits">{{ visits() }}</p>`,
})
export class Visits {
  visits = inject(Store).selectSignal((state: any) => (log('select visits'), state.user.visits));
}

@Component({
  selector: 'app-root, ngxs-page',
  imports: [Badge, Row, Visits],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: PAGE,
})
export class Page {
  ids = IDS;
  store = inject(Store);
  next = () => this.store.dispatch(new Next());
  visit = () => this.store.dispatch(new Visit());
  rename = () => this.store.dispatch(new Rename());
}
