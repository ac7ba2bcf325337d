// Proxies wherever an app can put one. Each logs every trap, and with `?throw` refuses keys that it lacks.
import { AsyncPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  Injectable,
  InjectionToken,
  Injector,
  Input,
  signal,
} from '@angular/core';
import { BehaviorSubject, Subject } from 'rxjs';
import { start } from '../support/start';
import { Counted, log, query } from '../support/truth';

const TRAPS = [
  'get',
  'set',
  'has',
  'ownKeys',
  'getOwnPropertyDescriptor',
  'getPrototypeOf',
  'defineProperty',
  'isExtensible',
];

function spy<Target extends object>(name: string, target: Target): Target {
  const trap =
    (kind: string) =>
    (...args: any[]) => {
      log(`${name} ${kind} ${String(args[1] ?? '')}`);
      if (query.has('throw') && (kind === 'get' || kind === 'has') && !(args[1] in target))
        throw new Error(`${name} has no ${String(args[1])}`);
      return Reflect[kind](...args);
    };
  return new Proxy(target, Object.fromEntries(TRAPS.map((kind) => [kind, trap(kind)])));
}

// Angular itself asks each service for its `ngOnDestroy`.
const settings = (name: string) => spy(name, { host: name, ngOnDestroy: undefined });

const OF_ELEMENT = new InjectionToken<any>('OF_ELEMENT');
const OF_ROOT = new InjectionToken<any>('OF_ROOT');
const VALUE = new InjectionToken<any>('VALUE');
const ASKED_LATER = new InjectionToken<any>('ASKED_LATER');

@Injectable({ providedIn: 'root' })
export class Wrapped {
  count = signal(0);
  label = 'wrapped';
  ngOnDestroy = undefined;

  constructor() {
    return spy('class', this);
  }
}

@Injectable({ providedIn: 'root' })
export class Keeper {
  field = settings('field');
  nested = { deep: settings('nested'), list: spy('list', [1]), call: spy('function', () => 1) };
  state = signal({ count: 0, inner: settings('in signal') });
  whole = signal(settings('signal'));
  derived = computed(() => this.whole());
  subject = new BehaviorSubject(settings('subject'));
  events = new Subject<unknown>();

  bump() {
    this.state.update((state) => ({ ...state, count: state.count + 1 }));
    this.whole.set(settings('signal'));
    this.subject.next(settings('subject'));
    this.events.next(settings('event'));
    this.field = settings('field');
  }
}

@Component({
  selector: 'app-reader',
  standalone: true,
  imports: [AsyncPipe, Counted],
  providers: [{ provide: OF_ELEMENT, useFactory: () => settings('element') }],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<p counted="Reader">
    {{ ofElement.host }} {{ ofRoot.host }} {{ value.host }} {{ wrapped.label }} {{ wrapped.count() }}
    {{ keeper.field.host }} {{ deep.host }} {{ keeper.nested.list[0] }} {{ keeper.state().count }}
    {{ keeper.derived().host }} {{ (keeper.subject | async)?.host }} {{ given.host }}
  </p>`,
})
export class Reader {
  @Input() given: any;
  ofElement = inject(OF_ELEMENT);
  ofRoot = inject(OF_ROOT);
  value = inject(VALUE);
  wrapped = inject(Wrapped);
  keeper = inject(Keeper);
  deep = this.keeper.nested.deep;

  constructor() {
    effect(() => void this.keeper.whole());
    this.keeper.events.subscribe(() => {});
  }

  ngOnChanges() {}

  ngAfterViewChecked() {
    void [this.keeper, this.ofRoot, this.wrapped];
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Reader],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<button id="bump" (click)="bump()">{{ keeper.state().count }}</button
    ><app-reader [given]="given" />`,
})
export class App {
  keeper = inject(Keeper);
  injector = inject(Injector);
  given = settings('input');

  bump() {
    this.given = settings('input');
    this.injector.get(ASKED_LATER);
    this.keeper.bump();
  }
}

void start(App, [
  { provide: OF_ROOT, useFactory: () => settings('root') },
  { provide: VALUE, useValue: spy('value', { host: 'value', ngOnDestroy: undefined }) },
  { provide: ASKED_LATER, useFactory: () => settings('later') },
]);
