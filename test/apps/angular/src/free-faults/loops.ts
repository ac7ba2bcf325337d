import { Component, effect, inject, Injectable, signal, untracked } from '@angular/core';
import { from, map, type Observable, timer } from 'rxjs';
import { log, query } from '../support/truth';

const way = query.get('way');

function request(): Observable<{ name: string }> {
  const wait: Observable<unknown> = way === 'fetch' ? from(fetch('style.css')) : timer(15);
  return wait.pipe(map(() => ({ name: 'Sample Ltd' })));
}

@Injectable({ providedIn: 'root' })
export class Customers {
  isOn = signal(false);
  current = signal<{ name: string } | null>(null);
  page = signal(0);
  attempts = 0;

  constructor() {
    effect(
      () =>
        this.isOn() &&
        (log('runs'), way === 'poll' ? this.poll() : way === 'pages' ? this.turn() : this.load()),
    );
  }

  load() {
    if (query.has('fixed')) untracked(this.current);
    else this.current(); // reads
    if (way === 'retry' && ++this.attempts >= 40) return;
    request().subscribe((customer) => this.current.set(customer)); // writes
  }

  poll() {
    this.current();
    setTimeout(() => this.current.set({ name: 'Sample Ltd' }), 15);
  }

  turn() {
    const page = this.page();
    request().subscribe(() => this.page.set(page + 1));
  }
}

@Component({ selector: 'app-card', standalone: true, template: '{{ customers.current()?.name }}' })
export class Card {
  customers = inject(Customers);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Card],
  template: `<button id="switch" (click)="customers.isOn.set(!customers.isOn())">
      {{ customers.isOn() ? 'Stop' : 'Start' }}</button
    ><app-card />`,
})
export class Desk {
  customers = inject(Customers);
}
