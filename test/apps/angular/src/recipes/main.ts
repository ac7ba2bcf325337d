import { ChangeDetectionStrategy, Component, inject, NgModule, VERSION } from '@angular/core';
import { BrowserModule, platformBrowser } from '@angular/platform-browser';
import { RouterModule } from '@angular/router';
import { Panel, Projected } from './elements';
import {
  ALIAS,
  BUILD,
  FileLogger,
  got,
  lateProvider,
  level,
  LEVEL,
  Logger,
  makeGreeting,
  makeReport,
  NeverAsked,
  PLUGINS,
  REPORT,
  SKIN,
} from './tokens';
import { scheduling } from '../support/start';

@Component({
  selector: 'app-root',
  standalone: false,
  changeDetection: ChangeDetectionStrategy.Default,
  template: ` <h1>Every way to provide</h1>
    <app-panel><app-projected /></app-panel>
    <p><a id="lazy" routerLink="/lazy/page">Open the lazy page</a></p>
    <router-outlet />`,
})
export class App {
  constructor() {
    got('App', { LEVEL: inject(LEVEL) });
  }
}

@NgModule({ providers: [{ provide: PLUGINS, useValue: { from: 'PluginModule' }, multi: true }] })
export class PluginModule {}

@NgModule({
  declarations: [App],
  imports: [
    BrowserModule,
    PluginModule,
    Panel,
    Projected,
    RouterModule.forRoot([
      { path: 'lazy', loadChildren: () => import('./lazy').then((file) => file.LazyModule) },
    ]),
  ],
  providers: [
    level('root'),
    { provide: Logger, useClass: FileLogger },
    { provide: ALIAS, useExisting: Logger },
    { provide: REPORT, useFactory: makeReport, deps: [Logger] },
    { provide: 'greeting', useFactory: makeGreeting },
    { provide: PLUGINS, useValue: { from: 'AppModule' }, multi: true },
    { provide: SKIN, useValue: { from: 'root' } },
    lateProvider,
    NeverAsked,
  ],
  bootstrap: [App],
})
export class AppModule {}

async function main() {
  // In version 17 an NgModule always runs in a zone.
  const applicationProviders = await scheduling(VERSION.major === '17' || undefined);
  const platform = platformBrowser([{ provide: BUILD, useValue: { from: 'platform' } }]);
  await platform.bootstrapModule(AppModule, { applicationProviders } as any);
  Object.assign(window, { started: true });
}

void main();
