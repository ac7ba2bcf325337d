// Subscriptions that outlive their component, with and without a `takeUntil`.
import { Component, inject, Injectable, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { BehaviorSubject, map, Subject, switchMap, takeUntil } from 'rxjs';
import { start } from '../support/start';
import { log } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class Weather {
  city = new BehaviorSubject('Oslo');
  degrees = new Subject<number>();
}

@Component({ selector: 'app-bare', standalone: true, template: 'bare' })
export class Bare {
  weather = inject(Weather);

  ngOnInit() {
    this.weather.degrees.subscribe(() => log('Bare heard'));
  }
}

@Component({ selector: 'app-early', standalone: true, template: 'early' })
export class Early {
  weather = inject(Weather);

  constructor() {
    this.weather.city
      .pipe(
        takeUntilDestroyed(),
        switchMap(() => this.weather.degrees),
      )
      .subscribe(() => log('Early heard'));
  }
}

@Component({ selector: 'app-silent', standalone: true, template: 'silent' })
export class Silent {
  gone = new Subject<void>();
  rounded = inject(Weather).degrees.pipe(takeUntil(this.gone), map(Math.round));

  ngOnInit() {
    this.rounded.subscribe(() => log('Silent heard'));
  }

  ngOnDestroy() {
    this.gone.complete();
  }
}

@Component({ selector: 'app-right', standalone: true, template: 'right' })
export class Right {
  weather = inject(Weather);

  constructor() {
    this.weather.city
      .pipe(
        switchMap(() => this.weather.degrees),
        takeUntilDestroyed(),
      )
      .subscribe(() => log('Right heard'));
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Bare, Early, Right, Silent],
  template: `<button id="toggle" (click)="shown.set(!shown())">{{ shown() ? 'Hide' : 'Show' }}</button>
    <button id="send" (click)="weather.degrees.next(4)">Send</button>
    @if (shown()) {
      <app-bare /> <app-early /> <app-silent /> <app-right />
    }`,
})
export class App {
  weather = inject(Weather);
  shown = signal(true);
}

void start(App);
