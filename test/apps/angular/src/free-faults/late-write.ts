import {
  ChangeDetectionStrategy,
  Component,
  EventEmitter,
  inject,
  Injectable,
  Input,
  Output,
} from '@angular/core';
import { query } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class Heading {
  text = 'Welcome';
}

@Component({
  selector: 'app-banner',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: '<h1>{{ heading.text }}</h1>',
})
export class Banner {
  heading = inject(Heading);
}

@Component({
  selector: 'app-page',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: 'page {{ n }}',
})
export class Page {
  @Input() n = 0;
  @Output() shown = new EventEmitter<number>();
  heading = inject(Heading);

  ngOnInit() {
    if (query.has('fixed')) void Promise.resolve().then(() => this.rename());
    else if (!query.has('way')) this.rename();
  }

  ngAfterViewInit() {
    if (query.get('way') === 'output') this.shown.emit(this.n);
  }

  rename() {
    this.heading.text = `Page ${this.n}`; // writes
  }
}

@Component({
  selector: 'app-body',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  imports: [Page],
  template: `<button id="step" (click)="pages = [(pages[0] ?? 0) + 1]">{{ pages[0] ?? 0 }}</button> {{ last }}
    @for (n of pages; track n) {
      <app-page [n]="n" (shown)="last = $event" />
    }`,
})
export class Body {
  pages: number[] = [];
  last = 0;
}

@Component({
  selector: 'app-root',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  imports: [Banner, Body],
  template: '<app-banner /><app-body />',
})
export class Site {}
