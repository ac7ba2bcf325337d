import {
  HTTP_INTERCEPTORS,
  HttpClient,
  HttpClientModule,
  provideHttpClient,
  withInterceptors,
  withInterceptorsFromDi,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { Component, inject, Injectable, NgModule } from '@angular/core';
import { provideRouter, RouterLink, RouterModule, RouterOutlet, withHashLocation } from '@angular/router';
import { log, query } from '../support/truth';

const way = query.get('way');

export function signRequests(request: any, next: any) {
  log('signed');
  return next(request);
}

@Injectable()
export class Signer {
  intercept(request: any, next: any) {
    log('signed');
    return next.handle(request);
  }
}

@NgModule({ imports: [HttpClientModule] })
export class GalleryModule {}

@Component({ selector: 'app-invoices', standalone: true, template: '<p id="page">Invoices</p>' })
export class Invoices {
  constructor() {
    inject(HttpClient)
      .get('style.css', { responseType: 'text' })
      .subscribe(() => log('answered'));
  }
}

const routes = [{ path: '', component: Invoices }];

@NgModule({ imports: [GalleryModule, RouterModule.forChild(routes)] })
export class BillingModule {}

@NgModule({ imports: [RouterModule.forChild(routes)] })
export class PlainBillingModule {}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [RouterLink, RouterOutlet],
  template: '<a id="go" routerLink="/billing">Billing</a><router-outlet />',
})
export class Accounts {}

const viaParent = { component: Invoices, providers: [provideHttpClient(withRequestsMadeViaParent())] };
const lazy = { loadChildren: () => Promise.resolve(query.has('fixed') ? PlainBillingModule : BillingModule) };

export const accountsProviders = [
  way === 'class'
    ? [
        provideHttpClient(withInterceptorsFromDi()),
        { provide: HTTP_INTERCEPTORS, useClass: Signer, multi: true },
      ]
    : provideHttpClient(withInterceptors([signRequests])),
  provideRouter([{ path: 'billing', ...(way === 'via-parent' ? viaParent : lazy) }], withHashLocation()),
];
