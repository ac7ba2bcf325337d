import { computed, inject, Injectable, InjectionToken, Signal, signal } from '@angular/core';
import { log } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class ThemeService {
  readonly theme = signal('light');

  constructor() {
    log('new ThemeService');
  }

  toggle() {
    this.theme.update((theme) => (theme === 'light' ? 'dark' : 'light'));
  }
}

export const COOKIE_PICTURE = new InjectionToken<Signal<string>>('COOKIE_PICTURE', {
  factory: () => {
    const themes = inject(ThemeService);
    return computed(() => {
      log('compute picture');
      return themes.theme() === 'light' ? '🍪' : '🌑';
    });
  },
});

@Injectable()
export class ClickerService {
  readonly cookies = signal({ total: 0 });
  step = 1;

  constructor() {
    log('new ClickerService');
  }

  click() {
    this.cookies.update(({ total }) => ({ total: total + this.step }));
  }
}

export const fastClicker = () => Object.assign(new ClickerService(), { step: 5 });

@Injectable({ providedIn: 'root' })
export class TipService {
  readonly tip = signal('Click a cookie.');
}
