// Under Angular Material: each `?case` has one fault, and `&fixed` follows the advice for it.
import { ChangeDetectionStrategy, Component, inject, Injectable, Input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCard } from '@angular/material/card';
import { MatChip, MatChipSet } from '@angular/material/chips';
import { MatFormField, MatLabel } from '@angular/material/form-field';
import { MatInput } from '@angular/material/input';
import { Subject } from 'rxjs';
import { start } from '../../src/support/start';
import { Counted, query } from '../../src/support/truth';

@Injectable({ providedIn: 'root' })
export class Orders {
  status = new Subject<string>();
}

@Component({
  selector: 'app-note',
  imports: [Counted, MatFormField, MatInput, MatLabel],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<mat-form-field counted="Note"><mat-label>Note</mat-label><input matInput /></mat-form-field>`,
})
export class Note {}

const ORDER = `<mat-card counted="Order">Order {{ number }} <app-note /> <button class="open" matButton (click)="opened = true">{{ opened ? 'Open' : 'Shut' }}</button></mat-card>`;

@Component({
  selector: 'app-order',
  imports: [Counted, MatButton, MatCard, Note],
  changeDetection: ChangeDetectionStrategy.Default,
  template: ORDER,
})
export class Order {
  @Input() number = 0;
  opened = false;
}

@Component({
  selector: 'app-fixed-order',
  imports: [Counted, MatButton, MatCard, Note],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ORDER,
})
export class FixedOrder {
  @Input() number = 0;
  opened = false;
}

@Component({
  selector: 'app-status',
  imports: [Counted, MatChip],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<mat-chip counted="Status">{{ status }}</mat-chip>`,
})
export class Status {
  status = 'packed';

  constructor() {
    inject(Orders).status.subscribe((status) => (this.status = status));
  }
}

@Component({
  selector: 'app-fixed-status',
  imports: [Counted, MatChip],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<mat-chip counted="Status">{{ status() }}</mat-chip>`,
})
export class FixedStatus {
  status = signal('packed');

  constructor() {
    inject(Orders).status.subscribe((status) => this.status.set(status));
  }
}

@Component({
  selector: 'app-sizes',
  imports: [Counted, MatChip, MatChipSet, Note],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<mat-chip-set counted="Sizes">
      @for (size of sizes; track size) {
        <mat-chip>{{ size }}</mat-chip>
      }
    </mat-chip-set>
    <app-note />`,
})
export class Sizes {
  @Input() sizes: string[] = [];
}

@Component({
  selector: 'app-step',
  imports: [MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<button id="step" matButton (click)="step()">{{ steps() }}</button>`,
})
export class Step {
  orders = inject(Orders);
  steps = signal(0);

  step() {
    this.steps.update((steps) => steps + 1);
    if (this.steps() === 30) this.orders.status.next('shipped');
  }
}

@Component({
  selector: 'app-root',
  imports: [FixedOrder, FixedStatus, Order, Sizes, Status, Step],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-step />
    @for (number of [1, 2, 3]; track number) {
      @switch (shown) {
        @case ('idle') {
          <app-order [number]="number" />
        }
        @case ('idle fixed') {
          <app-fixed-order [number]="number" />
        }
        @case ('field') {
          <app-status />
        }
        @case ('field fixed') {
          <app-fixed-status />
        }
        @case ('binding') {
          <app-sizes [sizes]="inStock()" />
        }
        @case ('binding fixed') {
          <app-sizes [sizes]="stocked" />
        }
      }
    }`,
})
export class App {
  shown = `${query.get('case')}${query.has('fixed') ? ' fixed' : ''}`;
  stocked = this.inStock();

  inStock() {
    return ['S', 'M', 'XL'].filter((size) => size.length === 1);
  }
}

void start(App);
