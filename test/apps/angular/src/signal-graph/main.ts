// A service and two components that are joined by every kind of signal. The app counts each run itself.
import { AsyncPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  Injectable,
  Input,
  signal,
} from '@angular/core';
import { BehaviorSubject } from 'rxjs';
import { angular, start } from '../support/start';

const runs: Record<string, number> = {};
const ran = <Value>(name: string, value: Value): Value => ((runs[name] = (runs[name] ?? 0) + 1), value);
Object.assign(window, { runs });

@Injectable({ providedIn: 'root' })
export class Basket {
  count = signal(1);
  price = signal(5);
  private _coupon = signal({ code: 'none' });
  coupon = this._coupon.asReadonly();
  note = new BehaviorSubject('empty');
  total = computed(() => ran('total', this.count() * this.price()));
  isLarge = computed(() => ran('isLarge', this.total() > 20));
  tax = computed(() => ran('tax', this.total() / 5));
  saver = effect(() => void ran('saver', this.count()));
  chosen = angular['linkedSignal']?.(() => ran('chosen', this.count()));
  quote = angular['resource']?.({
    params: () => this.total(),
    request: () => this.total(),
    loader: async () => 7,
  });
  settled = angular['debounced']?.(() => this.count(), 1);
}

@Component({
  selector: 'app-badge',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<b [title]="amount">badge</b>`,
})
export class Badge {
  @Input() amount = 0;
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [AsyncPipe, Badge],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<button id="go" (click)="go()">{{ label() }}</button>
    <app-badge [amount]="discount()" />
    <p>{{ basket.isLarge() }} {{ basket.chosen?.() }}</p>
    <i>{{ basket.quote?.value() }} {{ basket.settled?.value() }}</i>
    <output>{{ basket.coupon().code }} {{ basket.note | async }}</output>`,
})
export class Page {
  basket = inject(Basket);
  discount = signal(0);
  label = computed(() => ran('label', this.basket.total() - this.discount()));

  constructor() {
    this.basket.tax();
    effect(() => void ran('effect', this.discount()));
  }

  go() {
    this.discount.update((discount) => discount + 1);
    this.basket.count.update((count) => count + 1);
    this.basket.price.set(5);
  }
}

void start(Page);
