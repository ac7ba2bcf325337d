import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { injectQuery, provideTanStackQuery, QueryClient } from '@tanstack/angular-query-experimental';
import { injectQueries } from '@tanstack/angular-query-experimental/inject-queries-experimental';
import { Counted, log } from '../../src/support/truth';
import { IDS, initial, isFixed, PAGE, ROW, type State } from './shared';

export const providers = () => [provideTanStackQuery(new QueryClient())];

function optionsOf<Key extends keyof State>(key: Key) {
  const queryFn = async () => (log(`fetch ${key}`), initial[key]);
  return { queryKey: [key], queryFn, initialData: initial[key], staleTime: Infinity };
}

@Component({
  selector: 'app-row, query-row',
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ROW,
})
export class Row {
  id = input(0);
  query = injectQuery(() => ({
    ...optionsOf('list'),
    select: isFixed ? (list): unknown => list.selected === this.id() : undefined,
  }));
  isMine = () => (isFixed ? this.query.data() : (this.query.data() as State['list']).selected === this.id());
}

@Component({
  selector: 'app-badge, query-badge',
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="name" counted="Badge">{{ view().name }}</p>`,
})
export class Badge {
  view = injectQuery(() => ({ ...optionsOf('user'), select: ({ name }) => ({ name }) })).data;
}

@Component({
  selector: 'app-visits, query-visits',
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="visits" counted="Visits">{{ visits() }}</p>`,
})
export class Visits {
  query = injectQuery(() => optionsOf('user'));
  visits = computed(() => this.query.data().visits);
}

/** The key of its second query follows the selected row. */
@Component({
  selector: 'app-detail',
  imports: [],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `{{ both().length }} <b id="detail">{{ detail.data() }}</b>`,
})
export class Detail {
  both = injectQueries(() => ({ queries: [optionsOf('list'), optionsOf('user')] }));
  detail = injectQuery(() => {
    const { selected } = this.both()[0].data();
    return {
      queryKey: ['row', selected],
      queryFn: () => selected,
      initialData: selected,
      staleTime: Infinity,
    };
  });
}

@Component({
  selector: 'app-root, query-page',
  imports: [Badge, Row, Visits, Detail],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: PAGE + `<app-detail />`,
})
export class Page {
  ids = IDS;
  client = inject(QueryClient);
  next = () => this.client.setQueryData<State['list']>(['list'], (it) => ({ selected: it.selected + 1 }));
  visit = () => this.client.setQueryData<State['user']>(['user'], (it) => ({ ...it, visits: it.visits + 1 }));
  rename = () => this.client.setQueryData<State['user']>(['user'], (it) => ({ ...it, name: 'Grace' }));
}
