import {
  APP_INITIALIZER,
  ChangeDetectionStrategy,
  Component,
  Inject,
  inject,
  Injectable,
  Self,
  signal,
} from '@angular/core';
import { start } from '../support/start';
import { Counted, query } from '../support/truth';
import { AwkwardStateApp } from './awkward-state';
import { DEPTH, FourLevelsApp, Needy, PluginApp } from './injectors';

const COUNTER = `<button [id]="name" [counted]="name" (click)="tally.count.set(tally.count() + 1)">{{ tally.count() }}</button>`;

@Injectable({ providedIn: 'root' })
export class Tally {
  count = signal(0);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: COUNTER,
})
export class FirstApp {
  name = 'first';
  tally = inject(Tally);
}

@Component({
  selector: 'app-second',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: COUNTER,
})
export class SecondApp {
  name = 'second';
  tally = inject(Tally);
}

/** The root provides the token, but the search may not leave this element. */
@Component({ selector: 'app-root', standalone: true, template: '' })
export class SelfishApp {
  constructor(@Inject(DEPTH) @Self() public depth: string) {}
}

const providers = [{ provide: DEPTH, useValue: 'root' }];

function startSecond() {
  document.body.append(document.createElement('app-second'));
  return start(SecondApp);
}

const variants = {
  'awkward-state': () => start(AwkwardStateApp),
  'four-levels': () => start(FourLevelsApp, providers),
  plugins: () => start(PluginApp, providers),
  'two-apps': () => start(FirstApp).then(startSecond),
  counter: () => start(FirstApp),
  second: startSecond,
  'failed-self': () => start(SelfishApp, providers),
  'failed-initializer': () =>
    start(FirstApp, [{ provide: APP_INITIALIZER, multi: true, useFactory: () => () => {}, deps: [Needy] }]),
};

// A page that holds two copies of Angular names each one's variant in the address of its script.
void variants[new URL(import.meta.url).searchParams.get('variant') ?? query.get('variant') ?? 'counter']();
