import { ChangeDetectionStrategy, ChangeDetectorRef, Component, inject, signal } from '@angular/core';
import { provideRouter, RouterOutlet, withHashLocation } from '@angular/router';
import { query } from '../support/truth';

@Component({
  selector: 'app-clock',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: '<p id="time">{{ time }}</p>',
})
export class Clock {
  time = 'never';
  detector = inject(ChangeDetectorRef);

  wind() {
    setTimeout(() => {
      this.time = 'now';
      if (query.has('fixed')) this.detector.markForCheck();
    }, 20);
  }
}

@Component({
  selector: 'app-ticks',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: '<p id="ticks">{{ ticks() }} {{ clicks }}</p>',
})
export class Ticks {
  ticks = signal(0);
  clicks = 0;

  wind() {
    this.clicks++;
    setTimeout(() => this.ticks.set(1), 60);
  }
}

@Component({
  selector: 'app-help',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: 'help',
})
export class Help {}

@Component({
  selector: 'app-about',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: 'about',
})
export class About {}

@Component({
  selector: 'app-root',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  imports: [Clock, Help, RouterOutlet, Ticks],
  template: `<button id="wind" (click)="clock.wind(); ticks.wind()">Wind</button
    ><app-clock #clock /><app-ticks #ticks />
    @if (needsHelp) {
      <app-help />
    }
    <router-outlet />`,
})
export class Clocks {
  needsHelp = false;
}

export const clocksProviders = [
  provideRouter(
    [
      { path: 'about', component: About },
      { path: 'shop', loadComponent: () => Promise.resolve(About) },
    ],
    withHashLocation(),
  ),
];
