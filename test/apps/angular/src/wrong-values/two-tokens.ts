import { Component, inject, InjectionToken, signal } from '@angular/core';

/** As if its module were bundled twice. */
const [PROVIDED, ASKED] = [1, 2].map(() => new InjectionToken<string>('CURRENCY'));

@Component({ selector: 'app-price', standalone: true, template: '{{ currency }}' })
export class Price {
  currency = inject(ASKED);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Price],
  template: '<button id="open" (click)="isOpen.set(true)">Open</button> @if (isOpen()) { <app-price /> }',
})
export class Catalogue {
  isOpen = signal(false);
}

export const currency = { provide: PROVIDED, useValue: 'EUR' };
