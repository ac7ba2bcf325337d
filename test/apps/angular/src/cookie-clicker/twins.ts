import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Counted, query } from '../support/truth';
import { OnPushCookie, OnPushSlowGame } from './on-push';
import { ClickerService, ThemeService, TipService } from './services';

const fixed = query.has('fixed');

/** Its cookie needs a clicker service, and nothing above provides one. */
@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Counted, OnPushCookie],
  providers: [TipService, fixed ? [ClickerService] : []],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<h1 counted="app">A cookie outside any game</h1>
    <app-cookie game="stray" />`,
})
export class StrayCookieApp {
  tips = inject(TipService);
}

/** Lists the root's theme service again, so it never follows the theme. */
@Component({
  selector: 'app-theme-label',
  standalone: true,
  providers: [fixed ? [] : [ThemeService]],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="label">The label thinks that the theme is {{ themes.theme() }}.</p>`,
})
export class ThemeLabel {
  themes = inject(ThemeService);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [ThemeLabel, OnPushSlowGame],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<button id="theme" (click)="themes.toggle()">Theme: {{ themes.theme() }}</button
    ><app-theme-label /><app-slow-game />`,
})
export class TwoThemesApp {
  themes = inject(ThemeService);
}

/** The only user of a root service. */
@Component({
  selector: 'app-tip',
  standalone: true,
  providers: [fixed ? [TipService] : []],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="tip">{{ tips.tip() }}</p>`,
})
export class Tip {
  tips = inject(TipService);
}

@Component({
  selector: 'app-help',
  standalone: true,
  imports: [Tip],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<app-tip />`,
})
export class Help {}

@Component({
  selector: 'app-footer',
  standalone: true,
  imports: [Help],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<app-help />`,
})
export class Footer {}

@Component({
  selector: 'app-page',
  standalone: true,
  imports: [Footer, OnPushSlowGame],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<app-slow-game /><app-footer />`,
})
export class GamePage {}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [GamePage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<button id="theme" (click)="themes.toggle()">Theme: {{ themes.theme() }}</button><app-page />`,
})
export class FarLeafApp {
  themes = inject(ThemeService);
}
