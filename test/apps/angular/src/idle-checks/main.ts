import { ChangeDetectionStrategy, Component, inject, Injectable, Input, signal } from '@angular/core';
import { start } from '../support/start';
import { Counted, query } from '../support/truth';

const ROW = `<span class="cell" [counted]="'row ' + index">{{ prices.currency }}{{ index }}</span>`;
const TICKS = 20;

@Injectable({ providedIn: 'root' })
export class PriceService {
  currency = '€';
}

@Component({
  selector: 'app-row',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: ROW,
})
export class Row {
  @Input() index = 0;
  prices = inject(PriceService);
}

@Component({
  selector: 'app-on-push-row',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ROW,
})
export class OnPushRow {
  @Input() index = 0;
  prices = inject(PriceService);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Counted, Row, OnPushRow],
  changeDetection: ChangeDetectionStrategy.Default,
  template: ` <h1 counted="app">A timer in one corner</h1>
    <p>
      <button id="start" (click)="run()">Start</button> <span id="ticks">{{ shown(ticks()) }}</span> ticks
    </p>
    @for (index of rows; track index) {
      @if (onPush) {
        <app-on-push-row [index]="index" />
      } @else {
        <app-row [index]="index" />
      }
    }`,
})
export class App {
  onPush = query.get('variant') === 'on-push';
  rows = Array.from({ length: 200 }, (_, index) => index);
  ticks = signal(0);
  private scheduled = 0;

  run() {
    this.scheduled = this.ticks() + 1;
    this.ticks.set(this.scheduled);
  }

  /** The next tick waits for the last to be shown, so that no two share a pass on a busy machine. */
  shown(ticks: number) {
    if (ticks === this.scheduled && ticks % TICKS !== 0) {
      this.scheduled++;
      setTimeout(() => this.ticks.set(ticks + 1), 10);
    }
    return ticks;
  }
}

void start(App);
