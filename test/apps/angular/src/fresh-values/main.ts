// Bindings that make a new value on each check, beside some that only look as if they did.
import { AsyncPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  Injectable,
  Input,
  input,
  signal,
} from '@angular/core';
import { BehaviorSubject, map } from 'rxjs';
import { start } from '../support/start';
import { Counted } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class Shelf {
  titles = new BehaviorSubject(['Emma']);
  clicks = signal(0);

  count() {
    return this.titles.pipe(map((titles) => titles.length));
  }
}

@Component({
  selector: 'app-tags',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<i [counted]="label">{{ text() }}</i>`,
})
export class Tags {
  @Input() label = '';
  tags = input<string[]>([]);
  text = computed(() => this.tags().join());
}

@Component({
  selector: 'app-filters',
  standalone: true,
  imports: [Tags],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-tags label="Filters" [tags]="shortTags()" />`,
})
export class Filters {
  all = ['new', 'second-hand'];

  shortTags() {
    return this.all.filter((tag) => tag.length < 5);
  }
}

@Component({
  selector: 'app-total',
  standalone: true,
  imports: [AsyncPipe],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ shelf.count() | async }}`,
})
export class Total {
  shelf = inject(Shelf);
}

/** Angular keeps a literal, and the other two are in fields. */
@Component({
  selector: 'app-steady',
  standalone: true,
  imports: [AsyncPipe, Tags],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-tags label="Steady" [tags]="['a', first()]" /> {{ count | async }}`,
})
export class Steady {
  count = inject(Shelf).count();

  first() {
    return 'b';
  }
}

/** Its array is new on each check too, but the template does not make it. */
@Component({
  selector: 'app-polled',
  standalone: true,
  imports: [Tags],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-tags label="Polled" [tags]="tags()" />`,
})
export class Polled {
  shelf = inject(Shelf);
  tags = computed(() => (this.shelf.clicks() < 0 ? [] : ['same']));
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Filters, Polled, Steady, Total],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<button id="step" (click)="shelf.clicks.set(shelf.clicks() + 1)">{{ shelf.clicks() }}</button>
    <app-filters /> <app-total /> <app-steady /> <app-polled />`,
})
export class App {
  shelf = inject(Shelf);
}

void start(App);
