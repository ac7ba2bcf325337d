import { NgFor } from '@angular/common';
import { ChangeDetectionStrategy, Component, Input, signal } from '@angular/core';
import { log, query } from '../support/truth';

const load = (from: number) =>
  Array.from({ length: 10 }, (_, at) => ({ id: from + at, name: `part ${from + at}` }));

@Component({
  selector: 'app-part',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '{{ part.name }} <input [id]="\'note\' + part.id" />',
})
export class Part {
  @Input() part: any;

  constructor() {
    log('mounts');
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  imports: [NgFor, Part],
  template: `<button id="step" (click)="refresh()">{{ step() }}</button>
    @if (way === 'ngFor') {
      <p *ngFor="let part of parts()">{{ part.name }} <input [id]="'note' + part.id" /></p>
    } @else if (way === 'fixed') {
      @for (part of parts(); track part.id) {
        <app-part [part]="part" />
      }
    } @else {
      @for (part of parts(); track part) {
        <app-part [part]="part" />
      }
    }`,
})
export class Stock {
  way = query.has('fixed') ? 'fixed' : query.get('way');
  step = signal(0);
  parts = signal(load(0));

  refresh() {
    this.step.update((step) => step + 1);
    this.parts.set(load(this.way === 'pages' ? 10 * this.step() : 0));
  }
}
