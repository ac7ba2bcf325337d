import { Component, inject, Injectable, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { BehaviorSubject, map, shareReplay } from 'rxjs';
import { query } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class Exchange {
  rate = new BehaviorSubject(1);
  volume = new BehaviorSubject(1);
  /** One subscription for the life of the service, as is meant. */
  sharedVolume = this.volume.pipe(map(String), shareReplay(1));
}

@Component({
  selector: 'app-rate',
  standalone: true,
  template: '<p id="rate">{{ rate() }} {{ volume() }}</p>',
})
export class Rate {
  exchange = inject(Exchange);
  rate = toSignal(
    this.exchange.rate.pipe(map(String), shareReplay({ bufferSize: 1, refCount: query.has('fix') })),
  );
  volume = toSignal(this.exchange.sharedVolume);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Rate],
  template: `<button id="toggle" (click)="shown.set(!shown())">{{ shown() ? 'Hide' : 'Show' }}</button>
    @if (shown()) {
      <app-rate />
    }`,
})
export class Ticker {
  exchange = inject(Exchange);
  shown = signal(true);

  constructor() {
    Object.assign(window, { stillOpen: () => this.exchange.rate.observers.length });
  }
}
