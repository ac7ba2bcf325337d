// A root service gets a second instance from an NgModule that a routed component imports.
import { Component, inject, Injectable, NgModule } from '@angular/core';
import { provideRouter, RouterOutlet } from '@angular/router';
import { start } from '../support/start';
import { log, query } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class Basket {
  constructor() {
    log('Basket created');
  }
}

@NgModule({ providers: query.has('fixed') ? [] : [Basket] })
export class BasketModule {}

@NgModule({ imports: [BasketModule] })
export class SharedModule {}

@Component({
  selector: 'app-checkout',
  standalone: true,
  imports: [SharedModule],
  template: `<p id="checkout">Checkout</p>`,
})
export class Checkout {
  basket = inject(Basket);
}

@Component({ selector: 'app-root', standalone: true, imports: [RouterOutlet], template: `<router-outlet />` })
export class App {
  basket = inject(Basket);
}

void start(App, [provideRouter([{ path: '', component: Checkout }])]);
