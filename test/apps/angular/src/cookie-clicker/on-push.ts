import { ChangeDetectionStrategy, Component, Inject, inject, Input } from '@angular/core';
import { Counted } from '../support/truth';
import { ClickerService, COOKIE_PICTURE, fastClicker, ThemeService } from './services';
import { APP, COOKIE, GAME } from './templates';

@Component({
  selector: 'app-cookie',
  standalone: true,
  host: { class: 'on-push' },
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: COOKIE,
})
export class OnPushCookie {
  @Input() game = '';
  picture = inject(COOKIE_PICTURE);
  clicker = inject(ClickerService);
}

@Component({
  selector: 'app-slow-game',
  standalone: true,
  host: { class: 'on-push' },
  imports: [Counted, OnPushCookie],
  providers: [ClickerService],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: GAME,
})
export class OnPushSlowGame {
  name = 'slow';
  constructor(@Inject(ClickerService) public clicker: ClickerService) {}
}

@Component({
  selector: 'app-fast-game',
  standalone: true,
  host: { class: 'on-push' },
  imports: [Counted, OnPushCookie],
  providers: [{ provide: ClickerService, useFactory: fastClicker }],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: GAME,
})
export class OnPushFastGame {
  name = 'fast';
  clicker = inject(ClickerService);
}

@Component({
  selector: 'app-root',
  standalone: true,
  host: { class: 'on-push' },
  imports: [Counted, OnPushSlowGame, OnPushFastGame],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: APP,
})
export class OnPushApp {
  themes = inject(ThemeService);
}
