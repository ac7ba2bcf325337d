import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { start } from '../support/start';
import { query } from '../support/truth';
import {
  ByHand,
  ByPipe,
  BySignal,
  Leaky,
  Once,
  OnClick,
  Thrice,
  UntilDestroyed,
  UntilService,
} from './readers';
import { ShopFacade } from './shop';

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [ByHand, ByPipe, BySignal, Leaky, Once, OnClick, Thrice, UntilDestroyed, UntilService],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ` <h1>State in a service</h1>
    <button id="add" (click)="shop.add()">Add</button>
    <button id="rename" (click)="shop.rename()">Rename</button>
    <button id="toggle" (click)="shown.set(!shown())">{{ shown() ? 'Hide' : 'Show' }}</button>
    <div class="card"><app-by-pipe /><app-by-signal /></div>
    @if (shown()) {
      <div class="card" id="guests">
        @switch (variant) {
          @case ('leak') {
            <app-leaky />
          }
          @case ('leak-on-click') {
            <app-on-click />
          }
          @case ('take-until') {
            <app-until-service />
          }
          @case ('take-until-destroyed') {
            <app-until-destroyed />
          }
          @case ('thrice') {
            <app-thrice />
          }
          @case ('once') {
            <app-once />
          }
          @default {
            <app-by-hand />
          }
        }
      </div>
    }`,
})
export class App {
  shop = inject(ShopFacade);
  variant = query.get('variant');
  shown = signal(true);
}

void start(App);
