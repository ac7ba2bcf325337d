// `#break` makes the template throw. `#fail` throws in a handler, which leaves the app as it was.
import { Component, signal } from '@angular/core';
import { start } from '../support/start';

@Component({
  selector: 'app-root',
  standalone: true,
  template: `<button id="fail" (click)="fail()">{{ failures() }}</button>
    <button id="break" (click)="cart.set(null)">Break</button>
    <p>{{ total() }}</p>`,
})
export class App {
  cart = signal<{ total: number } | null>({ total: 1 });
  failures = signal(0);

  total() {
    return this.cart()!.total;
  }

  fail() {
    this.failures.set(1);
    throw new Error('Not saved');
  }
}

void start(App);
