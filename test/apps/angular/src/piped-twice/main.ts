// One observable, which leads through two services, is piped twice. Beside it, many rows are checked for nothing.
import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, Injectable } from '@angular/core';
import { BehaviorSubject, map } from 'rxjs';
import { start } from '../support/start';

@Injectable({ providedIn: 'root' })
export class Till {
  state = new BehaviorSubject({ cents: 250 });
}

@Injectable({ providedIn: 'root' })
export class Receipt {
  total$ = inject(Till).state.pipe(map(({ cents }) => cents / 100));
}

@Component({
  selector: 'app-rule',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<hr />`,
})
export class Rule {}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [AsyncPipe, Rule],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<button id="add" (click)="clicks = clicks + 1">{{ clicks }}</button>
    <b>{{ receipt.total$ | async }}</b>
    <i>{{ receipt.total$ | async }}</i>
    @for (rule of rules; track rule) {
      <app-rule />
    }`,
})
export class App {
  receipt = inject(Receipt);
  clicks = 0;
  rules = Array.from({ length: 30 }, (_, index) => index);
}

void start(App);
