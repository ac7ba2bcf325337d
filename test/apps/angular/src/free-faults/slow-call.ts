import { ChangeDetectionStrategy, Component, computed, signal } from '@angular/core';
import { log, query } from '../support/truth';

@Component({
  selector: 'app-root',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<button id="step" (click)="step.set(step() + 1)">{{ step() }}</button> {{ label() }}
    @if (way === 'fixed') {
      {{ steadyTotal() }}
    } @else if (way === 'news') {
      {{ total(step()) }}
    } @else if (way === 'getter') {
      {{ sum }}
    } @else {
      {{ total() }}
    }`,
})
export class Prices {
  way = query.has('fixed') ? 'fixed' : query.get('way');
  step = signal(0);
  prices = Array.from({ length: 20000 }, (_, at) => (at * 7919) % 1000);
  steadyTotal = computed(() => this.total());

  get sum() {
    return this.total();
  }

  label() {
    // Only the template may get another function than the class has.
    if (this.total !== Prices.total) log('other identity');
    return 'total';
  }

  total(start = 0) {
    log('totals');
    return [...this.prices].sort((a, b) => a - b).reduce((a, b) => a + b, start);
  }

  static total = Prices.prototype.total;
}
