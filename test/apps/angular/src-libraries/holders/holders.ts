// One component for each way to keep state. Each keeps what `Feed` gives it in a store, and shows what `read` takes
// from that. All but those of NgRx's and NGXS's global stores make a store of their own.
import { AsyncPipe } from '@angular/common';
import {
  Component,
  computed,
  createEnvironmentInjector,
  DestroyRef,
  EnvironmentInjector,
  inject,
  Injectable,
  InjectionToken,
  signal,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ComponentStore } from '@ngrx/component-store';
import { patchState, signalStore, withMethods, withState } from '@ngrx/signals';
import { createSelector, provideStore, Store } from '@ngrx/store';
import {
  Action,
  provideStore as provideNgxs,
  State,
  type StateContext,
  Store as NgxsStore,
} from '@ngxs/store';
import { injectQuery, QueryClient } from '@tanstack/angular-query-experimental';
import { ContextService, provideContextService } from '@webkrafters/ng-eagleeye';
import EventEmitter from 'eventemitter3';
import { BehaviorSubject, map, shareReplay } from 'rxjs';

/** It is no service, so that only the stores hold the data. The caches file it under `address`. */
export const feed = {
  data: (): any => ({}),
  address: (): string[] => [],
  read: (_data: any, _holder: string): string => '',
  writers: new Set<() => void>(),
  write: () => feed.writers.forEach((write) => write()),
};

function onWrite(write: () => void) {
  feed.writers.add(write);
  inject(DestroyRef).onDestroy(() => feed.writers.delete(write));
}

@Injectable()
export class Fields {
  plain = feed.data();
  state = signal(feed.data());
  subject = new BehaviorSubject(feed.data());
  bus = new EventEmitter();
}

@Component({
  selector: 'in-service',
  imports: [AsyncPipe],
  providers: [Fields],
  template: `{{ read(fields.plain) }} {{ derived() }} {{ text | async }} {{ heard() }}`,
})
export class InService {
  fields = inject(Fields);
  read = (data) => feed.read(data, 'InService');
  derived = computed(() => this.read(this.fields.state()));
  text = this.fields.subject.pipe(map(this.read), shareReplay({ bufferSize: 1, refCount: true }));
  heard = signal('');

  constructor() {
    const { fields } = this;
    const event = `news:${feed.address().at(-1)}`;
    fields.bus.on(event, (text) => this.heard.set(text));
    onWrite(() => {
      fields.plain = feed.data();
      fields.state.set(feed.data());
      fields.subject.next(feed.data());
      fields.bus.emit(event, this.read(feed.data()));
    });
  }
}

/** It outlasts all that subscribe to it. */
@Injectable({ providedIn: 'root' })
export class Clock {
  ticks = new BehaviorSubject(0);
  now = signal(0);
}

@Component({ selector: 'in-injector', template: `{{ text() }} {{ ticks() }} {{ clock.now() }}` })
export class InInjector {
  clock = inject(Clock);
  ticks = toSignal(this.clock.ticks);
  token = new InjectionToken<any>('DATA');
  injector = createEnvironmentInjector(
    [Fields, { provide: this.token, useValue: feed.data() }],
    inject(EnvironmentInjector),
  );
  fields = this.injector.get(Fields);
  value = this.injector.get(this.token);
  text = () => feed.read(this.value, 'InInjector') + feed.read(this.fields.state(), 'InInjector');

  constructor() {
    onWrite(() => this.fields.state.set(feed.data()));
    inject(DestroyRef).onDestroy(() => this.injector.destroy());
  }
}

export class Row {
  state = signal(0);
  subject = new BehaviorSubject(0);
  plain = { count: 0 };
}

/** The app keeps the models of the last rows after those have gone. */
const rows: Row[] = [];
let rowsMade = 0;
const KEPT_ROWS = 50;

@Component({
  selector: 'in-row',
  imports: [AsyncPipe],
  providers: [{ provide: Row, useFactory: () => (rows[rowsMade++ % KEPT_ROWS] = new Row()) }],
  template: `{{ text() }} {{ row.state() }} {{ row.subject | async }} {{ row.plain.count }}`,
})
export class InRow {
  row = inject(Row);
  data = feed.data();
  text = () => feed.read(this.data, 'InRow');

  constructor() {
    onWrite(() => (this.row.state.set(1), this.row.subject.next(1)));
  }
}

@Injectable()
export class CardStore extends ComponentStore<{ data: any }> {
  text = this.select(({ data }) => feed.read(data, 'InComponentStore'));

  constructor() {
    super({ data: feed.data() });
  }
}

@Component({
  selector: 'in-component-store',
  imports: [AsyncPipe],
  providers: [CardStore],
  template: `{{ store.text | async }}`,
})
export class InComponentStore {
  store = inject(CardStore);

  constructor() {
    onWrite(() => this.store.patchState({ data: feed.data() }));
  }
}

const CardSignals = signalStore(
  withState(() => ({ data: feed.data() })),
  withMethods((store) => ({ replace: (data) => patchState(store, { data }) })),
);

@Component({ selector: 'in-signal-store', providers: [CardSignals], template: `{{ text() }}` })
export class InSignalStore {
  store = inject(CardSignals);
  text = computed(() => feed.read(this.store.data(), 'InSignalStore'));

  constructor() {
    onWrite(() => this.store.replace(feed.data()));
  }
}

@Component({ selector: 'in-ngrx', imports: [AsyncPipe], template: `{{ text | async }} {{ same() }}` })
export class InNgrx {
  store = inject(Store);
  selector = createSelector(
    (state: any) => state.card,
    (card) => (card ? feed.read(card, 'InNgrx') : ''),
  );
  text = this.store.select(this.selector);
  same = this.store.selectSignal(this.selector);

  constructor() {
    onWrite(() => this.store.dispatch({ type: 'replace', data: feed.data() }));
  }
}

class Replace {
  static type = 'replace';

  constructor(public data: unknown) {}
}

@State({ name: 'card', defaults: null })
@Injectable()
export class CardState {
  @Action(Replace)
  replace(context: StateContext<unknown>, { data }: Replace) {
    context.setState(data);
  }
}

@Component({ selector: 'in-ngxs', imports: [AsyncPipe], template: `{{ text | async }}` })
export class InNgxs {
  store = inject(NgxsStore);
  text = this.store.select((state) => (state.card ? feed.read(state.card, 'InNgxs') : ''));

  constructor() {
    onWrite(() => this.store.dispatch(new Replace(feed.data())));
  }
}

const newClient = () =>
  new QueryClient({ defaultOptions: { queries: { gcTime: Infinity, staleTime: Infinity } } });

@Component({
  selector: 'in-query',
  providers: [{ provide: QueryClient, useFactory: newClient }],
  template: `{{ text() }}`,
})
export class InQuery {
  client = inject(QueryClient);
  address = signal(feed.address());
  query = injectQuery(() => ({ queryKey: this.address(), queryFn: feed.data, initialData: feed.data }));
  text = computed(() => feed.read(this.query.data(), 'InQuery'));

  constructor() {
    onWrite(() => {
      this.address.set(feed.address());
      this.client.setQueryData(feed.address(), feed.data());
    });
  }
}

@Component({
  selector: 'in-eagle-eye',
  providers: [provideContextService({ attrs: { value: { data: null } } } as any)],
  template: ``,
})
export class InEagleEye {
  context: any = inject(ContextService);

  constructor() {
    // It takes seconds to freeze an object that has strings in it, so it gets only the record of numbers.
    onWrite(() => this.context.store.setState({ data: { '@@REPLACE': feed.data().byKey } }));
  }
}

@Component({
  selector: 'app-holders',
  imports: [
    InService,
    InInjector,
    InRow,
    InComponentStore,
    InSignalStore,
    InNgrx,
    InNgxs,
    InQuery,
    InEagleEye,
  ],
  template: `<in-service /><in-injector /><in-row /><in-component-store /><in-signal-store /><in-ngrx /><in-ngxs />
    <in-query /><in-eagle-eye />`,
})
export class Holders {}

export const holderProviders = () => [
  provideStore({ card: (state = null, action: any) => (action.type === 'replace' ? action.data : state) }),
  provideNgxs([CardState]),
];
