// Under Angular Material: faults that cost no checks. `?fixed` follows the advice for each.
import { AsyncPipe } from '@angular/common';
import { Component, inject, Injectable } from '@angular/core';
import { MatCard } from '@angular/material/card';
import { BehaviorSubject, tap } from 'rxjs';
import { start } from '../../src/support/start';
import { query } from '../../src/support/truth';

const made = { baskets: 0, prices: 0 };
Object.assign(window, { made });

@Injectable({ providedIn: 'root' })
export class Basket {
  number = ++made.baskets;
  private price = new BehaviorSubject(4);
  price$ = this.price.pipe(tap(() => made.prices++));
}

@Injectable()
export class Spare {}

@Component({
  selector: 'app-side',
  imports: [MatCard],
  providers: [Basket, Spare],
  template: '<mat-card>Side</mat-card>',
})
export class Side {
  basket = inject(Basket);
}

@Component({ selector: 'app-fixed-side', imports: [MatCard], template: '<mat-card>Side</mat-card>' })
export class FixedSide {
  basket = inject(Basket);
}

@Component({
  selector: 'app-price',
  imports: [AsyncPipe, MatCard],
  template: '<mat-card>{{ basket.price$ | async }} {{ basket.price$ | async }}</mat-card>',
})
export class Price {
  basket = inject(Basket);
}

@Component({
  selector: 'app-fixed-price',
  imports: [AsyncPipe, MatCard],
  template: '@if (basket.price$ | async; as price) {<mat-card>{{ price }} {{ price }}</mat-card>}',
})
export class FixedPrice {
  basket = inject(Basket);
}

@Component({
  selector: 'app-root',
  imports: [FixedPrice, FixedSide, Price, Side],
  template: `@if (isFixed) {
      <app-fixed-price /><app-fixed-side />
    } @else {
      <app-price /><app-side />
    }`,
})
export class App {
  isFixed = query.has('fixed');
}

void start(App);
