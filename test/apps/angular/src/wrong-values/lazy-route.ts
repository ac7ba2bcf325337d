import { Component, importProvidersFrom, inject, Injectable, NgModule, signal } from '@angular/core';
import { provideRouter, Router, RouterModule, RouterOutlet, withHashLocation } from '@angular/router';
import { log, query } from '../support/truth';

@Injectable()
export class Visitor {
  name = signal('guest');

  constructor() {
    log('Visitor');
  }
}

@NgModule({ providers: [Visitor] })
export class BasicsModule {}

@Component({
  selector: 'app-reports',
  standalone: true,
  template: '<p id="page">For {{ visitor.name() }}</p>',
})
export class Reports {
  visitor = inject(Visitor);
}

const page = [{ path: '', component: Reports }];

@NgModule({ imports: [BasicsModule, RouterModule.forChild(page)] })
export class ReportsModule {}

@NgModule({ imports: [RouterModule.forChild(page)] })
export class PlainReportsModule {}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [RouterOutlet],
  template: `<button id="sign-in" (click)="visitor.name.set('Ada')">{{ visitor.name() }}</button>
    <button id="go" (click)="router.navigateByUrl('/reports')">Reports</button><router-outlet />`,
})
export class Office {
  visitor = inject(Visitor);
  router = inject(Router);
}

const ROUTES: Record<string, object> = {
  lazy: { loadChildren: async () => ReportsModule },
  imported: { providers: [importProvidersFrom(BasicsModule)], children: page },
  fixed: { loadChildren: async () => PlainReportsModule },
  'by-design': { providers: [Visitor], children: page },
};

export const officeProviders = [
  importProvidersFrom(BasicsModule),
  provideRouter([{ path: 'reports', ...ROUTES[query.get('route') ?? 'lazy'] }], withHashLocation()),
];
