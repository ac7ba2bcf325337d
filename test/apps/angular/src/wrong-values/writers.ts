// Each write has a comment at its end, by which the tests find its line.
import { Component, computed, effect, inject, Injectable, signal } from '@angular/core';
import { BehaviorSubject } from 'rxjs';

@Injectable({ providedIn: 'root' })
export class Till {
  price = signal(1);
  note = signal('');
  doubled = computed(() => this.price() * 2);
  customer = new BehaviorSubject('nobody');
  receipts = 0;

  raisePrice() {
    this.price.update((price) => price + 1); // raises
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  template: `<button id="raise" (click)="till.raisePrice()">{{ till.doubled() }}</button>
    <button id="later" (click)="greetLater()">Later</button>
    <button id="print" (click)="till.receipts = till.receipts + 1">{{ till.receipts }}</button>
    <p id="note">{{ till.note() }}</p>`,
})
export class Checkout {
  till = inject(Till);
  greeted = signal(false);

  constructor() {
    effect(
      () => {
        if (this.greeted()) this.till.note.set('welcome'); // notes
      },
      { allowSignalWrites: true },
    );
  }

  greetLater() {
    setTimeout(() => {
      this.till.customer.next('Ada'); // greets
      this.greeted.set(true);
    });
  }
}
