import { ChangeDetectionStrategy, Component, Inject, inject, Input } from '@angular/core';
import { Counted } from '../support/truth';
import { ClickerService, COOKIE_PICTURE, fastClicker, ThemeService } from './services';
import { APP, COOKIE, GAME } from './templates';

@Component({
  selector: 'app-cookie',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: COOKIE,
})
export class Cookie {
  @Input() game = '';
  picture = inject(COOKIE_PICTURE);
  clicker = inject(ClickerService);
}

@Component({
  selector: 'app-slow-game',
  standalone: true,
  imports: [Counted, Cookie],
  providers: [ClickerService],
  changeDetection: ChangeDetectionStrategy.Default,
  template: GAME,
})
export class SlowGame {
  name = 'slow';
  constructor(@Inject(ClickerService) public clicker: ClickerService) {}
}

@Component({
  selector: 'app-fast-game',
  standalone: true,
  imports: [Counted, Cookie],
  providers: [{ provide: ClickerService, useFactory: fastClicker }],
  changeDetection: ChangeDetectionStrategy.Default,
  template: GAME,
})
export class FastGame {
  name = 'fast';
  clicker = inject(ClickerService);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Counted, SlowGame, FastGame],
  changeDetection: ChangeDetectionStrategy.Default,
  template: APP,
})
export class App {
  themes = inject(ThemeService);
}
