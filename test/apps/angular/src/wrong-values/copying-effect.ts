import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  Injectable,
  signal,
} from '@angular/core';
import { Counted, query } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class Order {
  items = signal(0);
}

@Injectable({ providedIn: 'root' })
export class Bill {
  order = inject(Order);
  copied = signal(0);
  total = query.has('fix') ? computed(() => this.order.items() * 3) : this.copied;
}

@Component({ selector: 'app-clerk', standalone: true, template: '' })
export class Clerk {
  order = inject(Order);
  bill = inject(Bill);

  constructor() {
    if (!query.has('fix'))
      effect(() => this.bill.copied.set(this.order.items() * 3), { allowSignalWrites: true });
  }
}

@Component({
  selector: 'app-receipt',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '<p id="receipt" counted="Receipt">{{ bill.order.items() }} for {{ bill.total() }}</p>',
})
export class Receipt {
  bill = inject(Bill);
}

@Component({ selector: 'app-desk', standalone: true, imports: [Clerk], template: '<app-clerk />' })
export class Desk {}

/** The receipt is checked before the effect runs, because the effect's component comes after it. */
@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Desk, Receipt],
  template: `<button id="step" (click)="order.items.set(order.items() + 1)">{{ order.items() }}</button>
    <app-receipt /><app-desk />`,
})
export class Counter {
  order = inject(Order);
}
